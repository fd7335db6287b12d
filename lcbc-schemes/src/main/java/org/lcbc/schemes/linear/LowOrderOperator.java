package org.lcbc.schemes.linear;

import java.util.Arrays;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;

/**
 * The second-order stand-in for shift - Q that multigrid works on.
 *
 * <p>At a flux wall the condition eliminates the ghost of the second difference, and other derivatives are one-sided,
 * as in a finite-volume scheme. Rows are weighted by the cell's volume in the metric of Q, halved at each wall, which
 * makes the matrix nearly symmetric. Diffusion is raised where advection would break the maximum principle.
 */
final class LowOrderOperator {
    final CompactMatrix matrix;

    /** The weight of each row. */
    final double[] weights;

    private final LinearSystem system;
    private final MappedOperator operator;

    /** At the current node, along each axis: 1 or -1 for the inward direction at a wall, else 0. */
    private final int[] inward;

    /** At the current node, along each axis: the cell's width, with the capacity of a wall that stores, and the diffusion. */
    private final double[] widths;

    private final double[] diffusions;

    private final double[] stencil;

    LowOrderOperator(LinearSystem system, double shift) {
        this.system = system;
        operator = system.kernel().operator();
        Grid fine = operator.grid();
        Box box = operator.unknowns();
        Grid grid = CompactMatrix.gridLike(fine, CompactMatrix.cells(fine), Box.nodes(fine));
        matrix = new CompactMatrix(grid, box, operator.ranks());
        weights = new double[grid.size()];
        inward = new int[grid.dimension()];
        widths = new double[inward.length];
        diffusions = new double[inward.length];
        stencil = new double[matrix.offsets.length];
        for (int row = 0; row < box.rows(); row++) {
            int[] node = box.point(row * box.length(0));
            int from = fine.index(node);
            int to = grid.index(node);
            for (; node[0] <= box.high(0); node[0]++, from++, to++) {
                Arrays.fill(stencil, 0);
                stencil[matrix.centre] = operator.value().at(from) - shift;
                weights[to] = build(node, from);
                for (int s = 0; s < stencil.length; s++) {
                    if (stencil[s] != 0) {
                        matrix.entries(s)[to] = -weights[to] * stencil[s];
                    }
                }
            }
        }
        matrix.agreeOnDirections();
    }

    /** Adds the derivative terms of Q at a node to the stencil, and returns the row's weight. */
    private double build(int[] node, int index) {
        Grid grid = matrix.grid;
        double volume = 1;
        for (int k = 0; k < node.length; k++) {
            inward[k] = grid.isPeriodic(k) ? 0 : node[k] == 0 ? 1 : node[k] == grid.cells(k) ? -1 : 0;
            widths[k] = inward[k] == 0
                    ? 1
                    : 0.5 - Math.min(0, system.boundaryCurvature(Face.of(k, inward[k] < 0), k, index));
            volume *= operator.second(k, k).at(index) / (widths[k] * widths[k]);
        }
        for (int k = 0; k < node.length; k++) {
            diffusions[k] = Math.max(
                    operator.second(k, k).at(index), Math.abs(operator.first(k).at(index)) / 2);
            for (int l = 0; l < node.length; l++) {
                if (l != k && inward[l] != 0 && inward[k] == 0) {
                    diffusions[k] += operator.second(l, l).at(index)
                            / widths[l]
                            * system.boundaryCurvature(Face.of(l, inward[l] < 0), k, index);
                }
            }
            diffusions[k] = Math.max(0, diffusions[k]);
        }
        int centre = matrix.centre;
        for (int k = 0; k < node.length; k++) {
            double advection = operator.first(k).at(index);
            double diffusion = inward[k] == 0 ? diffusions[k] : diffusions[k] / (2 * widths[k]);
            int step = CompactMatrix.step(k);
            stencil[centre] -= 2 * diffusion;
            if (inward[k] == 0) {
                stencil[centre + step] += diffusion;
                stencil[centre - step] += diffusion;
            } else {
                stencil[centre + inward[k] * step] += 2 * diffusion;
                Face face = Face.of(k, inward[k] < 0);
                for (int l = 0; l < node.length; l++) {
                    double term = 2 * diffusion * system.boundaryCoefficient(face, l, index);
                    if (l == k) {
                        stencil[centre] += term;
                    } else {
                        addSlope(centre, l, term);
                    }
                }
            }
            addSlope(centre, k, advection);
            for (int l = 0; l < k; l++) {
                double mixed = 2 * operator.second(k, l).at(index) / (inward[k] == 0 ? 2 : 1);
                addSlope(centre + (inward[k] < 0 ? 0 : step), l, mixed);
                addSlope(centre - (inward[k] > 0 ? 0 : step), l, -mixed);
            }
        }
        return 1 / Math.sqrt(volume);
    }

    private void addSlope(int around, int axis, double factor) {
        int step = CompactMatrix.step(axis);
        double weight = inward[axis] == 0 ? factor / 2 : factor;
        stencil[around + (inward[axis] < 0 ? 0 : step)] += weight;
        stencil[around - (inward[axis] > 0 ? 0 : step)] -= weight;
    }
}
