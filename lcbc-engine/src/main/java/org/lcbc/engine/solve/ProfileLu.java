package org.lcbc.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lcbc.engine.wall.SparseRow;

/**
 * Gaussian elimination for the sparse matrix of a wall, which has one dimension less than its domain. A breadth-first order draws the entries
 * toward the diagonal, and each row is stored from its first entry to its last. Rows are scaled, and exchanged where the diagonal is weak.
 */
final class ProfileLu {
    /** A diagonal entry of this share of the largest in its column is still the pivot. */
    private static final double THRESHOLD = 0.1;

    /** Of a row's largest entry: a pivot that is rounding. */
    private static final double SINGULAR = 1e-12;

    /** By position, the number of its unknown. */
    private final int[] order;

    private final double[] scales;

    /** By position: its row, and the column of that array's first entry. */
    private final double[][] rows;

    private final int[] firsts;

    /** By step: the row that was the pivot, and the multiples of it that the next rows lost. */
    private final int[] pivots;

    private final double[][] multiples;
    private int singular = -1;

    ProfileLu(SparseRow[] matrix) {
        int n = matrix.length;
        order = order(matrix);
        int[] position = new int[n];
        IntStream.range(0, n).forEach(k -> position[order[k]] = k);
        scales = new double[n];
        rows = new double[n][];
        firsts = new int[n];
        pivots = new int[n];
        multiples = new double[n][];
        int[] reach = new int[n];
        for (int i = 0; i < n; i++) {
            SparseRow row = matrix[order[i]];
            int last = i;
            firsts[i] = i;
            for (int k = 0; k < row.columns().length; k++) {
                firsts[i] = Math.min(firsts[i], position[row.columns()[k]]);
                last = Math.max(last, position[row.columns()[k]]);
                scales[i] = Math.max(scales[i], Math.abs(row.weights()[k]));
            }
            scales[i] = scales[i] > 0 ? 1 / scales[i] : 1;
            rows[i] = new double[last - firsts[i] + 1];
            for (int k = 0; k < row.columns().length; k++) {
                rows[i][position[row.columns()[k]] - firsts[i]] = scales[i] * row.weights()[k];
            }
            reach[firsts[i]] = i;
        }
        for (int k = 0, last = 0; k < n && singular < 0; k++) {
            last = Math.max(Math.max(last, k), reach[k]);
            eliminate(k, last);
        }
    }

    /** Each connected part is walked twice: the first walk ends at a far end, from which the second starts. */
    private static int[] order(SparseRow[] matrix) {
        List<List<Integer>> neighbours = new ArrayList<>();
        Arrays.stream(matrix).forEach(any -> neighbours.add(new ArrayList<>()));
        for (int i = 0; i < matrix.length; i++) {
            for (int j : matrix[i].columns()) {
                if (j != i) {
                    neighbours.get(i).add(j);
                    neighbours.get(j).add(i);
                }
            }
        }
        int[] order = new int[matrix.length];
        int[] walks = new int[matrix.length];
        for (int seed = 0, done = 0; seed < order.length; seed++) {
            if (walks[seed] == 0) {
                int end = walk(seed, neighbours, walks, order, done);
                done = walk(order[end - 1], neighbours, walks, order, done);
            }
        }
        return order;
    }

    private static int walk(int seed, List<List<Integer>> neighbours, int[] walks, int[] order, int from) {
        int before = walks[seed]++;
        int end = from;
        order[end++] = seed;
        for (int next = from; next < end; next++) {
            for (int other : neighbours.get(order[next])) {
                if (walks[other] == before) {
                    walks[other]++;
                    order[end++] = other;
                }
            }
        }
        return end;
    }

    private double entry(int row, int column) {
        int k = column - firsts[row];
        return k >= 0 && k < rows[row].length ? rows[row][k] : 0;
    }

    private void eliminate(int k, int last) {
        int best = k;
        for (int i = k + 1; i <= last; i++) {
            best = Math.abs(entry(i, k)) > Math.abs(entry(best, k)) ? i : best;
        }
        pivots[k] = Math.abs(entry(k, k)) >= THRESHOLD * Math.abs(entry(best, k)) ? k : best;
        double pivot = entry(pivots[k], k);
        if (!(Math.abs(pivot) > SINGULAR)) {
            singular = order[k];
            return;
        }
        double[] upper = Arrays.copyOfRange(rows[pivots[k]], k - firsts[pivots[k]], rows[pivots[k]].length);
        rows[pivots[k]] = rows[k];
        firsts[pivots[k]] = firsts[k];
        rows[k] = upper;
        firsts[k] = k;
        multiples[k] = new double[last - k];
        for (int i = k + 1; i <= last; i++) {
            double multiple = entry(i, k) / pivot;
            multiples[k][i - k - 1] = multiple;
            int start = k - firsts[i];
            if (multiple != 0) {
                double[] row =
                        rows[i].length < start + upper.length ? Arrays.copyOf(rows[i], start + upper.length) : rows[i];
                for (int j = 1; j < upper.length; j++) {
                    row[start + j] -= multiple * upper[j];
                }
                rows[i] = row;
            }
        }
    }

    /** An unknown that the matrix does not determine. If there is one, nothing can be solved. */
    OptionalInt undetermined() {
        return singular < 0 ? OptionalInt.empty() : OptionalInt.of(singular);
    }

    /** A new array of the solution. */
    double[] solve(double[] right) {
        double[] x = new double[order.length];
        for (int k = 0; k < x.length; k++) {
            x[k] = scales[k] * right[order[k]];
        }
        for (int k = 0; k < x.length; k++) {
            double value = x[pivots[k]];
            x[pivots[k]] = x[k];
            x[k] = value;
            for (int i = 0; value != 0 && i < multiples[k].length; i++) {
                x[k + 1 + i] -= multiples[k][i] * value;
            }
        }
        double[] solution = new double[x.length];
        for (int k = x.length - 1; k >= 0; k--) {
            double sum = x[k];
            for (int j = 1; j < rows[k].length; j++) {
                sum -= rows[k][j] * x[k + j];
            }
            x[k] = sum / rows[k][0];
            solution[order[k]] = x[k];
        }
        return solution;
    }
}
