package org.lcbc.engine.wall;

import java.util.Arrays;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.NodalFunction;

/** Newton's method on one scalar equation at each node of a face. */
final class NodalRoots {
    private static final int MOST_STEPS = 100;

    /** After a step this small beside the root, the next would be rounding. */
    private static final double CONVERGED = 1e-9;

    private NodalRoots() {}

    /**
     * The x at each wanted node for which a function, plus an offset, vanishes when x times the direction is added to its inputs.
     * It is NaN where none was found, and 0 where none was wanted. The inputs are changed.
     */
    static double[] find(
            NodalFunction function,
            Moment moment,
            double[][] inputs,
            double[] direction,
            double[] offset,
            boolean[] wanted) {
        double[] roots = new double[wanted.length];
        if (function.solvesInOneStep()) {
            double[][] found = function.evaluate(moment, inputs, false);
            for (int k = 0; k < direction.length; k++) {
                if (direction[k] != 0) {
                    BoundaryData.addMultiple(roots, direction[k], found[1 + k]);
                }
            }
            for (int i = 0; i < roots.length; i++) {
                double residual = found[0][i] + offset[i];
                double root = !wanted[i] || residual == 0 ? 0 : -residual / roots[i];
                roots[i] = Double.isFinite(root) ? root : Double.NaN;
            }
            return roots;
        }
        double[] steps = new double[wanted.length];
        double[] least = new double[wanted.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        boolean[] open = wanted.clone();
        boolean any = true;
        for (int count = 0; any && count < MOST_STEPS; count++) {
            double[][] found = function.evaluate(moment, inputs, false);
            any = false;
            for (int i = 0; i < roots.length; i++) {
                if (!open[i]) {
                    continue;
                }
                double residual = found[0][i] + offset[i];
                double slope = 0;
                double size = Math.abs(roots[i]);
                for (int k = 0; k < direction.length; k++) {
                    slope += direction[k] == 0 ? 0 : direction[k] * found[1 + k][i];
                    size += direction[k] == 0 ? 0 : Math.abs(inputs[k][i]);
                }
                double move;
                if (count > 0 && !(Math.abs(residual) < least[i])) {
                    steps[i] /= 2;
                    move = -steps[i];
                } else {
                    least[i] = Math.abs(residual);
                    steps[i] = residual == 0 ? 0 : -residual / slope;
                    move = steps[i];
                    open[i] = Double.isFinite(move) && Math.abs(move) > CONVERGED * size;
                }
                roots[i] = Double.isFinite(move) ? roots[i] + move : Double.NaN;
                for (int k = 0; open[i] && k < direction.length; k++) {
                    inputs[k][i] += direction[k] * move;
                }
                any |= open[i];
            }
        }
        for (int i = 0; any && i < roots.length; i++) {
            roots[i] = open[i] ? Double.NaN : roots[i];
        }
        return roots;
    }
}
