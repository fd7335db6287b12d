package org.lcbc.engine.grid;

import java.util.Arrays;
import org.lcbc.api.field.Lagrange;

/** The basis of centred interpolation of degree 2p - 1 within one cell: the weights of the nodes 1 - p to p. */
public final class Cardinal implements CellQuadrature.Basis {
    private final int p;
    private final double[] scales;

    public Cardinal(int p) {
        this.p = p;
        scales = new double[2 * p];
        Arrays.setAll(scales, a -> (a % 2 == 0 ? -1 : 1) / (Lagrange.factorial(a) * Lagrange.factorial(2 * p - 1 - a)));
    }

    @Override
    public void at(double share, double[] values) {
        double product = 1;
        for (int a = 0; a < 2 * p; a++) {
            values[a] = scales[a] * product;
            product *= share - (a + 1 - p);
        }
        product = 1;
        for (int a = 2 * p - 1; a >= 0; a--) {
            values[a] *= product;
            product *= share - (a + 1 - p);
        }
    }
}
