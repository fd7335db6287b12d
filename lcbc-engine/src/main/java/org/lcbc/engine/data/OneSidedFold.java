package org.lcbc.engine.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.field.Lagrange;

/**
 * Folding a rough term back at a wall keeps its integral only if the ghosts are reflections. Extrapolated ghosts weigh the first
 * nodes differently, by up to a half. So those nodes get the values with which the one-sided differences give the solution of
 * u'' = f that the reflected ones would.
 */
final class OneSidedFold {
    /** The scheme's second difference is P times the plain one. The inverse of P fades fivefold or more with each node. */
    static final int REACH = 14;

    private static final int SWEEPS = 60;

    private OneSidedFold() {}

    /**
     * {@code [i][j]} is what node i gains from the folded value at node j, on a line of so many cells.
     *
     * @param parity 1 for an even fold and -1 for an odd one
     * @param matched the order of the derivative that the wall's row sets; 0 if it has no row
     */
    static double[][] of(LineRule rule, int p, int cells, int parity, int matched) {
        int length = Math.min(cells, 2 * p + REACH) + 1;
        double[] second = Lagrange.centred(2, p);

        double[][] gains = new double[p][length];
        for (int j = parity > 0 ? 0 : 1; j < length; j++) {
            double[] u = solution(p, j, parity);
            double[] fitted = Arrays.copyOf(u, 2 * p + 2);
            if (matched > 0) {
                double[] atWall = rule.derivative(matched);
                fitted[2 * p + 1] = ((matched == 2 && j == 0 ? 1 : 0) - dot(atWall, fitted)) / atWall[2 * p + 1];
            }
            for (int ghost = 1; ghost <= p; ghost++) {
                double change = dot(rule.ghost(ghost), fitted) - parity * u[ghost];
                for (int i = matched == 0 || parity < 0 ? 1 : 0; i + ghost <= p; i++) {
                    gains[i][j] += second[p - i - ghost] * change;
                }
            }
        }
        return gains;
    }

    /**
     * For each node of an even fold, by how much its distance from the wall exceeds the one at which the reflected differences feel
     * a value there.
     */
    static double[] momentDefects(int p, int cells) {
        return IntStream.rangeClosed(0, Math.min(cells, 2 * p + REACH))
                .mapToDouble(node -> {
                    double[] curvature = curvature(p, node, 1);
                    return node - dot(Lagrange.nodes(0, 1, curvature.length), curvature);
                })
                .toArray();
    }

    /** The plain second differences of the reflected solution for a unit value at one node. */
    private static double[] curvature(int p, int node, int parity) {
        double[] second = Lagrange.centred(2, p);
        double[] smoothing = new double[p];
        Arrays.setAll(
                smoothing,
                k -> IntStream.rangeClosed(k + 1, p)
                        .mapToDouble(m -> (m - k) * second[p + m])
                        .sum());
        double[] curvature = new double[2 * (p + REACH) + 1];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < curvature.length; i++) {
                double residual = i == node ? 1 : 0;
                for (int k = 1 - p; k < p && i + k < curvature.length; k++) {
                    residual -= smoothing[Math.abs(k)] * (i + k < 0 ? parity : 1) * curvature[Math.abs(i + k)];
                }
                curvature[i] += i == 0 && parity < 0 ? 0 : residual / smoothing[0];
            }
        }
        return curvature;
    }

    /** The first nodes of that solution. */
    private static double[] solution(int p, int node, int parity) {
        double[] curvature = curvature(p, node, parity);
        double[] u = new double[2 * p + 1];
        u[1] = curvature[0] / 2;
        for (int i = 1; i < 2 * p; i++) {
            u[i + 1] = 2 * u[i] - u[i - 1] + curvature[i];
        }
        return u;
    }

    private static double dot(double[] weights, double[] values) {
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * values[k])
                .sum();
    }
}
