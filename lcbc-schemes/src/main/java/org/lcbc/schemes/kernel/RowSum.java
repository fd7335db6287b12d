package org.lcbc.schemes.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Sum;

/**
 * The one computation that every kernel here reduces to, along a row of the grid:
 *
 * <pre>out[i] = sum over groups of factor[i] * (sum over taps of weight * source[i + offset])</pre>
 *
 * A group may have no factor. The sum refers to its arrays and owns none.
 */
public final class RowSum {
    /** Taps on one array. */
    public static final class Group {
        double[] source;
        final int[] offsets;
        final double[] weights;
        final double @Nullable [] factor;

        /** Whether the square root of the factor is meant. */
        final boolean root;

        /** Added to every offset. It lets a source be a row buffer, which has its own numbering. */
        int shift;

        /** A group of taps, times a factor at each point unless that is null. */
        public Group(double[] source, int[] offsets, double[] weights, double @Nullable [] factor, boolean root) {
            this.source = source;
            this.offsets = offsets;
            this.weights = weights;
            this.factor = factor;
            this.root = root;
        }
    }

    private static final int[] CENTRE = {0};

    final Group[] groups;

    /** The groups, followed by the terms of a sum. */
    public RowSum(List<Group> groups, Sum sum) {
        this.groups = groups.toArray(new Group[groups.size() + sum.terms()]);
        for (int term = 0; term < sum.terms(); term++) {
            this.groups[groups.size() + term] =
                    new Group(sum.array(term), CENTRE, new double[] {sum.weight(term)}, null, false);
        }
    }
}
