package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What the LU factorisation of a small matrix takes from its pattern alone: the order of its pivots, which lie on the diagonal, and the
 * places that fill in. The latest are kept, since a nonlinear run meets one pattern at every step. Immutable.
 */
final class Elimination {
    /** The pattern is held as bits. */
    static final int MOST_ROWS = 4500;

    private static final int MOST_KEPT = 8;
    private static final List<Elimination> KEPT = new ArrayList<>();

    /** The number of each pivot, and the reverse. */
    final int[] order;

    final int[] position;

    /** By row of the factors: where its rising columns start, and where its pivot is. */
    final int[] starts;

    final int[] pivots;
    final int[] columns;

    /** By row: how many rows from it on, up to four, have the same columns beyond the last of them. They form a supernode. */
    final int[] alike;

    final Substitution forward;
    final Substitution backward;

    private final int[] givenStarts;
    private final int[] givenColumns;

    private Elimination(SparseRows matrix) {
        int n = matrix.height();
        givenStarts = matrix.starts;
        givenColumns = matrix.columns;

        order = byLeastDegree(matrix);
        position = new int[n];
        for (int k = 0; k < n; k++) {
            position[order[k]] = k;
        }
        starts = new int[n + 1];
        pivots = new int[n];
        BitSet[] upper = new BitSet[n];
        int[] found = new int[8 * n];
        for (int k = 0; k < n; k++) {
            BitSet row = new BitSet(n);
            row.set(k);
            for (int entry = matrix.starts[order[k]]; entry < matrix.starts[order[k] + 1]; entry++) {
                row.set(position[matrix.columns[entry]]);
            }
            int next = starts[k];
            found = found.length < next + n ? Arrays.copyOf(found, 2 * (next + n)) : found;
            for (int column = row.nextSetBit(0); column >= 0; column = row.nextSetBit(column + 1)) {
                if (column < k) {
                    row.or(upper[column]);
                } else if (column == k) {
                    pivots[k] = next;
                }
                found[next++] = column;
            }
            starts[k + 1] = next;
            row.clear(0, k + 1);
            upper[k] = row;
        }
        columns = Arrays.copyOf(found, starts[n]);
        alike = new int[n];
        for (int k = n - 1; k >= 0; k--) {
            boolean nested = k + 1 < n
                    && Arrays.equals(columns, pivots[k] + 1, starts[k + 1], columns, pivots[k + 1], starts[k + 2]);
            alike[k] = nested ? Math.min(4, 1 + alike[k + 1]) : 1;
        }
        forward = new Substitution(starts, pivots, columns, alike, true);
        backward = new Substitution(starts, pivots, columns, alike, false);
    }

    /** Of a square matrix. */
    static Elimination of(SparseRows matrix) {
        synchronized (KEPT) {
            for (int k = 0; k < KEPT.size(); k++) {
                if (KEPT.get(k).fits(matrix)) {
                    KEPT.add(0, KEPT.remove(k));
                    return KEPT.get(0);
                }
            }
        }
        Elimination made = new Elimination(matrix);
        synchronized (KEPT) {
            KEPT.add(0, made);
            KEPT.subList(Math.min(MOST_KEPT, KEPT.size()), KEPT.size()).clear();
        }
        return made;
    }

    private boolean fits(SparseRows matrix) {
        int entries = matrix.starts[matrix.height()];
        return Arrays.equals(givenStarts, matrix.starts)
                && Arrays.equals(givenColumns, 0, entries, matrix.columns, 0, entries);
    }

    /** The node with the fewest neighbours goes next. At these sizes that fills a third less than {@link Dissection}, and it knows no box. */
    private static int[] byLeastDegree(SparseRows matrix) {
        int n = matrix.height();
        BitSet[] neighbours = new BitSet[n];
        Arrays.setAll(neighbours, any -> new BitSet(n));
        for (int row = 0; row < n; row++) {
            for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
                neighbours[row].set(matrix.columns[entry]);
                neighbours[matrix.columns[entry]].set(row);
            }
        }
        int[] order = new int[n];
        int[] degrees = new int[n];
        Arrays.setAll(degrees, node -> neighbours[node].cardinality());
        for (int k = 0; k < n; k++) {
            int pivot = least(degrees);
            order[k] = pivot;
            degrees[pivot] = Integer.MAX_VALUE;
            BitSet joined = neighbours[pivot];
            joined.clear(pivot);
            for (int node = joined.nextSetBit(0); node >= 0; node = joined.nextSetBit(node + 1)) {
                neighbours[node].or(joined);
                neighbours[node].clear(pivot);
                degrees[node] = neighbours[node].cardinality();
            }
        }
        return order;
    }

    private static int least(int[] degrees) {
        int best = 0;
        for (int node = 1, degree = degrees[0]; node < degrees.length; node++) {
            if (degrees[node] < degree) {
                best = node;
                degree = degrees[node];
            }
        }
        return best;
    }
}
