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
    /**
     * Taps on one array.
     *
     * @param root whether the square root of the factor is meant
     * @param buffered whether the source is a row buffer, whose numbering is the grid's plus the sum's shift
     */
    public record Group(
            double[] source,
            int[] offsets,
            double[] weights,
            double @Nullable [] factor,
            boolean root,
            boolean buffered) {
        /** Taps on a grid array, times a factor at each point unless that is null. */
        public Group(double[] source, int[] offsets, double[] weights, double @Nullable [] factor) {
            this(source, offsets, weights, factor, false, false);
        }
    }

    private static final int[] CENTRE = {0};

    final Group[] groups;

    /** The groups before this one have weights that stay the same from step to step. */
    final int fixed;

    int shift;

    /** The groups, followed by the terms of a sum. */
    public RowSum(List<Group> groups, Sum sum) {
        fixed = groups.size();
        this.groups = groups.toArray(new Group[fixed + sum.terms()]);
        for (int term = 0; term < sum.terms(); term++) {
            this.groups[fixed + term] = new Group(sum.array(term), CENTRE, new double[] {sum.weight(term)}, null);
        }
    }

    private RowSum(RowSum other) {
        groups = other.groups;
        fixed = other.fixed;
        shift = other.shift;
    }

    /** The same sum with a shift of its own. */
    RowSum copy() {
        return new RowSum(this);
    }

    int taps() {
        int taps = 0;
        for (Group group : groups) {
            taps += group.offsets.length;
        }
        return taps;
    }
}
