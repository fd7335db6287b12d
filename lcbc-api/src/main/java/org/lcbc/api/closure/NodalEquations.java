package org.lcbc.api.closure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;

/**
 * Writes constraints in the Lagrange basis of a patch's (2p+1)^d nodes. The unknowns are the values at the nodes that
 * are not known. What depends only on the shape of the patch is worked out once.
 */
final class NodalEquations {
    private static final Map<List<Integer>, NodalEquations> SHAPES = new ConcurrentHashMap<>();

    private final Box nodes;
    private final List<int[]> known = new ArrayList<>();
    private final int unknowns;

    /** For each node, its number among the unknowns, or the complement of its number among the known. */
    private final int[] column;

    /** {@code [k][j]}: the weight of node j in the Taylor coefficient k, along one axis. */
    private final double[][] basis;

    /** The Taylor coefficients of total degree above 2p, each as a row of unit length on the unknowns and the known. */
    private final List<double[][]> highDegrees = new ArrayList<>();

    private NodalEquations(int p, List<Integer> firstKnown) {
        nodes = Box.cube(firstKnown.size(), -p, p);
        Box inside = nodes;
        for (int axis = 0; axis < firstKnown.size(); axis++) {
            inside = inside.with(axis, firstKnown.get(axis), p);
        }
        column = new int[nodes.size()];
        for (int node = 0; node < column.length; node++) {
            int[] offset = nodes.point(node);
            column[node] = inside.number(offset) >= 0 ? ~known.size() : node - known.size();
            if (column[node] < 0) {
                known.add(offset);
            }
        }
        unknowns = column.length - known.size();
        double[][] derivatives = Lagrange.derivatives(Lagrange.nodes(-p, 1, 2 * p + 1), 0);
        basis = new double[derivatives.length][];
        Arrays.setAll(basis, k -> LocalSystem.times(1 / Lagrange.factorial(k), derivatives[k]));
        Box monomials = Box.cube(firstKnown.size(), 0, 2 * p);
        for (int m = 0; m < monomials.size(); m++) {
            if (Arrays.stream(monomials.point(m)).sum() > 2 * p) {
                double[] unit = new double[monomials.size()];
                unit[m] = 1;
                double[] row = toNodes(unit);
                highDegrees.add(split(row, 1 / Math.sqrt(LocalSystem.dot(row, row))));
            }
        }
    }

    static LocalSystem of(Patch patch, List<Constraint> rows, int[] firstKnown, double penalty) {
        int p = patch.halfWidth();
        List<Integer> first = new ArrayList<>(Collections.nCopies(patch.dimension(), -p));
        patch.walls().forEach(axis -> first.set(axis, firstKnown[axis]));
        List<Integer> key = new ArrayList<>(first);
        key.add(p);
        return SHAPES.computeIfAbsent(key, k -> new NodalEquations(p, first)).system(patch, rows, penalty);
    }

    private LocalSystem system(Patch patch, List<Constraint> rows, double penalty) {
        double[][] targets = new double[patch.targets().size()][unknowns];
        for (int t = 0; t < targets.length; t++) {
            targets[t][column[nodes.number(patch.targets().get(t))]] = 1;
        }
        LocalSystem system = new LocalSystem(Collections.unmodifiableList(known), unknowns, targets);
        for (Constraint constraint : rows) {
            double[] row = toNodes(constraint.weights());
            double square = LocalSystem.dot(row, row);
            double scale = square == 0 ? 0 : 1 / Math.sqrt(square);
            double[][] sides = split(row, scale);
            system.add(sides[0], sides[1], constraint.data(), scale);
        }
        for (int k = 0; penalty > 1e-12 && k < highDegrees.size(); k++) {
            double[][] sides = highDegrees.get(k);
            system.add(LocalSystem.times(penalty, sides[0]), LocalSystem.times(penalty, sides[1]), List.of(), 0);
        }
        return system;
    }

    /** Turns weights on Taylor coefficients into weights on nodal values, one axis at a time. */
    private double[] toNodes(double[] weights) {
        int width = basis.length;
        double[] row = weights;
        for (int stride = 1; stride < row.length; stride *= width) {
            double[] next = new double[row.length];
            for (int block = 0; block < row.length; block += stride * width) {
                for (int power = 0; power < width; power++) {
                    double[] line = basis[power];
                    for (int i = block; i < block + stride; i++) {
                        double weight = row[i + power * stride];
                        for (int j = 0; weight != 0 && j < width; j++) {
                            next[i + j * stride] += weight * line[j];
                        }
                    }
                }
            }
            row = next;
        }
        return row;
    }

    private double[][] split(double[] row, double scale) {
        double[][] sides = {new double[unknowns], new double[known.size()]};
        for (int node = 0; node < row.length; node++) {
            if (column[node] >= 0) {
                sides[0][column[node]] = scale * row[node];
            } else {
                sides[1][~column[node]] = -scale * row[node];
            }
        }
        return sides;
    }
}
