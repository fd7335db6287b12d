package org.lcbc.schemes.linear;

/**
 * The substitution through one triangular factor with a unit diagonal, as a flat list of updates with four entries each. The rows of a
 * small factor are so short that a loop for each would spend its time on starting. An update follows as soon as what it reads is
 * known, so that those of one row need not wait for each other. Immutable.
 */
final class Substitution {
    private static final int WIDTH = 4;

    /** Of each update: the row that it changes. */
    private final char[] rows;

    /** Its four columns, in 16 bits each. */
    private final long[] columns;

    /** The places of its entries among those of the factors, or -1 where a row has run out. */
    private final int[] places;

    /** Of the {@code lower} factor or the upper one, whose rows have rising columns on either side of their pivots. */
    Substitution(int[] starts, int[] pivots, int[] pattern, boolean lower) {
        int n = pivots.length;
        int way = lower ? 1 : -1;
        int[] next = new int[n + 1];
        for (int row = 0; row < n; row++) {
            for (int k = lower ? starts[row] : starts[row + 1] - 1; way * (pivots[row] - k) > 0; k += way * WIDTH) {
                next[turn(pattern, k, pivots[row], way, n) + 1]++;
            }
        }
        for (int turn = 0; turn < n; turn++) {
            next[turn + 1] += next[turn];
        }
        rows = new char[next[n]];
        columns = new long[rows.length];
        places = new int[WIDTH * rows.length];
        for (int row = 0; row < n; row++) {
            for (int k = lower ? starts[row] : starts[row + 1] - 1; way * (pivots[row] - k) > 0; k += way * WIDTH) {
                int update = next[turn(pattern, k, pivots[row], way, n)]++;
                rows[update] = (char) row;
                for (int j = 0; j < WIDTH; j++) {
                    boolean used = way * (pivots[row] - k) > j;
                    places[WIDTH * update + j] = used ? k + way * j : -1;
                    columns[update] |= (long) pattern[used ? k + way * j : k] << (Character.SIZE * j);
                }
            }
        }
    }

    /** When the last of the unknowns that an update reads is known. */
    private static int turn(int[] pattern, int first, int pivot, int way, int n) {
        int column = pattern[first + way * Math.min(WIDTH - 1, way * (pivot - first) - 1)];
        return way > 0 ? column : n - 1 - column;
    }

    /** The entries of the factors in its own order. */
    double[] arrange(double[] values) {
        double[] arranged = new double[places.length];
        for (int k = 0; k < arranged.length; k++) {
            arranged[k] = places[k] < 0 ? 0 : values[places[k]];
        }
        return arranged;
    }

    /** Solves in place. The length of x is a power of two, so that a mask stands in for the checks of its bounds. */
    void solve(double[] arranged, double[] x) {
        int mask = x.length - 1;
        for (int k = 0; k < rows.length; k++) {
            long read = columns[k];
            x[rows[k] & mask] -= (arranged[WIDTH * k] * x[(int) read & mask]
                            + arranged[WIDTH * k + 1] * x[(int) (read >> 16) & mask])
                    + (arranged[WIDTH * k + 2] * x[(int) (read >> 32) & mask]
                            + arranged[WIDTH * k + 3] * x[(int) (read >> 48) & mask]);
        }
    }
}
