package org.lcbc.face;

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
        RowMatrix byRows = new RowMatrix(rows, columns, matrix);
        var cholesky = DecompositionFactory_DDRM.chol(columns, true);
        double[][] inverse = new double[wanted.length][rows];
        if (cholesky.decompose(byRows.gram())
                && refine(byRows, cholesky.getT(null), wanted, inverse, 1e-14 * CommonOps_DDRM.elementMaxAbs(m))) {
            return inverse;
        }
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(rows, columns);
        if (qr.decompose(m.copy())
                && refine(byRows, CommonOps_DDRM.transpose(qr.getR(null, true), null), wanted, inverse, 1e-11)) {
            return inverse;
        }
        throw new NumericalException("The local system is singular, as happens when advection is not resolved. "
                + "Use more cells across this face, or a lower order.");
    }

    private static boolean refine(
            RowMatrix m, DMatrixRMaj lower, double[][] wanted, double[][] inverse, double tolerance) {
        int n = lower.numCols;
        for (int k = 0; k < wanted.length; k++) {
            DMatrixRMaj y = new DMatrixRMaj(m.height(), 1);
            DMatrixRMaj residual = new DMatrixRMaj(wanted[k]);
            double error = 1;
            double before = Double.POSITIVE_INFINITY;
            while (error > 1e-15 && error < 0.1 * before) {
                TriangularSolver_DDRM.solveL(lower.data, residual.data, n);
                TriangularSolver_DDRM.solveTranL(lower.data, residual.data, n);
                m.addProduct(residual.data, y.data);
                System.arraycopy(wanted[k], 0, residual.data, 0, n);
                m.subtractTransposed(y.data, residual.data);
                before = error;
                error = CommonOps_DDRM.elementMaxAbs(residual) / NormOps_DDRM.fastNormF(y);
            }
            if (!(error <= tolerance && NormOps_DDRM.fastNormF(y) < 1e11)) {
                return false;
            }
            System.arraycopy(y.data, 0, inverse[k], 0, inverse[k].length);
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
