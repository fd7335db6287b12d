package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;

/** Gaussian elimination, as fields, in [A b; b 0], where A and b are the second- and first-order coefficients. */
public final class Pivots {
    private Pivots() {}

    /** The diagonal after elimination: d pivots of A, and then -b A^-1 b. */
    public static List<Field> of(Operator operator, int d) {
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
}
