package org.lcbc.schemes.time;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Moment;

/**
 * A Runge-Kutta method whose matrix is lower triangular with one value on the diagonal, and the data that its stages
 * must see.
 *
 * <p>Giving stage i the boundary data of time t + c_i dt loses order, because the stage is not the solution at that
 * time. For a linear equation it is the sum over k of (A^k 1)_i dt^k u^(k)(t), so it gets the same combination of the
 * data and of the source. The derivatives are those of a polynomial through values inside the step, so data that start
 * abruptly do no harm.
 */
final class Tableau {
    static final Tableau CLASSICAL =
            new Tableau(4, new double[][] {{0}, {0.5, 0}, {0, 0.5, 0}, {0, 0, 1, 0}}, new double[] {
                1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0
            });

    /** Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.6: L-stable, of order 4. */
    static final Tableau SDIRK = new Tableau(
            4,
            new double[][] {
                {0.25},
                {0.5, 0.25},
                {17 / 50.0, -1 / 25.0, 0.25},
                {371 / 1360.0, -137 / 2720.0, 15 / 544.0, 0.25},
                {25 / 24.0, -49 / 48.0, 125 / 16.0, -85 / 12.0, 0.25}
            },
            new double[] {25 / 24.0, -49 / 48.0, 125 / 16.0, -85 / 12.0, 0.25});

    final int order;
    final double[][] a;
    final double[] b;

    /** Where in the step the data are read: Chebyshev points that include its end but not its start. */
    private final double[] samples;

    /** The weight of each sample in each stage's data. */
    private final double[][] weights;

    private Tableau(int order, double[][] a, double[] b) {
        this.order = order;
        this.a = a;
        this.b = b;
        samples = new double[order];
        Arrays.setAll(samples, j -> (1 + Math.cos(2 * Math.PI * j / (2 * order - 1))) / 2);
        double[][] derivatives = Lagrange.derivatives(samples, 0);
        double[][] powers = powers(a, order);
        weights = new double[b.length][order];
        for (int stage = 0; stage < b.length; stage++) {
            for (int k = 0; k < order; k++) {
                for (int j = 0; j < order; j++) {
                    weights[stage][j] += powers[k][stage] * derivatives[k][j];
                }
            }
        }
    }

    /**
     * A chain of 3, 5 or 6 backward Euler steps of length gamma dt, combined to the same order on linear equations.
     * With 1 / gamma the right root of the Laguerre polynomial of that degree, it is L-stable.
     */
    static Tableau chain(int order) {
        double gamma = order == 3 ? 0.435866521508459 : order == 5 ? 0.278053841136452 : 0.334142367068050;
        double[][] a = new double[order][];
        DMatrixRMaj target = new DMatrixRMaj(order, 1);
        for (int i = 0; i < order; i++) {
            a[i] = new double[i + 1];
            Arrays.fill(a[i], gamma);
            target.set(i, 1 / Lagrange.factorial(i + 1));
        }
        DMatrixRMaj b = new DMatrixRMaj(order, 1);
        CommonOps_DDRM.solve(new DMatrixRMaj(powers(a, order)), target, b);
        return new Tableau(order, a, b.data);
    }

    /** A^k 1 for k below the count. */
    private static double[][] powers(double[][] a, int count) {
        double[][] powers = new double[count][a.length];
        Arrays.fill(powers[0], 1);
        for (int k = 1; k < count; k++) {
            for (int i = 0; i < a.length; i++) {
                for (int j = 0; j <= i; j++) {
                    powers[k][i] += a[i][j] * powers[k - 1][j];
                }
            }
        }
        return powers;
    }

    int stages() {
        return b.length;
    }

    double diagonal() {
        return a[0][0];
    }

    Moment data(int stage, long step, double dt) {
        Moment data = Moment.NONE;
        for (int j = 0; j < samples.length; j++) {
            data = data.plus(weights[stage][j], (step + samples[j]) * dt, 0);
        }
        return data;
    }

    /** Appends the slopes, with dt times the given coefficients, up to a count. */
    static Sum plusSlopes(Sum sum, double dt, double[] coefficients, double[][] slopes, int count) {
        for (int j = 0; j < count; j++) {
            sum.add(dt * coefficients[j], slopes[j]);
        }
        return sum;
    }
}
