package org.lcbc.face;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.closure.LocalOperator;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Taylor;

/**
 * The rows d^mu B Q^nu u = d^mu R_nu of one wall: tangential derivatives mu = 0..2p along each other axis, for nu =
 * 0..p if B has no derivative, and 0..p-1 if it has. These are the paper's (43c) and (59b), formed exactly where its
 * algorithm 3 takes differences. A stiff Robin wall counts as one without a derivative, and its last rows lose the terms beyond the polynomial's degree.
 *
 * <p>With B Q^nu = sum of A_alpha d^alpha, the term A_alpha[kappa] x^kappa d^alpha takes the monomial x^beta to a
 * multiple of x^mu when beta = mu - kappa + alpha. So each row is read off the coefficients, and no basis polynomial is
 * pushed through the operators.
 */
final class CompatibilityRows {
    private CompatibilityRows() {}

    /** The rows from the power {@code first} of Q on. */
    static List<Constraint> of(Patch patch, int wall, int first) {
        LocalOperator condition = patch.wholeCondition(wall);
        List<int[]> tangential = patch.monomials().with(wall, 0, 0).points();
        List<Constraint> rows = new ArrayList<>();
        LocalOperator power = patch.operator();
        for (int nu = first; nu <= patch.halfWidth() - patch.condition(wall).order(); nu++) {
            if (nu > 1) {
                power = patch.operator().after(power);
            }
            LocalOperator composed = nu == 0 ? condition : condition.order() == 0 ? power : condition.after(power);
            double[][] weights = weights(composed, wall, tangential.size(), 2 * patch.halfWidth() + 1);
            for (int m = 0; m < weights.length; m++) {
                rows.add(new Constraint(weights[m], List.of(new Datum(wall, nu, tangential.get(m)))));
            }
        }
        return rows;
    }

    private static double[][] weights(LocalOperator operator, int wall, int count, int width) {
        double[] factorial = new double[width];
        Arrays.setAll(factorial, Lagrange::factorial);
        double[][] rows = new double[count][count * width];
        // The rows and monomials that one coefficient reaches, built up axis by axis.
        int[] row = new int[count];
        int[] monomial = new int[count];
        double[] weight = new double[count];
        for (int term = 0; term < operator.terms(); term++) {
            Taylor coefficient = operator.coefficient(term);
            for (int kappa = 0; coefficient != null && kappa < coefficient.terms(); kappa++) {
                if (coefficient.term(kappa) == 0 || coefficient.exponent(kappa, wall) > 0) {
                    continue;
                }
                int reached = 1;
                row[0] = 0;
                monomial[0] = 0;
                weight[0] = coefficient.term(kappa);
                for (int axis = 0, rowStride = 1, stride = 1; axis < operator.dimension(); axis++, stride *= width) {
                    int alpha = operator.order(term, axis);
                    int shift = coefficient.exponent(kappa, axis);
                    int choices = axis != wall ? Math.max(0, width - Math.max(alpha, shift)) : alpha < width ? 1 : 0;
                    for (int rest = choices - 1; rest >= 0; rest--) {
                        double factor = factorial[rest + shift] * factorial[rest + alpha] / factorial[rest];
                        for (int k = 0; k < reached; k++) {
                            row[rest * reached + k] = row[k] + (rest + shift) * rowStride;
                            monomial[rest * reached + k] = monomial[k] + (rest + alpha) * stride;
                            weight[rest * reached + k] = weight[k] * factor;
                        }
                    }
                    reached *= choices;
                    rowStride *= axis == wall ? 1 : width;
                }
                for (int k = 0; k < reached; k++) {
                    rows[row[k]][monomial[k]] += weight[k];
                }
            }
        }
        return rows;
    }
}
