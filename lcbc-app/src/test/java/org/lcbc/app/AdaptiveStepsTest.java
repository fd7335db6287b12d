package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.engine.run.Frame;

class AdaptiveStepsTest {
    /** Exact in space, so that all of its error is in time. */
    private static final Problem SWAYING = Cases.named(
            "plane-wave",
            "equation=u_t = 0.1*laplacian(u)",
            "manufacture=true",
            "exact=(1 + x^2 + x*y)*sin(9*t + 1)",
            "domain.cells=8",
            "time.end=2");

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-9})
    void evenlySpacedReportsMeetTheTolerance(double tolerance) {
        Solver solver = Cases.LCBC.solver(SWAYING.with("time.tolerance", tolerance));
        List<Double> times = new ArrayList<>();
        solver.solve(now -> {
            assertThat(now.time()).isCloseTo(times.size() * solver.dt(), within(1e-14));
            assertThat(now.maxError().orElseThrow()).isLessThan(10 * tolerance);
            return times.add(now.time());
        });
        assertThat(times).hasSize((int) solver.steps() + 1);
    }

    @Test
    void anEarlySnapshotIsLandedOn() {
        List<Double> seen = new ArrayList<>();
        Cases.LCBC.solver(Cases.named("early-snapshot")).solve(now -> true, snapshot -> seen.add(snapshot.probes()[0]));
        assertThat(seen.get(1)).isCloseTo(0.372707839, within(5e-5));
    }

    @Test
    void aFlashTakesFewSteps() {
        assertThat(Cases.simulation(Cases.named("flash")).solve().steps()).isLessThan(100);
    }

    /** At order 8 the tolerance is near the rounding in the walls' data, which no short step reduces. */
    @Test
    void roundingDoesNotStallTheSteps() {
        Frame last = Cases.simulation(
                        Cases.named("wavy-heat", "method.order=8", "domain.cells=32", "time.tolerance=1e-14"))
                .solve();
        assertThat(last.steps()).isLessThan(150);
    }

    @Test
    void timeDoesNotCapTheOrder() {
        assertThat(Cases.rate(
                        Cases.named("test1-bdf", "time.integrator=laguerre").order(8), 16))
                .isGreaterThan(7.5);
    }
}
