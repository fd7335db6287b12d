package org.lcbc.corner;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;
import org.lcbc.api.NumericalException;
import org.lcbc.api.closure.LocalSystem;

/** Dense algebra for corners, whose systems are few but can be ill-conditioned: Householder QR throughout. */
final class CornerAlgebra implements LocalSystem.Solver {
    /** Past this norm of an adjoint, rounding in the rows spoils the ghosts. */
    private static final double LARGEST_INVERSE = 1e11;

    private final String remedy;

    CornerAlgebra(String remedy) {
        this.remedy = remedy;
    }

    @Override
    public double[][] adjoints(int rows, int columns, double[] matrix, double[][] wanted) {
        double[][] adjoints = new Householder(rows, columns, matrix).adjoints(wanted);
        for (double[] y : adjoints) {
            if (!(NormOps_DDRM.fastNormF(DMatrixRMaj.wrap(rows, 1, y)) < LARGEST_INVERSE)) {
                throw singular();
            }
        }
        return adjoints;
    }

    NumericalException singular() {
        return new NumericalException("The local system is singular, or nearly so. " + remedy);
    }

    @Override
    public double[] solve(int rows, int columns, double[] matrix, double[] b) {
        LinearSolverQrHouseCol_DDRM solver = new LinearSolverQrHouseCol_DDRM();
        solver.setA(DMatrixRMaj.wrap(rows, columns, matrix));
        DMatrixRMaj x = new DMatrixRMaj(columns, 1);
        solver.solve(DMatrixRMaj.wrap(rows, 1, b), x);
        return x.data;
    }

    @Override
    public double condition(int rows, int columns, double[] matrix) {
        return NormOps_DDRM.conditionP2(DMatrixRMaj.wrap(rows, columns, matrix));
    }
}
