package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.field.Field;

/** A solver that takes over an earlier set-up gives the bits and the remarks of one that does not. */
class ReuseTest {
    private static final String FILE =
            "parameters = { q = 1, g = 0, k = 1, h = 2, w = 0.1 }; domain = { type = 'wavy-channel', amplitude = 'w', cells = 14 }; boundary = { left = 'u = g*y', all = 'u_n + h*u = 0' }";

    @ParameterizedTest
    @ValueSource(strings = {"0", "u_t", "u_tt"})
    void whateverChanges(String rate) {
        Problem steady = Cases.stated(FILE).equation(rate + " = div((k + x^2)*grad(u)) + q");
        Problem base = rate.equals("0") ? steady : steady.initial("0").end(0.1);
        Lcbc shared = Lcbc.create();
        shared.solve(base);
        for (Problem problem : List.of(
                base.parameter("q", 3),
                base.parameter("g", 1),
                base.parameter("q", 0),
                base.parameter("k", 2),
                base.parameter("h", 1),
                base.parameter("w", 0.05),
                base.order(2),
                base.with("method.face", "fitted"),
                base)) {
            Solution alone = shared.withThreads(1).solve(problem);
            Solution after = shared.solve(problem);
            assertThat(after.values()).isEqualTo(alone.values());
            assertThat(after.warnings()).isEqualTo(alone.warnings());
            assertThat(after.decisions()).isEqualTo(alone.decisions());
        }
    }

    @Test
    void onlyDataLeaveTheCoefficientsShared() {
        Lcbc lcbc = Lcbc.create();
        Function<Problem, double[]> diffusion = problem ->
                lcbc.solver(problem).system().kernel().operator().second(0, 0).values();
        Problem base = Cases.stated(FILE).equation("div((k + x^2)*grad(u)) + q = 0");
        assertThat(diffusion.apply(base.parameter("q", 2).parameter("g", 5)))
                .isSameAs(diffusion.apply(base))
                .isNotSameAs(diffusion.apply(base.parameter("k", 2)));
        double[] k = {1};
        Problem changing = base.parameter("k", Field.of(x -> k[0]));
        double[] before = diffusion.apply(changing);
        k[0] = 2;
        assertThat(diffusion.apply(changing)).isNotEqualTo(before);
    }
}
