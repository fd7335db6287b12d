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
 * Writes constraints in the Lagrange basis of a patch's (2p+1)^d nodes, as the paper's polynomial (18) and
 * system (54) do. The unknowns are the values at the nodes that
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

    /** A row of unit length on the unknowns and the known, and the factor that gave it that length. */
    private record Row(double[] left, double[] right, double scale) {}

    /** The rows of the Taylor coefficients of total degree above 2p. */
    private final List<Row> highDegrees;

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
        basis = Lagrange.derivatives(Lagrange.nodes(-p, 1, 2 * p + 1), 0);
        for (int k = 0; k < basis.length; k++) {
            for (int j = 0; j < basis.length; j++) {
                basis[k][j] /= Lagrange.factorial(k);
            }
        }
        Box monomials = Box.cube(firstKnown.size(), 0, 2 * p);
        List<double[]> units = new ArrayList<>();
        for (int m = 0; m < monomials.size(); m++) {
            if (Arrays.stream(monomials.point(m)).sum() > 2 * p) {
                units.add(new double[monomials.size()]);
                units.get(units.size() - 1)[m] = 1;
            }
        }
        highDegrees = toNodes(units);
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
        List<Row> nodal = toNodes(rows.stream().map(Constraint::weights).toList());
        for (int r = 0; r < nodal.size(); r++) {
            system.add(nodal.get(r).left, nodal.get(r).right, 1, rows.get(r).data(), nodal.get(r).scale);
        }
        for (int k = 0; penalty > 1e-12 && k < highDegrees.size(); k++) {
            system.add(highDegrees.get(k).left, highDegrees.get(k).right, penalty, List.of(), 0);
        }
        return system;
    }

    /**
     * Turns weights on Taylor coefficients into weights on nodal values, one axis at a time. The rows are the inner
     * index, so that the compiler vectorises the work.
     */
    private List<Row> toNodes(List<double[]> rows) {
        int width = basis.length;
        double[][] table = new double[column.length][rows.size()];
        for (int r = 0; r < rows.size(); r++) {
            double[] row = rows.get(r);
            for (int m = 0; m < row.length; m++) {
                table[m][r] = row[m];
            }
        }
        double[][] line = new double[width][rows.size()];
        for (int stride = 1; stride < table.length; stride *= width) {
            for (int block = 0; block < table.length; block += stride * width) {
                for (int first = block; first < block + stride; first++) {
                    transform(table, first, stride, line);
                }
            }
        }
        double[] squares = new double[rows.size()];
        for (double[] weights : table) {
            for (int r = 0; r < squares.length; r++) {
                squares[r] += weights[r] * weights[r];
            }
        }
        List<Row> result = new ArrayList<>();
        for (int r = 0; r < squares.length; r++) {
            Row row = new Row(
                    new double[unknowns], new double[known.size()], squares[r] == 0 ? 0 : 1 / Math.sqrt(squares[r]));
            for (int node = 0; node < column.length; node++) {
                if (column[node] >= 0) {
                    row.left[column[node]] = row.scale * table[node][r];
                } else {
                    row.right[~column[node]] = -row.scale * table[node][r];
                }
            }
            result.add(row);
        }
        return result;
    }

    /** One line of the table. The nodes j and -j share their even part, and their odd parts are opposite. */
    private void transform(double[][] table, int first, int stride, double[][] line) {
        int p = basis.length / 2;
        for (int j = 0; j <= p; j++) {
            double[] even = line[p + j];
            double[] odd = line[p - j];
            Arrays.fill(odd, 0);
            Arrays.fill(even, 0);
            for (int power = 0; power < basis.length; power++) {
                if (power % 2 == 0 || j > 0) {
                    LocalSystem.addMultiple(
                            power % 2 == 0 ? even : odd, basis[power][p + j], table[first + power * stride]);
                }
            }
            for (int r = 0; j > 0 && r < even.length; r++) {
                double sum = even[r] + odd[r];
                odd[r] = even[r] - odd[r];
                even[r] = sum;
            }
        }
        for (int j = 0; j < line.length; j++) {
            double[] spent = table[first + j * stride];
            table[first + j * stride] = line[j];
            line[j] = spent;
        }
    }
}
