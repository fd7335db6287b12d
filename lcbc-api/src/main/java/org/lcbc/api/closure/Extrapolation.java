package org.lcbc.api.closure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Taylor;

/**
 * Behind a Dirichlet wall, or behind several walls, it extends the nodes 0..2p. Otherwise it extends
 * L + (u' - L'(0)) w / w'(0), where L interpolates the nodes 0..2p-1, w vanishes on them, and the condition gives the
 * slope u'.
 */
final class Extrapolation implements GhostRule {
    private final Patch patch;
    private final int p;
    private final int wall;
    private final Box nodes;
    private final List<Datum> data;

    Extrapolation(Patch patch) {
        this.patch = patch;
        p = patch.halfWidth();
        wall = patch.walls().get(0);
        Box box = Box.cube(patch.dimension(), -p, p);
        for (int axis : patch.walls()) {
            box = box.with(axis, 0, 2 * p);
        }
        nodes = box;
        data = patch.walls().size() > 1
                ? List.of()
                : patch.monomials().with(wall, 0, 0).points().stream()
                        .map(mu -> new Datum(wall, 0, mu))
                        .toList();
    }

    @Override
    public List<int[]> nodes() {
        return nodes.points();
    }

    @Override
    public List<Datum> data() {
        return data;
    }

    @Override
    public double[] weights(int target) {
        int[] ghost = patch.targets().get(target);
        if (patch.walls().size() > 1) {
            double[][] lines = new double[ghost.length][];
            Arrays.setAll(
                    lines, axis -> Lagrange.derivatives(Lagrange.nodes(nodes.low(axis), 1, 2 * p + 1), ghost[axis])[0]);
            return nodes.points().stream()
                    .mapToDouble(node -> IntStream.range(0, node.length)
                            .mapToDouble(axis -> lines[axis][node[axis] - nodes.low(axis)])
                            .reduce(1, (a, b) -> a * b))
                    .toArray();
        }
        int count = 2 * p + 1 - patch.condition(wall).order();
        double[] line = Lagrange.nodes(0, 1, count);
        double[] weights = new double[nodes.size() + data.size()];
        addLine(weights, ghost, wall, 0, 1, Lagrange.derivatives(line, ghost[wall])[0]);
        if (count == 2 * p) {
            double response = ghost[wall];
            for (int j = 1; j < count; j++) {
                response *= 1 - (double) ghost[wall] / j;
            }
            addLine(weights, ghost, wall, 0, -response, Lagrange.derivatives(line, 0)[1]);
            int[] foot = ghost.clone();
            foot[wall] = 0;
            addSlope(weights, foot, response);
        }
        return weights;
    }

    /** Adds a multiple of the slope across the wall at one of its nodes: g less the other terms of B u. */
    private void addSlope(double[] weights, int[] foot, double multiple) {
        LocalOperator condition = patch.condition(wall);
        double[] offset = Arrays.stream(foot).asDoubleStream().toArray();
        for (int term = 0; term < condition.terms(); term++) {
            Taylor coefficient = condition.coefficient(term);
            int axis = term - 1;
            if (coefficient == null || axis == wall) {
                continue;
            }
            double factor = -multiple * coefficient.at(offset);
            if (term == 0) {
                weights[nodes.number(foot)] += factor;
            } else {
                double[] slope = Lagrange.derivatives(Lagrange.nodes(-p, 1, 2 * p + 1), foot[axis])[1];
                addLine(weights, foot, axis, -p, factor, slope);
            }
        }
        for (int m = 0; m < data.size(); m++) {
            double weight = multiple;
            for (int axis = 0; axis < foot.length; axis++) {
                int mu = data.get(m).derivative(axis);
                weight *= Math.pow(foot[axis], mu) / Lagrange.factorial(mu);
            }
            weights[nodes.size() + m] = weight;
        }
    }

    private void addLine(double[] weights, int[] through, int axis, int first, double factor, double[] line) {
        int[] node = through.clone();
        for (int j = 0; j < line.length; j++) {
            node[axis] = first + j;
            weights[nodes.number(node)] += factor * line[j];
        }
    }
}
