package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.field.Lagrange;

/**
 * Two terms that keep a nodal boundary stable where the grid is skewed. Both are as small as the closure's error.
 *
 * <p>The correction of a line enters only the differences along that line. In a mixed derivative it would act like a further
 * derivative along the wall, which lets even heat grow at a wall that stores or conducts.
 *
 * <p>A wave with dissipation also loses the difference of order 2p of its velocity on the first nodes of each line. In the
 * half-plane, a reflecting wall is then stable down to 53 degrees at order 4, and to 80 degrees at order 6.
 */
final class SkewTerms {
    /** Over the rate at which a wave crosses a cell. Twice as much gains little, and would shorten the step. */
    private static final double DAMPING = 2;

    private final NormalLines lines;
    private final MappedOperator operator;
    private final int across;
    private final int p;

    private final double[] slope;
    private final double[] responses;

    /** The difference of order 2p, of length 1. */
    private final double[] roughness;

    private final double[] damped;
    private final boolean corrected;

    /**
     * Each line is {@code damped} by a share. One whose row is the equation needs none, and its own node would lose an order. The
     * lines of a joined face are not {@code corrected}.
     */
    SkewTerms(NormalLines lines, MappedOperator operator, Supplier<double[]> damped, boolean corrected) {
        this.corrected = corrected;
        this.lines = lines;
        this.operator = operator;
        across = lines.face.axis();
        p = operator.grid().halo();
        this.damped = mixedAxes(operator::second).length > 0 ? damped.get() : new double[0];
        slope = Lagrange.centred(1, p);
        responses = IntStream.range(0, p)
                .mapToDouble(depth -> (lines.face.isHigh() ? -2 : 2) * lines.response(1, depth))
                .toArray();
        double[] difference = Lagrange.centred(2 * p, p);
        double length = Math.sqrt(Arrays.stream(difference).map(x -> x * x).sum());
        roughness = Arrays.stream(difference).map(x -> x / length).toArray();
    }

    private int[] mixedAxes(BiFunction<Integer, Integer, Coefficient> second) {
        int[] axes = new int[operator.grid().dimension()];
        int count = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            if (axis != across && !second.apply(across, axis).isZero()) {
                axes[count++] = axis;
            }
        }
        return Arrays.copyOf(axes, count);
    }

    /** Takes from scale Q u what the corrections of the free lines added through the mixed derivatives of Q. */
    void removeMixed(
            double[] u,
            BitSet dirichlet,
            BiFunction<Integer, Integer, Coefficient> second,
            double scale,
            double[] out,
            int start) {
        if (!corrected) {
            return;
        }
        int[] axes = mixedAxes(second);
        if (axes.length == 0) {
            return;
        }
        double[] corrections = new double[lines.boundaryIndices.length];
        Arrays.setAll(
                corrections,
                i -> lines.active[i] && !dirichlet.get(lines.boundaryIndices[i]) ? lines.correction(u, i) : 0);
        double[] wide = lines.widen(corrections);
        Box around = lines.around;
        for (int axis : axes) {
            int stride = axis == 0 ? 1 : axis == 1 ? around.length(0) : around.length(0) * around.length(1);
            boolean cut = operator.grid().isCut(axis);
            Coefficient c = second.apply(across, axis);
            for (int i = 0; i < corrections.length; i++) {
                if (!lines.active[i]) {
                    continue;
                }
                int own = wide == corrections ? i : around.number(lines.nodes.point(i));
                int at = own / stride % around.length(axis);
                double along = 0;
                for (int j = -p; j <= p; j++) {
                    int other = cut ? at + j : lines.wrapped(axis, at + j);
                    along += other < 0 || other >= around.length(axis)
                            ? 0
                            : slope[j + p] * wide[own + (other - at) * stride];
                }
                for (int depth = 0; depth < p; depth++) {
                    int index = lines.boundaryIndices[i] + depth * lines.inward;
                    out[start + index] -= scale * c.at(index) * responses[depth] * along;
                }
            }
        }
    }

    /** Adds the damping, times the strength of the dissipation, to the rate of the velocity. */
    void damp(double strength, double[] velocity, double[] out) {
        for (int i = 0; i < damped.length; i++) {
            double sum = 0;
            for (int k = 0; k <= 2 * p; k++) {
                sum += roughness[k] * velocity[lines.offset + lines.boundaryIndices[i] + k * lines.inward];
            }
            sum *= DAMPING
                    * strength
                    * damped[i]
                    * Math.sqrt(operator.second(across, across).at(lines.boundaryIndices[i]));
            for (int k = 0; lines.active[i] && k <= 2 * p; k++) {
                out[lines.offset + lines.boundaryIndices[i] + k * lines.inward] -= sum * roughness[k];
            }
        }
    }
}
