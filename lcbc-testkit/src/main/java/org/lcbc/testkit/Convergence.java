package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/** Measures an order of accuracy by halving a step. */
final class Convergence {
    /** How far the measured rate may fall short of the order. */
    private static final double SLACK = 0.4;

    /** An error this small, in a solution of size one, says nothing about the rate. */
    private static final double ROUNDING = 2e-12;

    private Convergence() {}

    /** Halves the cells of a problem that has an exact solution. */
    static void inSpace(Lcbc lcbc, Problem problem, int[] coarsest, int order) {
        inSpace(cells -> lcbc.solve(problem.cells(cells)), coarsest, order);
    }

    /** The same, given the solution for some cells. */
    static void inSpace(Function<int[], Solution> solver, int[] coarsest, int order) {
        verify(
                order,
                1,
                level -> solver.apply(
                                Arrays.stream(coarsest).map(n -> n << level).toArray())
                        .maxError()
                        .orElseThrow());
    }

    /** Fails unless the last of some halvings shows the order. If that was too coarse, one more is tried. */
    static void verify(int order, int halvings, IntToDoubleFunction errorAtLevel) {
        double coarse = errorAtLevel.applyAsDouble(0);
        StringBuilder history = new StringBuilder(String.format(Locale.ROOT, "%.2e", coarse));
        for (int level = 1; level <= halvings + 1; level++) {
            double fine = errorAtLevel.applyAsDouble(level);
            double rate = Math.log(coarse / fine) / Math.log(2);
            if ((level >= halvings && rate >= order - SLACK) || fine < ROUNDING) {
                return;
            }
            history.append(String.format(Locale.ROOT, ", %.2e (rate %.2f)", fine, rate));
            coarse = fine;
        }
        fail("The order should be " + order + ", but as the step halves the errors are " + history + ".");
    }
}
