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
 * 0..p if B has no derivative, and 0..p-1 if it has.
 *
 * <p>With B Q^nu = sum of A_alpha d^alpha, the term A_alpha[kappa] x^kappa d^alpha takes the monomial x^beta to a
 * multiple of x^mu when beta = mu - kappa + alpha. So each row is read off the coefficients, and no basis polynomial is
 * pushed through the operators.
 */
final class CompatibilityRows {
    private CompatibilityRows() {}

    /** The rows from the power {@code first} of Q on. */
    static List<Constraint> of(Patch patch, int wall, int first) {
        LocalOperator condition = patch.condition(wall);
        List<int[]> tangential = patch.monomials().with(wall, 0, 0).points();
        List<Constraint> rows = new ArrayList<>();
        LocalOperator power = patch.operator();
        for (int nu = first; nu <= patch.halfWidth() - condition.order(); nu++) {
            if (nu > 1) {
                power = patch.operator().after(power);
            }
            LocalOperator composed = nu == 0 ? condition : condition.after(power);
            double[][] weights = weights(composed, wall, tangential, 2 * patch.halfWidth() + 1);
            for (int m = 0; m < weights.length; m++) {
                rows.add(new Constraint(weights[m], List.of(new Datum(wall, nu, tangential.get(m)))));
            }
        }
        return rows;
    }

    private static double[][] weights(LocalOperator operator, int wall, List<int[]> tangential, int width) {
        int dimension = operator.dimension();
        double[] factorial = new double[width];
        Arrays.setAll(factorial, Lagrange::factorial);
        double[][] rows = new double[tangential.size()][tangential.size() * width];
        for (int term = 0; term < operator.terms(); term++) {
            Taylor coefficient = operator.coefficient(term);
            for (int kappa = 0; coefficient != null && kappa < coefficient.terms(); kappa++) {
                if (coefficient.term(kappa) == 0 || coefficient.exponent(kappa, wall) > 0) {
                    continue;
                }
                for (int m = 0; m < rows.length; m++) {
                    int[] mu = tangential.get(m);
                    double weight = coefficient.term(kappa);
                    int monomial = 0;
                    for (int axis = dimension - 1; axis >= 0 && monomial >= 0; axis--) {
                        int rest = mu[axis] - coefficient.exponent(kappa, axis);
                        int beta = rest + operator.order(term, axis);
                        if (rest < 0 || beta >= width) {
                            monomial = -1;
                        } else {
                            monomial = monomial * width + beta;
                            weight *= factorial[mu[axis]] * factorial[beta] / factorial[rest];
                        }
                    }
                    if (monomial >= 0) {
                        rows[m][monomial] += weight;
                    }
                }
            }
        }
        return rows;
    }
}
