package org.lcbc.engine.policy;

import java.util.Arrays;
import org.lcbc.engine.checks.Scales;
import org.lcbc.engine.checks.Truncation;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.solve.Weights;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;

/** Judges adaptive steps, and chooses their lengths. Errors are shares of the solution's range. */
public final class ErrorControl {
    /** The smoothest mode of N cells has an error of about N^-order in space. A step may always add half of that. */
    private static final double SHARE_OF_SPACE = 0.5;

    /** Or it may add this many times the mean error that the differences in space add, which is far below their largest. */
    private static final double TIMES_TRUNCATION = 8;

    /** Even where the grid is poor, a step stays within this, for the sake of the places where it is not. */
    private static final double LOOSEST_IN_BALANCE = 1e-3;

    /** A solution that passes through zero keeps half of the last step's allowance, up to this many times its own. */
    private static final double MOST_KEPT = 10;

    /** The errors of a step's solves add up to some twenty times one, so each gets this share of the allowance. */
    private static final double SHARE_OF_SOLVES = 3e-4;

    /** A step is done again if it turns out to need solves that are this many times as accurate. */
    public static final double TOO_ROUGHLY = 30;

    /** Looser steps save little at this order. */
    private static final double LOOSEST = 1e-5;

    /** The estimate of a step's error carries the rounding of several solves, about this share of the solution's size. */
    static final double ROUNDING = 1e-11;

    /** Below this share, an error that a shorter step does not reduce is rounding in the data, magnified at corners. */
    static final double MOST_NOISE = 3e-8;

    /** Noise differs by about this factor from one attempt to the next. */
    private static final double SCATTER = 3;

    /** Below this share, an error may be noise even if no step was rejected. */
    private static final double USUAL_NOISE = 1e-10;

    /** What was taken for noise is forgotten by this factor a step, in case it was something else. */
    public static final double FORGETTING = 0.9;

    /** Noise hides how far a step could grow. So after this many steps that noise may rule, a longer one is tried. */
    private static final int PATIENCE = 4;

    /** A solution that decays keeps its digits until it has fallen this far. */
    public static final double FADED = 1e-4;

    /** A pulse's tail is not followed below this share of what its peak could do. */
    private static final double BELOW_PEAK = 1e-9;

    /** A step aims a little below its tolerance, since a rejected one costs a new set-up. */
    private static final double SAFETY = 0.8;

    /** A new length needs a new set-up of the solver, which a slightly longer step does not repay. */
    private static final double LEAST_GROWTH = 1.25;

    private static final double MOST_GROWTH = 3;
    private static final double LEAST_SHRINKING = 0.65;
    private static final double MOST_SHRINKING = 0.15;

    /** Eight samples find a pulse whose slope would cross its variation in a twelfth of the step. */
    public static final double PULSE_RATIO = 12;

    /** And they follow a band in the solution if it changes by at most so many of the band's widths. */
    public static final double BAND_WIDTHS = 3;

    /** Of the whole run: a shorter step would be lost in the rounding of the time. */
    private static final double SHORTEST = 1e-13;

    private final SampledProblem sampled;
    private final int order;
    private final double tolerance;

    /** Whether the tolerance loosens with the error in space. */
    private final boolean balanced;

    private ErrorControl(SampledProblem sampled, double tolerance) {
        this.sampled = sampled;
        this.tolerance = tolerance;
        Model.Time time = sampled.model().time().orElseThrow();
        order = time.integrator().value().order();
        balanced = time.tolerance().isEmpty();
    }

    /** The user's tolerance, or one that falls with the error in space. */
    static ErrorControl of(SampledProblem sampled) {
        return new ErrorControl(
                sampled, sampled.model().time().orElseThrow().tolerance().orElse(standard(sampled.model())));
    }

    private static double standard(Model model) {
        return Math.min(
                LOOSEST,
                SHARE_OF_SPACE
                        / Math.pow(model.allCells().getMax(), model.method().order()));
    }

    /** For the same problem on another grid. A tighter one is no looser than that grid's default, or it might take the very same steps. */
    ErrorControl times(double factor, SampledProblem other) {
        return new ErrorControl(other, Math.min(factor < 1 ? standard(other.model()) : 0.01, factor * tolerance));
    }

    /** The range to assume before the solution has one. */
    public double initialRange() {
        if (sampled.layout().unknowns() > 1) {
            return 0;
        }

        // Over a run that is short beside the time of diffusion, a source reaches only part of its steady effect.
        double reach = Math.min(
                1,
                Math.pow(
                                sampled.spectrum().waveRate()
                                        / sampled.model().allCells().getMax(),
                                2)
                        * sampled.model().end());
        return reach * Math.max(SchemePolicy.size(sampled, 0), BELOW_PEAK / FADED * SchemePolicy.sizeAtPeaks(sampled));
    }

    /** The error that a step may have, given the solution at its end, its range and size, and the last step's allowance. */
    public double allowed(double length, double[] u, Weights weights, double range, double size, double last) {
        double inSpace = balanced ? inSpace(length, u, weights) : 0;
        double own = Math.max(allowed(range, size), Math.min(LOOSEST_IN_BALANCE * range, inSpace));
        return balanced ? Math.max(own, Math.min(last / 2, MOST_KEPT * own)) : own;
    }

    /** The same for a step that is cheap enough to ignore the error in space. */
    public double allowed(double range, double size) {
        return Math.max(tolerance * range, ROUNDING * size);
    }

    /** What the differences add over a step: the least among the unknowns, each by its mean over the blocks. */
    private double inSpace(double length, double[] u, Weights weights) {
        double[] errors = new double[sampled.layout().unknowns()];
        for (SampledPart part : sampled.parts()) {
            int unknown = part.segment().unknown();
            errors[unknown] += weights.of(unknown) * Truncation.of(part, u).over(length);
        }
        return TIMES_TRUNCATION
                * Arrays.stream(errors).min().orElseThrow()
                / sampled.model().blocks().size();
    }

    /** The error that each linear solve of a step may have, as a share of the solution's size. */
    public double accuracy(double allowed, double size) {
        return size > 0 ? SHARE_OF_SOLVES * Math.min(LOOSEST, allowed / size) : 0;
    }

    /** The first step, given the rate at which the solution starts to change and the share of its range that it may miss. */
    public double firstStep(double rate, double share) {
        double end = sampled.model().end();
        double fastest = Math.max(
                rate,
                sampled.parts().stream()
                        .mapToDouble(part -> Scales.rate(part, 0))
                        .max()
                        .orElseThrow());
        return Math.max(
                shortest(),
                Math.min(
                        end,
                        4 * Math.pow(Math.max(share, Math.max(ROUNDING, tolerance)), 1.0 / (order + 1)) / fastest));
    }

    /** The length to try after a step whose error was a multiple of what is allowed. */
    public double next(double length, double excess) {
        double factor = SAFETY * Math.pow(excess, -1.0 / (order + 1));
        if (excess <= 1) {
            return factor < LEAST_GROWTH ? length : length * Math.min(MOST_GROWTH, factor);
        }
        return Math.max(
                shortest(), length * (factor > MOST_SHRINKING ? Math.min(factor, LEAST_SHRINKING) : MOST_SHRINKING));
    }

    /** The least length to try after a number of steps without growth, the last with some error and some known noise. */
    public double retry(double length, long steps, double error, double noise, double size) {
        boolean due = error <= noise * size ? steps > 1 : steps % PATIENCE == 0 && error < USUAL_NOISE * size;
        return due ? 2 * length : length;
    }

    /** The noise, as a share of the size, that a step's error shows by not falling from that of the longer attempt before; or 0. */
    public double noise(double error, double before, double size) {
        return error > before / SCATTER && error < MOST_NOISE * size ? SCATTER * error / size : 0;
    }

    /** Whether a step is longer than the last by choice, and not only so that equal steps reach a stop. */
    public boolean hasGrown(double length, double last) {
        return length > 0.96 * LEAST_GROWTH * last;
    }

    /** The end of the next step: equal steps reach the stop, follow any growth, and step over no pulse. */
    public double stepEnd(double time, double wanted, double stop) {
        // Beside a nonlinear term, the coefficient of u alone says nothing of growth.
        double growth = sampled.assumes(Assumption.LINEAR_TIME_INVARIANT)
                ? sampled.parts().stream()
                        .mapToDouble(part -> part.coefficients().valueExtent().max)
                        .max()
                        .orElseThrow()
                : 0;
        double longest = Math.min(wanted, growth > 0 ? 2 / growth : Double.POSITIVE_INFINITY);
        double count = Math.ceil((stop - time) / longest * (1 - 1e-9));
        double end = count <= 1 ? stop : time + (stop - time) / count;
        while (end - time > 1e3 * shortest() && sampled.timeline().mayHidePulse(time, end, PULSE_RATIO)) {
            end = (time + end) / 2;
        }
        return end;
    }

    public double shortest() {
        return SHORTEST * sampled.model().end();
    }
}
