package org.lcbc.schemes.linear;

import java.util.Arrays;

/**
 * The substitution through one triangular factor with a unit diagonal, as a flat list of updates with four entries each. The rows of a
 * small factor are so short that a loop for each would spend its time on starting. An update follows as soon as what it reads is
 * known, so that those of one row need not wait for each other. Those that read the same four columns of a supernode form a panel,
 * which loads them once. Immutable.
 */
final class Substitution {
    private static final int WIDTH = 4;

    /** A panel with fewer rows gains less than its loop takes to start. */
    private static final int LEAST_ROWS = 12;

    /** Of each update: the row that it changes. */
    private final char[] rows;

    /** Its four columns, in 16 bits each. */
    private final long[] columns;

    /** The places of its entries among those of the factors, or -1 where its row has none. */
    private final int[] places;

    /** The first update of each panel, and the one after its last. */
    private final int[] panels;

    /** Receives an update, with the places of its entries. Those with lower turns go first, and an even turn is a panel's. */
    private interface Updates {
        void add(int turn, int row, long columns, int[] places);
    }

    /** The pattern of one factor, whose rows have rising columns on either side of their pivots. */
    private record Triangle(int[] starts, int[] pivots, int[] pattern, boolean lower) {
        int from(int row) {
            return lower ? starts[row] : pivots[row] + 1;
        }

        int to(int row) {
            return lower ? pivots[row] : starts[row + 1];
        }

        /** When a column is known. */
        int turn(int column) {
            return lower ? column : pivots.length - 1 - column;
        }

        /** How many entries of a row from a place on lie in the panel that starts at a column, if that leaves the row out. */
        int inPanel(int row, int place, int first) {
            int end = place;
            while (first >= 0
                    && (row < first || row >= first + WIDTH)
                    && end < to(row)
                    && pattern[end] < first + WIDTH) {
                end++;
            }
            return end - place;
        }

        void visit(int[] firsts, Updates updates) {
            int[] loose = new int[pivots.length];
            int[] chosen = new int[WIDTH];
            for (int row = 0; row < pivots.length; row++) {
                int count = 0;
                for (int k = from(row); k < to(row); ) {
                    int first = firsts[pattern[k]];
                    int end = k + inPanel(row, k, first);
                    if (end - k < WIDTH - 1) {
                        loose[count++] = k++;
                        continue;
                    }
                    long read = 0;
                    for (int j = 0; j < WIDTH; j++) {
                        chosen[j] = k < end && pattern[k] == first + j ? k++ : -1;
                        read |= (long) (first + j) << (Character.SIZE * j);
                    }
                    updates.add(2 * turn(lower ? first + WIDTH - 1 : first), row, read, chosen);
                }
                visitLoose(row, loose, count, updates);
            }
        }

        private void visitLoose(int row, int[] loose, int count, Updates updates) {
            int[] chosen = new int[WIDTH];
            for (int k = 0; k < count; k += WIDTH) {
                long read = 0;
                int last = 0;
                for (int j = 0; j < WIDTH; j++) {
                    chosen[j] = k + j < count ? loose[lower ? k + j : count - 1 - k - j] : -1;
                    last = chosen[j] < 0 ? last : pattern[chosen[j]];
                    read |= (long) last << (Character.SIZE * j);
                }
                updates.add(2 * turn(last) + 1, row, read, chosen);
            }
        }
    }

    /** Of the {@code lower} factor or the upper one. So many rows from each on are {@code alike}, as in {@link Elimination}. */
    Substitution(int[] starts, int[] pivots, int[] pattern, int[] alike, boolean lower) {
        int n = pivots.length;
        // By column: the first of its panel, or -1.
        int[] firsts = new int[n];
        for (int column = 0; column < n; ) {
            boolean panel = alike[column] == WIDTH && (!lower || starts[column + 1] - pivots[column] >= LEAST_ROWS);
            Arrays.fill(firsts, column, column + (panel ? WIDTH : 1), panel ? column : -1);
            column += panel ? WIDTH : 1;
        }
        Triangle triangle = new Triangle(starts, pivots, pattern, lower);
        int[] next = new int[2 * n + 1];
        triangle.visit(firsts, (turn, row, read, chosen) -> next[turn + 1]++);
        int[] ends = new int[2 * n];
        int count = 0;
        for (int turn = 0; turn < 2 * n; turn++) {
            next[turn + 1] += next[turn];
            if (turn % 2 == 0 && next[turn + 1] - next[turn] >= LEAST_ROWS) {
                ends[count++] = next[turn];
                ends[count++] = next[turn + 1];
            }
        }
        panels = Arrays.copyOf(ends, count);
        rows = new char[next[2 * n]];
        columns = new long[rows.length];
        places = new int[WIDTH * rows.length];
        triangle.visit(firsts, (turn, row, read, chosen) -> {
            int update = next[turn]++;
            rows[update] = (char) row;
            columns[update] = read;
            System.arraycopy(chosen, 0, places, WIDTH * update, WIDTH);
        });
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
        int done = 0;
        for (int k = 0; k < panels.length; k += 2) {
            scattered(arranged, x, done, panels[k]);
            done = panels[k + 1];
            panel(arranged, x, panels[k], done);
        }
        scattered(arranged, x, done, rows.length);
    }

    private void scattered(double[] arranged, double[] x, int from, int to) {
        int mask = x.length - 1;
        for (int k = from; k < to; k++) {
            long read = columns[k];
            x[rows[k] & mask] -= (arranged[WIDTH * k] * x[(int) read & mask]
                            + arranged[WIDTH * k + 1] * x[(int) (read >> 16) & mask])
                    + (arranged[WIDTH * k + 2] * x[(int) (read >> 32) & mask]
                            + arranged[WIDTH * k + 3] * x[(int) (read >> 48) & mask]);
        }
    }

    private void panel(double[] arranged, double[] x, int from, int to) {
        int mask = x.length - 1;
        int first = (char) columns[from];
        double a = x[first];
        double b = x[first + 1];
        double c = x[first + 2];
        double d = x[first + 3];
        for (int k = from; k < to; k++) {
            x[rows[k] & mask] -= (arranged[WIDTH * k] * a + arranged[WIDTH * k + 1] * b)
                    + (arranged[WIDTH * k + 2] * c + arranged[WIDTH * k + 3] * d);
        }
    }
}
