package org.lcbc.schemes.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one computation that every kernel here reduces to, along a row of the grid:
 *
 * <pre>out[i] = scale * (sum over groups of factor[i] * (sum over taps of weight * u[i + offset])) + other arrays</pre>
 *
 * A group may have no factor. In place of u it may read the columns, which are sums of u across the row that a first pass has put into
 * a buffer. Taps at opposite offsets form a pair, and pairs of equal weight share one multiplication. Immutable.
 */
public final class RowSum {
    /** Rows are taken in pieces up to this long, so that the buffer stays in the first cache. */
    static final int PIECE = 640;

    /** The distance between columns in the buffer: a piece and its margins. */
    static final int PITCH = PIECE + 40;

    /** No stencil of the largest halo has more columns. */
    static final int MOST_COLUMNS = 9;

    static final RowSum EMPTY = new RowSum(List.of());

    /**
     * Taps on one array. The first weights each belong to a pair of offsets, whose second value has a sign, and the rest to one.
     *
     * @param ends where each run of pairs of one weight ends
     * @param root whether the square root of the factor is meant
     * @param buffered whether it reads the columns
     */
    public record Group(
            int[] offsets,
            double[] signs,
            double[] weights,
            int[] ends,
            double @Nullable [] factor,
            boolean root,
            boolean buffered) {
        /** Taps on u, times a factor at each point unless that is null. */
        public static Group of(Taps taps, double @Nullable [] factor) {
            return of(taps, factor, false);
        }

        static Group of(Taps taps, double @Nullable [] factor, boolean buffered) {
            Map<Double, List<Integer>> pairs = new LinkedHashMap<>();
            IntStream.Builder singles = IntStream.builder();
            IntUnaryOperator opposite = offset -> (buffered ? 2 * columnOf(offset) * PITCH : 0) - offset;
            for (int offset : taps.offsets()) {
                int other = opposite.applyAsInt(offset);
                if (other == offset || Math.abs(taps.weight(other)) != Math.abs(taps.weight(offset))) {
                    singles.add(offset);
                } else if (offset < other) {
                    pairs.computeIfAbsent(taps.weight(offset), any -> new ArrayList<>())
                            .add(offset);
                }
            }
            List<Integer> ordered = new ArrayList<>();
            int[] ends = new int[pairs.size()];
            int runs = 0;
            for (List<Integer> run : pairs.values()) {
                ordered.addAll(run);
                ends[runs++] = ordered.size();
            }
            int[] paired = new int[ordered.size()];
            Arrays.setAll(paired, ordered::get);
            int[] alone = singles.build().toArray();
            int[] offsets = new int[2 * paired.length + alone.length];
            double[] signs = new double[paired.length];
            double[] weights = new double[paired.length + alone.length];
            for (int k = 0; k < paired.length; k++) {
                offsets[2 * k] = paired[k];
                offsets[2 * k + 1] = opposite.applyAsInt(paired[k]);
                weights[k] = taps.weight(paired[k]);
                signs[k] = taps.weight(offsets[2 * k + 1]) == weights[k] ? 1 : -1;
            }
            for (int k = 0; k < alone.length; k++) {
                offsets[2 * paired.length + k] = alone[k];
                weights[paired.length + k] = taps.weight(alone[k]);
            }
            return new Group(offsets, signs, weights, ends, factor, false, buffered);
        }

        Group withRoot() {
            return new Group(offsets, signs, weights, ends, factor, factor != null, buffered);
        }
    }

    final Group[] groups;

    /** Each is a list of one group. Column k is at k times the pitch in the buffer. */
    final Group[][] columns;

    /** How far beyond a row its columns are read. */
    final int margin;

    final int taps;

    /** A sum without columns. */
    public RowSum(List<Group> groups) {
        this(groups, List.of(), 0);
    }

    RowSum(List<Group> groups, List<Taps> columns, int margin) {
        this.groups = groups.toArray(new Group[0]);
        this.columns = columns.stream()
                .map(column -> new Group[] {Group.of(column.evened(), null)})
                .toArray(Group[][]::new);
        this.margin = margin;
        int count = 0;
        for (Group group : groups) {
            count += group.offsets.length;
        }
        for (Group[] column : this.columns) {
            count += column[0].offsets.length;
        }
        taps = count;
    }

    /** Where the columns of a row of a stack start in the buffer. */
    int inBuffer(int row) {
        return row * columns.length * PITCH;
    }

    /** The column that an offset in the buffer reads. */
    static int columnOf(int offset) {
        return Math.floorDiv(offset + PITCH / 2, PITCH);
    }

    /** This sum, which has no columns, with one tap at another offset. */
    RowSum moved(int from, int to) {
        return new RowSum(Arrays.stream(groups)
                .map(group -> new Group(
                        Arrays.stream(group.offsets)
                                .map(offset -> offset == from ? to : offset)
                                .toArray(),
                        group.signs,
                        group.weights,
                        group.ends,
                        group.factor,
                        group.root,
                        false))
                .toList());
    }
}
