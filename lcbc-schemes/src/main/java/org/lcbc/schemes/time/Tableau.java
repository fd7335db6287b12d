package org.lcbc.schemes.time;

import java.util.Arrays;
import java.util.stream.IntStream;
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

    /** The formula of order 8 by Dormand and Prince, in Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I, II.5. */
    static final Tableau DORMAND_PRINCE = new Tableau(
            8,
            new double[][] {
                {0},
                {0.05260015195876773, 0},
                {0.0197250569845379, 0.0591751709536137, 0},
                {0.02958758547680685, 0, 0.08876275643042054, 0},
                {0.2413651341592667, 0, -0.8845494793282861, 0.924834003261792, 0},
                {0.037037037037037035, 0, 0, 0.17082860872947386, 0.12546768756682242, 0},
                {0.037109375, 0, 0, 0.17025221101954405, 0.06021653898045596, -0.017578125, 0},
                {
                    0.03709200011850479,
                    0,
                    0,
                    0.17038392571223998,
                    0.10726203044637328,
                    -0.015319437748624402,
                    0.008273789163814023,
                    0
                },
                {
                    0.6241109587160757,
                    0,
                    0,
                    -3.3608926294469414,
                    -0.868219346841726,
                    27.59209969944671,
                    20.154067550477894,
                    -43.48988418106996,
                    0
                },
                {
                    0.47766253643826434,
                    0,
                    0,
                    -2.4881146199716677,
                    -0.590290826836843,
                    21.230051448181193,
                    15.279233632882423,
                    -33.28821096898486,
                    -0.020331201708508627,
                    0
                },
                {
                    -0.9371424300859873,
                    0,
                    0,
                    5.186372428844064,
                    1.0914373489967295,
                    -8.149787010746927,
                    -18.52006565999696,
                    22.739487099350505,
                    2.4936055526796523,
                    -3.0467644718982196,
                    0
                },
                {
                    2.273310147516538,
                    0,
                    0,
                    -10.53449546673725,
                    -2.0008720582248625,
                    -17.9589318631188,
                    27.94888452941996,
                    -2.8589982771350235,
                    -8.87285693353063,
                    12.360567175794303,
                    0.6433927460157636,
                    0
                }
            },
            new double[] {
                0.054293734116568765,
                0,
                0,
                0,
                0,
                4.450312892752409,
                1.8915178993145003,
                -5.801203960010585,
                0.3111643669578199,
                -0.1521609496625161,
                0.20136540080403034,
                0.04471061572777259
            });

    /** Their pair of orders 5 and 4, from the same section. The last stage is the step's end. It reads data only inside the step. */
    static final Tableau PAIR = new Tableau(
            5,
            new double[][] {
                {0},
                {1 / 5.0, 0},
                {3 / 40.0, 9 / 40.0, 0},
                {44 / 45.0, -56 / 15.0, 32 / 9.0, 0},
                {19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0, 0},
                {9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0, 0},
                {35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0, 0}
            },
            new double[] {35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0, 0},
            IntStream.range(0, 6)
                    .mapToDouble(j -> (1 - Math.cos(Math.PI * (j + 0.5) / 6)) / 2)
                    .toArray());

    final int order;
    final double[][] a;
    final double[] b;

    /** Where in the step the data are read: Chebyshev points, by default with its end but not its start. */
    private final double[] samples;

    /** The weight of each sample in each stage's data. */
    private final double[][] weights;

    private Tableau(int order, double[][] a, double[] b) {
        this(
                order,
                a,
                b,
                IntStream.range(0, order)
                        .mapToDouble(j -> (1 + Math.cos(2 * Math.PI * j / (2 * order - 1))) / 2)
                        .toArray());
    }

    private Tableau(int order, double[][] a, double[] b, double[] samples) {
        this.order = order;
        this.a = a;
        this.b = b;
        this.samples = samples;
        double[][] derivatives = Lagrange.derivatives(samples, 0);
        double[][] powers = powers(a, samples.length);
        weights = new double[b.length][samples.length];
        for (int stage = 0; stage < b.length; stage++) {
            for (int k = 0; k < samples.length; k++) {
                for (int j = 0; j < samples.length; j++) {
                    weights[stage][j] += powers[k][stage] * derivatives[k][j];
                }
            }
            // The terms cancel, and at order 8 leave the sum 5e-12 from 1. No shorter step would lessen that error in
            // the data.
            double[] row = weights[stage];
            double sum = Arrays.stream(row).sum();
            Arrays.setAll(row, j -> row[j] / sum);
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

    /**
     * The same method on an affine system, where it is a polynomial of the operator. By Horner's rule each stage needs only the slope before it.
     */
    Tableau nested() {
        int count = stages();
        double[][] powers = powers(a, count);
        double[] coefficients = new double[count];
        Arrays.setAll(
                coefficients,
                k -> k < order
                        ? 1 / Lagrange.factorial(k + 1)
                        : IntStream.range(0, count)
                                .mapToDouble(i -> b[i] * powers[k][i])
                                .sum());
        double[][] chain = new double[count][];
        for (int i = 0; i < count; i++) {
            chain[i] = new double[i + 1];
            if (i > 0) {
                chain[i][i - 1] = coefficients[count - i] / coefficients[count - i - 1];
            }
        }
        double[] last = new double[count];
        last[count - 1] = 1;
        return new Tableau(order, chain, last, samples);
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

    /** For the step that starts after so many of its own length. */
    Moment data(int stage, double step, double dt) {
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
