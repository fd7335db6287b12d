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

    /** A rate that gains this much in a halving has not settled. */
    private static final double RISING = 0.3;

    /** An error this small, in a solution of size one, says nothing about the rate. */
    private static final double ROUNDING = 2e-12;

    /** Why an order in space may settle too low. */
    static final String ROUGH =
            "something is not smooth, such as abs, max, step or a root in the plugin or its arguments, or a weight is exact to too low a degree";

    /** The same in time. */
    static final String STAGES =
            "a coefficient misses an order condition, or the stages take the boundary data at other times than those they stand for";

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
                ROUGH,
                level -> solver.apply(
                                Arrays.stream(coarsest).map(n -> n << level).toArray())
                        .maxError()
                        .orElseThrow());
    }

    /** Fails unless the last of some halvings shows the order. If that was too coarse, one more is tried, and another if the rate still rises. */
    static void verify(int order, int halvings, String ifLower, IntToDoubleFunction errorAtLevel) {
        double coarse = errorAtLevel.applyAsDouble(0);
        StringBuilder history = new StringBuilder(String.format(Locale.ROOT, "%.2e", coarse));
        double before = Double.NaN;
        double last = Double.NaN;
        for (int level = 1; level <= halvings + (last > before + RISING ? 2 : 1); level++) {
            double fine = errorAtLevel.applyAsDouble(level);
            double rate = Math.log(coarse / fine) / Math.log(2);
            // A rate that was still rising, and within one of the order, may meet the rounding of a finer grid before
            // it settles.
            boolean cutShort = level > halvings + 1 && last > order - 1 && fine < 50 * ROUNDING && rate < last / 2;
            if ((level >= halvings && rate >= order - SLACK) || fine < ROUNDING || cutShort) {
                return;
            }
            history.append(String.format(Locale.ROOT, ", %.2e (rate %.2f)", fine, rate));
            coarse = fine;
            before = last;
            last = rate;
        }
        fail("The order should be " + order + ", but as the step halves the errors are " + history + ". Most likely "
                + cause(coarse, before, last, ifLower) + ".");
    }

    private static String cause(double error, double before, double last, String ifLower) {
        if (error < 1e3 * ROUNDING) {
            return "rounding or a solver's tolerance sets the error, as where large terms cancel";
        }
        if (!(last > -0.5)) {
            return "the scheme is unstable or the problem ill-posed, as with a wrong sign";
        }
        if (last < 0.5) {
            return "another problem is solved than the one that is stated, since the error does not fall";
        }
        return last > before + RISING
                ? "the solution is not resolved yet, since the rate still rises, so try milder arguments"
                : ifLower;
    }
}
