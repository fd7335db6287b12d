package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders in time, on solutions that the differences in space get exactly, with boundary data that change. */
class TimeOrderTest {
    private static Problem moving(String left, int order, String frequency) {
        return Cases.named(
                "plane-wave",
                "equation=" + left + " = laplacian(u)",
                "manufacture=true",
                "domain.cells=8",
                "method.order=" + order,
                "exact=(1 + x^2 + x*y)*sin(" + frequency + "*t + 1)");
    }

    @ParameterizedTest
    @CsvSource({
        "u_t,forward-euler,4,1,0.002,0.1,8",
        "u_t,rk4,4,4,0.002,0.1,80",
        "u_t,sdirk,4,4,0.025,1,8",
        "u_t,laguerre,4,7,0.125,1,8",
        "u_t,bdf,2,2,0.025,1,8",
        "u_t,bdf,4,4,0.0125,1,8",
        "u_t,bdf,6,6,0.0125,1,8",
        "u_t,bdf,8,6,0.0125,1,8",
        "u_tt,rk4,4,4,0.04,1,8"
    })
    void holds(String left, String integrator, int order, int expected, double step, double end, String frequency) {
        Problem problem = moving(left, order, frequency)
                .with("time.integrator", integrator)
                .end(end);
        double rate = Cases.rate(worstError(problem, step), worstError(problem, step / 2));
        assertThat(rate).isGreaterThan(expected - 0.3);
    }

    @ParameterizedTest
    @CsvSource({"laguerre,4,7,0.0625", "bdf,4,4,0.0125", "imex,2,2,0.0125", "imex,4,4,0.0125"})
    void holdsOnAStiffNonlinearProblem(String integrator, int order, int expected, double step) {
        Problem problem = moving("u_t", order, "6")
                .equation("u_t = div((1 + u^2/64)*grad(u)) - u^3/4")
                .with("time.integrator", integrator)
                .end(1);
        assertThat(Cases.rate(worstError(problem, step), worstError(problem, step / 2)))
                .isGreaterThan(expected - 0.3);
    }

    private static double worstError(Problem problem, double step) {
        List<Double> errors = new ArrayList<>();
        Cases.LCBC
                .solver(problem.with("time.step", step))
                .solve(now -> errors.add(now.maxError().orElseThrow()));
        return Collections.max(errors);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void bdfShowsItsOrderAtTheDefaultStepWhereTheErrorIsAllInTime(int order) {
        Problem growing = moving("u_t", order, "1")
                .equation("u_t = 0.02*laplacian(u)")
                .exact("(1 + x^2 + x*y)*exp(2*t)")
                .with("time.integrator", "bdf")
                .end(1);
        assertThat(Cases.rate(growing, 20, 20)).isGreaterThan(order - 0.5);
    }

    @Test
    void snapshotsLandOnTheirTimesAtFullOrder() {
        List<Double> times = List.of(0.0, 0.01, 0.3333, 0.82);
        double[] worst = new double[2];
        for (int level = 0; level < 2; level++) {
            List<Solution> seen = new ArrayList<>();
            Problem problem =
                    Cases.named("plane-wave").order(6).cells(20 << level).with("output.times", times);
            Cases.LCBC.solver(problem).solve(current -> true, snapshot -> seen.add(snapshot.copy()));
            assertThat(seen).extracting(Solution::time).isEqualTo(times);
            worst[level] = seen.stream()
                    .mapToDouble(s -> s.maxError().orElseThrow())
                    .max()
                    .orElseThrow();
        }
        assertThat(Cases.rate(worst[0], worst[1])).isGreaterThan(5.5);
    }

    @Test
    void aDefaultStepThatWouldSkipOverTheDataIsShortened() {
        Solution solution = Cases.LCBC.solve(
                moving("u_t", 4, "2*pi").with("time.integrator", "bdf").end(8));
        assertThat(solution.maxError().orElseThrow()).isLessThan(1e-2);
        assertThat(solution.warnings()).anyMatch(warning -> warning.contains("time scale of the data"));
    }
}
