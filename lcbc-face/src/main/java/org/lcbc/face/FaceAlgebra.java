package org.lcbc.face;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.lcbc.api.NumericalException;
import org.lcbc.api.closure.LocalSystem;

/**
 * Dense algebra for the many small systems along a face.
 *
 * <p>An adjoint is y = M (R^T R)^-1 e, with R triangular. The closure is exact on polynomials as soon
 * as M^T y = e, so y is refined until that holds to rounding. R comes from Cholesky's factorisation of M^T M, which is
 * the fastest way, or from QR where the refinement fails.
 */
final class FaceAlgebra implements LocalSystem.Solver {
    @Override
    public double[][] adjoints(int rows, int columns, double[] matrix, double[][] wanted) {
        DMatrixRMaj m = DMatrixRMaj.wrap(rows, columns, matrix);
        DMatrixRMaj normal = gram(m);
        var cholesky = DecompositionFactory_DDRM.chol(columns, true);
        double[][] inverse = new double[wanted.length][];
        if (cholesky.decompose(normal)
                && refine(m, cholesky.getT(null), wanted, inverse, 1e-14 * CommonOps_DDRM.elementMaxAbs(m))) {
            return inverse;
        }
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(rows, columns);
        if (qr.decompose(m.copy())
                && refine(m, CommonOps_DDRM.transpose(qr.getR(null, true), null), wanted, inverse, 1e-11)) {
            return inverse;
        }
        throw new NumericalException("The local system is singular, as happens when advection is not resolved. "
                + "Use more cells across this face, or a lower order.");
    }

    /** The upper half of M^T M, which is what Cholesky reads, as updates by four rows at a time, which the compiler vectorises. */
    private static DMatrixRMaj gram(DMatrixRMaj m) {
        int n = m.numCols;
        double[][] lower = new double[n][n];
        double[][] rows = new double[4][n];
        for (int first = 0; first < m.numRows; first += 4) {
            for (int k = 0; k < 4; k++) {
                if (first + k < m.numRows) {
                    System.arraycopy(m.data, (first + k) * n, rows[k], 0, n);
                } else {
                    Arrays.fill(rows[k], 0);
                }
            }
            for (int i = 0; i < n; i++) {
                update(lower[i], i, rows[0], rows[1], rows[2], rows[3]);
            }
        }
        return CommonOps_DDRM.transpose(new DMatrixRMaj(lower), null);
    }

    private static void update(double[] sum, int i, double[] a, double[] b, double[] c, double[] d) {
        double ai = a[i];
        double bi = b[i];
        double ci = c[i];
        double di = d[i];
        for (int j = 0; j <= i; j++) {
            sum[j] += (ai * a[j] + bi * b[j]) + (ci * c[j] + di * d[j]);
        }
    }

    private static boolean refine(
            DMatrixRMaj m, DMatrixRMaj lower, double[][] wanted, double[][] inverse, double tolerance) {
        int n = m.numCols;
        DMatrixRMaj residual = new DMatrixRMaj(n, 1);
        for (int k = 0; k < wanted.length; k++) {
            DMatrixRMaj y = new DMatrixRMaj(m.numRows, 1);
            DMatrixRMaj e = DMatrixRMaj.wrap(n, 1, wanted[k]);
            residual.setTo(e);
            double error = 1;
            double before = Double.POSITIVE_INFINITY;
            while (error > 1e-15 && error < 0.1 * before) {
                TriangularSolver_DDRM.solveL(lower.data, residual.data, n);
                TriangularSolver_DDRM.solveTranL(lower.data, residual.data, n);
                CommonOps_DDRM.multAdd(m, residual, y);
                CommonOps_DDRM.multTransA(-1, m, y, residual);
                CommonOps_DDRM.addEquals(residual, e);
                before = error;
                error = CommonOps_DDRM.elementMaxAbs(residual) / NormOps_DDRM.fastNormF(y);
            }
            if (!(error <= tolerance && NormOps_DDRM.fastNormF(y) < 1e11)) {
                return false;
            }
            inverse[k] = y.data;
        }
        return true;
    }

    @Override
    public double[] solve(int rows, int columns, double[] matrix, double[] b) {
        DMatrixRMaj x = new DMatrixRMaj(columns, 1);
        CommonOps_DDRM.solve(DMatrixRMaj.wrap(rows, columns, matrix), DMatrixRMaj.wrap(rows, 1, b), x);
        return x.data;
    }

    @Override
    public double condition(int rows, int columns, double[] matrix) {
        return NormOps_DDRM.conditionP2(DMatrixRMaj.wrap(rows, columns, matrix));
    }
}
