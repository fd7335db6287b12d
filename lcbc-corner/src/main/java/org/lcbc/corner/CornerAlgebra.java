package org.lcbc.corner;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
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

    /** An adjoint is Q R^-T e. The reflections are applied one by one, and Q is never formed. */
    @Override
    public double[][] adjoints(int rows, int columns, double[] matrix, double[][] wanted) {
        QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
        if (!qr.decompose(DMatrixRMaj.wrap(rows, columns, matrix))) {
            throw singular();
        }
        double[][] packed = qr.getQR();
        double[][] inverse = new double[wanted.length][rows];
        for (int k = 0; k < wanted.length; k++) {
            double[] y = inverse[k];
            for (int j = 0; j < columns; j++) {
                y[j] = (wanted[k][j] - dot(packed[j], y, 0, j)) / packed[j][j];
            }
            if (!(Math.sqrt(dot(y, y, 0, columns)) < LARGEST_INVERSE)) {
                throw singular();
            }
            for (int j = columns - 1; j >= 0; j--) {
                double[] reflector = packed[j];
                double factor = qr.getGammas()[j] * (y[j] + dot(reflector, y, j + 1, rows));
                y[j] -= factor;
                for (int i = j + 1; i < rows; i++) {
                    y[i] -= factor * reflector[i];
                }
            }
        }
        return inverse;
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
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
