package org.lcbc.corner;

import java.util.Arrays;

/**
 * The QR factorisation of a tall matrix, in loops along its rows. The compiler vectorises those, and not the dot products along the
 * columns that EJML takes, which makes this several times faster.
 */
final class Householder {
    private final int columns;

    /** R on and above the diagonal, with rows of zeros below to make a multiple of four after any row. */
    private final double[][] rows;

    /** Reflector j is I - v v^T, and its v is zero before row j. */
    private final double[][] reflectors;

    Householder(int count, int columns, double[] matrix) {
        this.columns = columns;
        rows = new double[count + 3][];
        Arrays.setAll(
                rows,
                i -> i < count ? Arrays.copyOfRange(matrix, i * columns, (i + 1) * columns) : new double[columns]);
        reflectors = new double[columns][rows.length];
        double[] work = new double[columns];
        for (int j = 0; j < columns; j++) {
            double[] v = reflectors[j];
            double square = 0;
            for (int i = j; i < count; i++) {
                v[i] = rows[i][j];
                square += v[i] * v[i];
            }
            double pivot = -Math.copySign(Math.sqrt(square), v[j]);
            double scale = 1 / Math.sqrt(square - pivot * v[j]);
            v[j] -= pivot;
            for (int i = j; i < count; i++) {
                v[i] *= scale;
            }
            reflect(j, rows, j + 1, work);
            rows[j][j] = pivot;
        }
    }

    /** For each vector e, Q R^-T e. It is not finite if the matrix is singular. */
    double[][] adjoints(double[][] vectors) {
        double[][] y = new double[rows.length][vectors.length];
        for (int k = 0; k < vectors.length; k++) {
            double[] rest = vectors[k].clone();
            for (int j = 0; j < columns; j++) {
                double[] row = rows[j];
                double value = rest[j] / row[j];
                y[j][k] = value;
                for (int l = value == 0 ? columns : j + 1; l < columns; l++) {
                    rest[l] -= value * row[l];
                }
            }
        }
        double[] work = new double[vectors.length];
        for (int j = columns - 1; j >= 0; j--) {
            reflect(j, y, 0, work);
        }
        double[][] adjoints = new double[vectors.length][rows.length - 3];
        for (int i = 0; i < rows.length - 3; i++) {
            for (int k = 0; k < vectors.length; k++) {
                adjoints[k][i] = y[i][k];
            }
        }
        return adjoints;
    }

    /** Applies a reflector to the columns of a matrix from one on. */
    private void reflect(int j, double[][] a, int from, double[] work) {
        double[] v = reflectors[j];
        Arrays.fill(work, 0);
        for (int i = j; i + 3 < a.length; i += 4) {
            gather(work, from, a[i], a[i + 1], a[i + 2], a[i + 3], v[i], v[i + 1], v[i + 2], v[i + 3]);
        }
        for (int i = j; i + 3 < a.length; i += 2) {
            scatter(work, from, a[i], a[i + 1], v[i], v[i + 1]);
        }
    }

    private static void gather(
            double[] sum,
            int from,
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            double va,
            double vb,
            double vc,
            double vd) {
        for (int k = from; k < sum.length; k++) {
            sum[k] += (va * a[k] + vb * b[k]) + (vc * c[k] + vd * d[k]);
        }
    }

    private static void scatter(double[] sum, int from, double[] a, double[] b, double va, double vb) {
        for (int k = from; k < sum.length; k++) {
            double value = sum[k];
            a[k] -= va * value;
            b[k] -= vb * value;
        }
    }
}
