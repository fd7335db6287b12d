package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.model.Model;

/** Gaussian elimination on the second-order coefficients, as fields. The operator is elliptic if no pivot changes sign. */
public final class Ellipticity {
    private Ellipticity() {}

    /** Eliminates in the matrix [A b; b 0], and returns its diagonal. The last entry is then -b A^-1 b. */
    private static List<Field> pivots(Operator operator, int d) {
        Field[][] m = new Field[d + 1][d + 1];
        for (int i = 0; i <= d; i++) {
            for (int j = i; j <= d; j++) {
                m[i][j] = j < d ? operator.secondDerivative(i, j) : i < d ? operator.derivative(i) : Field.ZERO;
            }
        }
        List<Field> pivots = new ArrayList<>();
        for (int k = 0; k <= d; k++) {
            pivots.add(m[k][k]);
            for (int i = k + 1; i <= d; i++) {
                for (int j = i; j <= d; j++) {
                    m[i][j] = m[i][j].minus(m[k][i].dividedBy(m[k][k]).times(m[k][j]));
                }
            }
        }
        return pivots;
    }

    static Field drift(Operator operator, int dimension) {
        return pivots(operator, dimension).get(dimension).negate();
    }

    /** The model's operator with a positive second-order part. A steady equation may have been written either way. */
    public static Operator positive(Model model, Geometry geometry) {
        int d = geometry.dimension();
        Operator operator = model.operator();
        List<Field> pivots = pivots(operator, d);
        Chart chart = geometry.chart();
        List<Field> tests = new ArrayList<>(List.of(chart.pull(pivots.get(0))));
        Field all = Field.ZERO;
        for (int k = 0; k < d; k++) {
            tests.add(chart.pull(pivots.get(k).dividedBy(operator.secondDerivative(k, k))));
            tests.add(chart.pull(pivots.get(k).dividedBy(pivots.get(0))));
            for (int l = 0; l <= k; l++) {
                all = all.plus(operator.secondDerivative(k, l));
            }
        }
        tests.add(chart.pull(all));
        Lattice nodes = geometry.nodes();
        List<Extent> extents = geometry.sampler(tests).survey(nodes, 0);
        int flaw = extents.get(tests.size() - 1).flaw;
        if (flaw >= 0) {
            throw model.refuse(
                    "equation",
                    "a coefficient is not finite at " + geometry.describe(nodes.point(flaw, 0))
                            + ". Change the formula so that it has a value on the whole domain.");
        }
        Extent lead = extents.get(0);
        boolean negative = lead.max < 0;
        int bad = negative || lead.min > 0 ? -1 : lead.minAt;
        for (int k = 1; k < tests.size() - 1 && bad < 0; k++) {
            Extent test = extents.get(k);
            bad = test.flaw >= 0 ? test.flaw : test.min > (k % 2 == 1 ? 1e-12 : 0) ? -1 : test.minAt;
        }
        if (bad >= 0) {
            throw model.refuse(
                    "equation",
                    "the operator is not elliptic at " + geometry.describe(nodes.point(bad, 0))
                            + ". The coefficients of"
                            + " the second derivatives in space must form a definite matrix on the whole domain, its"
                            + " boundary included. Write a wave equation with u_tt, and a heat equation with u_t.");
        }
        if (negative && model.kind() != EquationKind.STEADY) {
            throw model.refuse(
                    "equation",
                    "the elliptic operator has the wrong sign, which makes the problem ill-posed. With the time derivative"
                            + " alone on the left, the second derivatives need positive coefficients.");
        }
        return negative ? operator.times(Field.constant(-1)) : operator;
    }
}
