package org.lcbc.corner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.closure.LocalOperator;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Taylor;

/**
 * The corner determinants H_p(gamma) F_p(gamma, sigma) of the paper's second solvability theorem. In F_3 of the
 * Neumann-Neumann corner the paper prints 25450 where the determinant has 75450.
 */
class DeterminantTest {
    @ParameterizedTest
    @CsvSource({"1,DD", "2,DD", "3,DD", "1,NN", "2,NN", "3,NN", "1,DN", "2,DN", "3,DN"})
    void matchesThePublishedPolynomials(int p, String kinds) {
        for (double sigma : new double[] {1, 1.3, 0.6}) {
            double constant = determinant(p, kinds, 0, sigma) / published(p, kinds, 0, sigma);
            for (double gamma : new double[] {-0.4, -0.1, 0.07, 0.33, 0.6}) {
                assertThat(determinant(p, kinds, gamma, sigma) / constant)
                        .as("gamma %s, sigma %s", gamma, sigma)
                        .isCloseTo(published(p, kinds, gamma, sigma), withinPercentage(1e-3));
            }
        }
    }

    private static double published(int p, String kinds, double g, double s) {
        double x = g * g;
        double a = 1 - 4 * x;
        double s1 = s + 1 / s;
        double s2 = s * s + 1 / (s * s);
        double s3 = Math.pow(s, 3) + Math.pow(s, -3);
        double s4 = Math.pow(s, 4) + Math.pow(s, -4);
        return switch (kinds + p) {
            case "DD1" -> a;
            case "DD2" -> a * a * horner(x, 1, -28, 208, -256) * (3 * s1 - 4 * g);
            case "DD3" ->
                Math.pow(a, 4)
                        * Math.pow(horner(x, 1, -12, 16), 2)
                        * horner(x, 1, -104, 3984, -68480, 509440, -1278976, 921600)
                        * horner(
                                g,
                                7200 * (s3 + s1),
                                -(3960 * s4 + 28070 * s2 + 26620),
                                13423 * s3 + 39483 * s1,
                                -(14399 * s2 + 28798),
                                5940 * s1);
            case "NN2" -> a * (27 * s1 - 32 * g);
            case "NN3" ->
                a
                        * a
                        * horner(x, 1, -28, 208, -256)
                        * horner(
                                g,
                                56250 * (s3 + s1),
                                -(24750 * s4 + 194625 * s2 + 189750),
                                240310 * s1 + 75450 * s3,
                                -(71564 * s2 + 150040),
                                25344 * s1);
            case "DN2" -> horner(x, 1, -12, 32) * (3 * s1 - 4 * g);
            case "DN3" ->
                a
                        * a
                        * horner(x, 1, -64, 1504, -16128, 80640, -171008, 122880)
                        * horner(
                                g,
                                135000 * (s3 + s1),
                                -75 * horner(s * s, 1188, 6418, 6523, 7353, 660) / Math.pow(s, 4),
                                5 * horner(s * s, 54738, 126287, 158555, 35985) / Math.pow(s, 3),
                                -horner(s * s, 239532, 520784, 215985) / (s * s),
                                35640 * (3 * s + 2 / s));
            default -> 1;
        };
    }

    private static double horner(double x, double... coefficients) {
        double sum = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            sum = sum * x + coefficients[k];
        }
        return sum;
    }

    /** With constant coefficients, a row is the product of the symbols of its derivatives. */
    private static double determinant(int p, String kinds, double gamma, double sigma) {
        int degree = 4 * p + 1;
        Taylor one = Taylor.constant(2, degree, 1);
        Taylor[] d = {Taylor.variable(2, degree, 0, 0), Taylor.variable(2, degree, 1, 0)};
        Taylor q = d[0].times(d[0])
                .times(sigma)
                .plus(d[0].times(d[1]).times(2 * gamma))
                .plus(d[1].times(d[1]).times(1 / sigma));
        int[] order = {kinds.charAt(0) == 'D' ? 0 : 1, kinds.charAt(1) == 'D' ? 0 : 1};
        Map<Integer, LocalOperator> walls = new HashMap<>();
        List<int[]> monomials = Box.cube(2, 0, 2 * p).points();
        List<Constraint> all = new ArrayList<>();
        for (int wall = 0; wall < 2; wall++) {
            walls.put(
                    wall,
                    order[wall] == 0
                            ? LocalOperator.zero(2).plus(one)
                            : LocalOperator.zero(2).plus(one, wall));
            Taylor power = order[wall] == 0 ? one : d[wall];
            for (int nu = 0; nu <= p - order[wall]; nu++, power = power.times(q)) {
                Taylor symbol = power;
                for (int mu = 0; mu <= 2 * p; mu++, symbol = symbol.times(d[1 - wall])) {
                    double[] weights = new double[monomials.size()];
                    for (int m = 0; m < weights.length; m++) {
                        int[] e = monomials.get(m);
                        weights[m] = symbol.coefficient(e) * Lagrange.factorial(e[0]) * Lagrange.factorial(e[1]) / 100;
                    }
                    all.add(new Constraint(weights, List.of(new Datum(wall, nu, new int[] {mu * wall, mu * (1 - wall)
                    }))));
                }
            }
        }
        List<double[]> rows = new ArrayList<>();
        for (Constraint row : PublishedCorner.select(new Patch(p, LocalOperator.zero(2), walls, List.of()), all)) {
            rows.add(IntStream.range(0, monomials.size())
                    .mapToDouble(row::weight)
                    .toArray());
        }
        for (int[] node : new Box(new int[] {1 - order[0], 1 - order[1]}, new int[] {p, p}).points()) {
            rows.add(monomials.stream()
                    .mapToDouble(m -> Math.pow(node[0], m[0]) * Math.pow(node[1], m[1]))
                    .toArray());
        }
        assertThat(rows).hasSameSizeAs(monomials);
        return CommonOps_DDRM.det(new DMatrixRMaj(rows.toArray(new double[0][])));
    }
}
