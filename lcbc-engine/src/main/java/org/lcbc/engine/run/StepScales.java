package org.lcbc.engine.run;

import java.util.Arrays;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.policy.ErrorControl;
import org.lcbc.engine.solve.Weights;
import org.lcbc.engine.space.Discretization;

/** The ranges that the error of an adaptive step is held against, and the weights that make those of a system comparable. */
final class StepScales {
    /** An unknown that is nearly uniform takes this share of its size for its range. */
    private static final double UNIFORM = 0.01;

    /** One that is this small beside the largest may be its rounding. */
    private static final double LEAST_SHARE = 1e-9;

    /** A step is done again if its end asks for weights that are off by more than this. */
    private static final double UNFAIR = 4;

    final Weights weights;
    private final StateLayout layout;
    private final double[] before;

    StepScales(Discretization system) {
        layout = system.layout();
        weights = new Weights(system, false);
        weights.measure(() -> system.linearisedAtStart(0), 1 / system.model().end());
        before = new double[layout.unknowns()];
    }

    /** Notes the start of a step, and weighs it. A single unknown's scale is no less than a floor. */
    void begin(double[] u, double floor) {
        Arrays.setAll(before, k -> layout.only(k).range(u));
        if (!weights.isTrivial()) {
            weights.record(u);
            weights.use(fair(u, u, floor));
        }
    }

    /** Whether the weights suit the end of the step too. If not, they are changed. */
    boolean suit(double[] u, double[] end, double floor) {
        if (weights.isTrivial()) {
            return true;
        }
        double[] fair = fair(u, end, floor);
        boolean near = weights.areNear(fair, UNFAIR);
        if (!near) {
            weights.use(fair);
        }
        return near;
    }

    /** The largest range of an unknown over a step. */
    double range(double[] u, double[] end) {
        return Arrays.stream(ranges(u, end)).max().orElseThrow();
    }

    private double[] fair(double[] u, double[] end, double floor) {
        double[] scales = ranges(u, end);
        scales[0] = Math.max(scales[0], scales.length == 1 ? floor : 0);
        return weights.fair(scales, LEAST_SHARE, end);
    }

    private double[] ranges(double[] u, double[] end) {
        double[] ranges = new double[before.length];
        for (int k = 0; k < ranges.length; k++) {
            StateLayout own = layout.only(k);
            ranges[k] = Math.max(own.range(end), Math.max(before[k], own.distance(end, u)));
            if (ranges.length > 1) {
                ranges[k] = Math.max(
                        ranges[k], Math.max(UNIFORM * own.maxNorm(end), ErrorControl.FADED * weights.largestSize(k)));
            }
        }
        return ranges;
    }
}
