package org.lcbc.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lcbc.engine.Sample.T;
import static org.lcbc.engine.Sample.X;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcbc.api.NumericalException;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;

class RunTest {
    /** u = cos(pi t) sin(pi x). */
    private static Sample string() {
        Sample sample = new Sample(40);
        sample.exact = Optional.of(T.times(Math.PI).cos().times(X.times(Math.PI).sin()));
        sample.initial = List.of(X.times(Math.PI).sin(), Field.ZERO);
        sample.integrator = "modified-equation";
        sample.order = 6;
        return sample;
    }

    @Test
    void snapshotsBetweenStepsKeepTheOrderAndChangeNoStep() {
        Sample sample = string();
        double[] plain = sample.simulation().solve().values();
        sample.snapshots = List.of(0.0, 0.001, 0.4321, 0.999);
        List<Double> times = new ArrayList<>();
        Run run = sample.simulation().start(frame -> {
            times.add(frame.time());
            assertThat(frame.errors().orElseThrow().max()).isLessThan(1e-9);
        });
        while (!run.isDone()) {
            run.advance();
        }
        assertThat(times).isEqualTo(sample.snapshots);
        assertThat(run.frame().values()).isEqualTo(plain);
    }

    @Test
    void aRunThatIsGivenAnothersStateContinuesIt() {
        Simulation simulation = string().simulation();
        Run first = simulation.start(frame -> {});
        Run second = simulation.start(frame -> {});
        IntStream.range(0, 7).forEach(step -> first.advance());
        for (int k = 0; k < first.state().size(); k++) {
            System.arraycopy(
                    first.state().get(k),
                    0,
                    second.state().get(k),
                    0,
                    first.state().get(k).length);
        }
        second.resumeAt(7);
        while (!second.isDone()) {
            second.advance();
        }
        assertThat(second.frame().values()).isEqualTo(simulation.solve().values());
    }

    @Test
    void overflowIsAFailureWithItsPlace() {
        Sample sample = new Sample(8);
        sample.initial = List.of(X.times(Math.PI).sin());
        sample.operator = sample.operator.plusValue(Field.constant(1000));
        assertThatThrownBy(() -> sample.simulation().solve())
                .isInstanceOf(NumericalException.class)
                .hasMessageMatching("The solution is not finite at \\(.*\\) by t = 0\\.7.*");
    }
}
