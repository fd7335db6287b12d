package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Gaussian elimination for a few unknowns. Their units may differ, so each row is scaled before pivoting. EJML has no module name, which a
 * module that exports packages should not depend on.
 */
public final class DenseLu {
    private final double[][] factors;
    private final int[] order;

    /** The matrix is overwritten. */
    public DenseLu(double[][] matrix) {
        factors = matrix;
        int n = matrix.length;
        order = new int[n];
        double[] sizes = new double[n];
        for (int i = 0; i < n; i++) {
            order[i] = i;
            for (double entry : matrix[i]) {
                sizes[i] = Math.max(sizes[i], Math.abs(entry));
            }
            sizes[i] += Double.MIN_NORMAL;
        }
        for (int k = 0; k < n; k++) {
            for (int i = k + 1; i < n; i++) {
                if (Math.abs(row(i)[k]) / sizes[order[i]] > Math.abs(row(k)[k]) / sizes[order[k]]) {
                    int other = order[i];
                    order[i] = order[k];
                    order[k] = other;
                }
            }
            for (int i = k + 1; i < n && row(k)[k] != 0; i++) {
                row(i)[k] /= row(k)[k];
                for (int j = k + 1; j < n; j++) {
                    row(i)[j] -= row(i)[k] * row(k)[j];
                }
            }
        }
    }

    /** Maps b to the x that minimises |Ax - b|. That is solved for together with the residual, which does not square the condition number. */
    public static UnaryOperator<double[]> leastSquares(double[][] a) {
        int rows = a.length;
        int size = rows + a[0].length;
        double[][] augmented = new double[size][size];
        for (int i = 0; i < rows; i++) {
            augmented[i][i] = 1;
            for (int j = rows; j < size; j++) {
                augmented[i][j] = a[i][j - rows];
                augmented[j][i] = a[i][j - rows];
            }
        }
        DenseLu lu = new DenseLu(augmented);
        return b -> Arrays.copyOfRange(lu.solve(Arrays.copyOf(b, size)), rows, size);
    }

    private double[] row(int k) {
        return factors[order[k]];
    }

    /** The first unknown that the matrix does not determine: its pivot is at most a share of the terms that it is the sum of. */
    public OptionalInt undetermined(double share) {
        return IntStream.range(0, order.length)
                .filter(k -> !(Math.abs(row(k)[k])
                        > share
                                * IntStream.range(0, k)
                                        .mapToDouble(j -> Math.abs(row(k)[j] * row(j)[k]))
                                        .sum()))
                .findFirst();
    }

    public double[] solve(double[] right) {
        double[] x = new double[order.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = right[order[i]];
            for (int j = 0; j < i; j++) {
                x[i] -= row(i)[j] * x[j];
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < x.length; j++) {
                x[i] -= row(i)[j] * x[j];
            }
            x[i] /= row(i)[i];
        }
        return x;
    }
}
