package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.DenseLu;

/**
 * What a three-level step makes of the corrections of some grid lines behind {@link AbsorbingWalls}, with frozen coefficients. It covers
 * the nodes 0..2p from each of the walls that meet, and takes no notice of any other axis.
 */
final class AbsorbingRule {
    /**
     * The slope of Q^j u is its Newton series to the degree 2(p - j), and this share of the next term; by p - 1, and then by j. The degree is
     * the least that keeps the order, since higher ones are unstable. The shares were chosen for the eigenvalues on a half-plane and a
     * quadrant, with cells from 0.1 to 10 times as long as wide. For u itself it is a share of the last term, which only order 8 must damp.
     */
    private static final double[][] SHARES = {{1}, {1, 0}, {1, 0.2, 0.6}, {-0.6, -0.25, 0.3, 0.3}};

    /**
     * A line on one of the walls.
     *
     * @param foot the number of its first node in the cube
     * @param damping the coefficient of the new level in its condition, beside an inward slope of 1
     */
    record Line(int wall, int foot, double damping) {}

    /**
     * Lines that are solved together.
     *
     * @param courants the square of the Courant number across each wall
     */
    record Patch(List<Double> courants, List<Line> lines) {}

    private final int p;
    private final int width;

    // By power of Q, on the nodes of a line: the weights of its slope, those of its correction, and its closed second
    // differences.
    private final double[][] slopes;
    private final double[][] corrections;
    private final double[][][] differences;

    /** What a unit correction adds to the second differences of u. */
    private final double[] kick;

    /** Unless they take differences of {@code fullOrder}, the powers of Q have two orders less each. */
    AbsorbingRule(LineRule rule, int halfWidth, boolean fullOrder) {
        p = halfWidth;
        width = 2 * p + 1;
        slopes = new double[p][];
        corrections = new double[p][];
        differences = new double[p][width][width];
        kick = new double[width];
        for (int j = 0; j < p; j++) {
            slopes[j] = slope(j == 0 ? 2 * p - 1 : 2 * (p - j), SHARES[p - 1][j]);
            corrections[j] = slopes[j].clone();
            BoundaryData.addMultiple(corrections[j], -1, slope(2 * p - 1, 1));
            int reach = fullOrder ? p : p - j;
            double[] weights = Lagrange.centred(2, reach);
            for (int i = 0; i < width; i++) {
                for (int k = i - reach; k < Math.min(i + reach + 1, width); k++) {
                    double weight = weights[k - i + reach];
                    if (k >= 0) {
                        differences[j][i][k] += weight;
                        continue;
                    }
                    double[] ghost = rule.ghost(-k);
                    BoundaryData.addMultiple(differences[j][i], weight, ghost);
                    BoundaryData.addMultiple(differences[j][i], weight * ghost[width], corrections[j]);
                    kick[i] += j == 0 ? weight * ghost[width] : 0;
                }
            }
        }
    }

    private double[] slope(int degree, double share) {
        double[] weights = new double[width];
        for (int k = 1; k <= degree + 1; k++) {
            double term = -(k > degree ? share : 1) / k;
            for (int i = 0; i <= k; i++) {
                weights[i] += term;
                term *= (i - k) / (i + 1.0);
            }
        }
        return weights;
    }

    /** The correction of a line of a power of Q, as weights on its nodes that add up to zero. */
    double[] correction(int power) {
        return corrections[Math.min(power, p - 1)];
    }

    /** The nodes from so many walls. */
    Box cube(int walls) {
        return Box.cube(walls, 0, 2 * p);
    }

    /** For each line, the change of the new level on the cube that removes a defect of 1 there, and leaves the other lines none. */
    double[][] changes(Patch patch) {
        int count = patch.lines.size();
        int size = cube(patch.courants.size()).size();
        double[][] responses = new double[count][size];
        double[][] matrix = new double[count][count];
        for (int k = 0; k < count; k++) {
            Line kicked = patch.lines.get(k);
            double[] power = new double[size];
            for (int i = 0; i < width; i++) {
                power[kicked.foot + i * stride(kicked.wall)] = patch.courants.get(kicked.wall) * kick[i];
            }
            for (int j = 1; j <= p; j++) {
                BoundaryData.addMultiple(responses[k], 2 / Lagrange.factorial(2 * j), power);
                for (int i = 0; j < p && i < count; i++) {
                    Line line = patch.lines.get(i);
                    matrix[i][k] +=
                            along(slopes[j], power, line.foot, stride(line.wall)) / Lagrange.factorial(2 * j + 1);
                }
                power = j < p ? applied(differences[j], patch.courants, power) : power;
            }
            for (int i = 0; i < count; i++) {
                matrix[i][k] += (i == k ? 1 : 0) + patch.lines.get(i).damping * responses[k][patch.lines.get(i).foot];
            }
        }
        DenseLu factors = new DenseLu(matrix);
        double[][] changes = new double[count][size];
        for (int i = 0; i < count; i++) {
            double[] defects = new double[count];
            defects[i] = -1;
            double[] found = factors.solve(defects);
            for (int k = 0; k < count; k++) {
                BoundaryData.addMultiple(changes[i], found[k], responses[k]);
            }
        }
        return changes;
    }

    private int stride(int wall) {
        return (int) Math.pow(width, wall);
    }

    private double[] applied(double[][] rows, List<Double> courants, double[] u) {
        double[] image = new double[u.length];
        for (int wall = 0; wall < courants.size(); wall++) {
            int stride = stride(wall);
            double courant = courants.get(wall);
            Arrays.setAll(
                    image,
                    i -> image[i]
                            + courant * along(rows[i / stride % width], u, i - i / stride % width * stride, stride));
        }
        return image;
    }

    private static double along(double[] weights, double[] u, int foot, int stride) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * u[foot + k * stride];
        }
        return sum;
    }
}
