package com.example.embedding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Solution;

class EmbeddingTest {
    private static final double DECAY = 0.1 * Math.PI * Math.PI / 4;

    @Test
    void thePlateDecaysAsItsSlowestMode() {
        assertEquals(
                Math.exp(-4 * DECAY) * Math.sqrt(0.5),
                Lcbc.create().solve(Plate.problem()).at(0.5, 0.5),
                1e-6);
    }

    @Test
    void theRunStopsWithinAStepOfTheHalfLife() {
        assertEquals(Math.log(2) / DECAY + 0.005, HalfLife.solve().time(), 0.005);
    }

    /** The slowest mode of the insulated plate vanishes in the middle, and the next has died away. */
    @Test
    void theInsulatedPlateTendsToItsMean() {
        assertEquals(2 / Math.PI, Insulated.solve().at(0.5, 0.5), 1e-3);
    }

    @Test
    void solversSideBySideGiveWhatTheyGiveAlone() {
        List<Solution> both = TwoSteppers.solve();
        List<String> integrators = List.of("rk4", "sdirk");
        for (int i = 0; i < 2; i++) {
            Solution alone = Lcbc.create().solve(Plate.problem().with("time.integrator", integrators.get(i)));
            assertArrayEquals(alone.values(), both.get(i).values(), 1e-13);
            assertEquals(0, alone.maxError().orElseThrow(), 1e-6);
        }
    }

    /** Four times the default 24 steps, of five stages each, and none for a trial. */
    @Test
    void theCustomSolverUsesAllItsModules() {
        CustomSolver.Counting counting = new CustomSolver.Counting();
        assertEquals(0, CustomSolver.solve(counting).maxError().orElseThrow(), 1e-6);
        assertEquals(4 * 24 * 5, counting.solves.get());
    }

    /** Forward Euler is off by t lambda^2 dt / 2 of the solution. */
    @Test
    void theOwnLoopHasTheErrorOfForwardEuler() {
        Solution solution = OwnLoop.solve();
        double t = solution.time();
        assertEquals(
                t * DECAY * DECAY * t / 2000 * Math.exp(-DECAY * t),
                solution.maxError().orElseThrow(),
                1e-6);
    }

    @Test
    void theLeapfrogLoopHasOrderFour() {
        assertEquals(4, Math.log(Leapfrog.error(20) / Leapfrog.error(40)) / Math.log(2), 0.3);
    }

    /** At rest u(0.5) is an eighth of the power. */
    @Test
    void theControllerSettlesAtItsDroop() {
        assertEquals(0.75, Controlled.settle(), 1e-6);
    }
}
