package org.lcbc.face;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A tall matrix whose products take four rows at a time, in loops that the compiler vectorises.  It does not vectorise EJML's. */
final class RowMatrix {
    private final int columns;

    /** With rows of zeros up to a multiple of four. */
    private final double[][] rows;

    RowMatrix(int count, int columns, double[] matrix) {
        this.columns = columns;
        rows = new double[(count + 3) & -4][];
        Arrays.setAll(
                rows,
                i -> i < count ? Arrays.copyOfRange(matrix, i * columns, (i + 1) * columns) : new double[columns]);
    }

    /** The length of a vector with an entry for each row. */
    int height() {
        return rows.length;
    }

    /** The upper half of M^T M, which is what Cholesky's factorisation reads. */
    DMatrixRMaj gram() {
        double[][] lower = new double[columns][columns];
        for (int r = 0; r < rows.length; r += 4) {
            for (int i = 0; i < columns; i++) {
                addRows(lower[i], i + 1, r, rows[r][i], rows[r + 1][i], rows[r + 2][i], rows[r + 3][i]);
            }
        }
        return CommonOps_DDRM.transpose(new DMatrixRMaj(lower), null);
    }

    /** x -= M^T y. */
    void subtractTransposed(double[] y, double[] x) {
        for (int r = 0; r < rows.length; r += 4) {
            addRows(x, columns, r, -y[r], -y[r + 1], -y[r + 2], -y[r + 3]);
        }
    }

    private void addRows(double[] sum, int count, int r, double wa, double wb, double wc, double wd) {
        double[] a = rows[r];
        double[] b = rows[r + 1];
        double[] c = rows[r + 2];
        double[] d = rows[r + 3];
        for (int j = 0; j < count; j++) {
            sum[j] += (wa * a[j] + wb * b[j]) + (wc * c[j] + wd * d[j]);
        }
    }

    /** y += M x. */
    void addProduct(double[] x, double[] y) {
        for (int r = 0; r < rows.length; r += 4) {
            double[] a = rows[r];
            double[] b = rows[r + 1];
            double[] c = rows[r + 2];
            double[] d = rows[r + 3];
            double sa = 0;
            double sb = 0;
            double sc = 0;
            double sd = 0;
            for (int j = 0; j < x.length; j++) {
                sa += a[j] * x[j];
                sb += b[j] * x[j];
                sc += c[j] * x[j];
                sd += d[j] * x[j];
            }
            y[r] += sa;
            y[r + 1] += sb;
            y[r + 2] += sc;
            y[r + 3] += sd;
        }
    }
}
