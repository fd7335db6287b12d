package org.lcbc.api.field;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lcbc.api.status.Experimental;

/** Weights of polynomial interpolation, from which every difference formula here is derived. */
@Experimental
public final class Lagrange {
    private static final Map<Integer, double[][]> CENTRED = new ConcurrentHashMap<>();

    private Lagrange() {}

    /** The nodes {@code first, first + spacing, ...}. */
    public static double[] nodes(double first, double spacing, int count) {
        double[] nodes = new double[count];
        Arrays.setAll(nodes, i -> first + i * spacing);
        return nodes;
    }

    /** {@code [k][j]} is the weight of the value at node j in the interpolant's k-th derivative at x. */
    public static double[][] derivatives(double[] nodes, double x) {
        int n = nodes.length;
        double[][] weights = new double[n][n];
        for (int j = 0; j < n; j++) {
            double[] polynomial = new double[n];
            polynomial[0] = 1;
            double denominator = 1;
            for (int m = 0; m < n; m++) {
                if (m != j) {
                    for (int k = n - 1; k >= 0; k--) {
                        polynomial[k] = (x - nodes[m]) * polynomial[k] + (k > 0 ? polynomial[k - 1] : 0);
                    }
                    denominator *= nodes[j] - nodes[m];
                }
            }
            for (int k = 0; k < n; k++) {
                weights[k][j] = polynomial[k] * factorial(k) / denominator;
            }
        }
        return weights;
    }

    /** The weights of the centred difference on 2 halfWidth + 1 nodes of unit spacing. */
    public static double[] centred(int derivative, int halfWidth) {
        return CENTRED.computeIfAbsent(halfWidth, half -> derivatives(nodes(-half, 1, 2 * half + 1), 0))[derivative]
                .clone();
    }

    /** n!, which turns a Taylor coefficient into a derivative. */
    public static double factorial(int n) {
        double product = 1;
        for (int k = 2; k <= n; k++) {
            product *= k;
        }
        return product;
    }
}
