package org.lcbc.face;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.LocalOperator;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Taylor;

/** The face determinants of the paper's first solvability theorem, as functions of xi = c1 dx / c11. */
class DeterminantTest {
    private static final double[][] DIRICHLET = {
        {1, -1 / 2.0},
        {1, -3 / 2.0, 1 / 2.0, -1 / 18.0},
        {1, -3, 11 / 4.0, -1691 / 1440.0, 121 / 480.0, -11 / 400.0, 1 / 800.0}
    };
    private static final double[][] NEUMANN = {{1}, {1, -2 / 9.0}, {1, -23 / 30.0, 11 / 75.0, -1 / 100.0}};

    @ParameterizedTest
    @CsvSource({"1,true", "2,true", "3,true", "1,false", "2,false", "3,false"})
    void matchesThePublishedPolynomial(int p, boolean dirichlet) {
        double[] factor = (dirichlet ? DIRICHLET : NEUMANN)[p - 1];
        for (double xi : new double[] {-1.3, -0.4, 0.25, 0.8, 1.5}) {
            double root = 0;
            for (int k = 0; k < factor.length; k++) {
                root += factor[k] * Math.pow(xi, k);
            }
            assertThat(determinant(p, dirichlet, xi) / determinant(p, dirichlet, 0))
                    .isCloseTo(Math.pow(root, 2 * p + 1), withinPercentage(1e-5));
        }
    }

    /** The rows and the nodes, on the monomials. The other coefficients are not zero, and must not matter. */
    private static double determinant(int p, boolean dirichlet, double xi) {
        DoubleFunction<Taylor> c = value -> Taylor.constant(2, 2 * p, value);
        LocalOperator q = LocalOperator.zero(2)
                .plus(c.apply(1.5), 0, 0)
                .plus(c.apply(0.2), 0, 1)
                .plus(c.apply(0.7), 1, 1)
                .plus(c.apply(1.5 * xi), 0)
                .plus(c.apply(0.3), 1)
                .plus(c.apply(-0.1));
        LocalOperator b = dirichlet
                ? LocalOperator.zero(2).plus(c.apply(1))
                : LocalOperator.zero(2).plus(c.apply(1), 0);
        Patch patch = new Patch(p, q, Map.of(0, b), List.of());
        List<int[]> monomials = patch.monomials().points();
        List<double[]> rows = new ArrayList<>();
        for (Constraint row : CompatibilityRows.of(patch, 0, dirichlet ? 1 : 0)) {
            rows.add(IntStream.range(0, monomials.size())
                    .mapToDouble(m -> row.weight(m) / 100)
                    .toArray());
        }
        for (int[] node : Box.cube(2, -p, p).with(0, 0, p).points()) {
            rows.add(monomials.stream()
                    .mapToDouble(m -> Math.pow(node[0], m[0]) * Math.pow(node[1], m[1]))
                    .toArray());
        }
        return CommonOps_DDRM.det(new DMatrixRMaj(rows.toArray(new double[0][])));
    }
}
