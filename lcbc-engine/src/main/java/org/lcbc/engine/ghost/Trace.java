package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.ShortCondition;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.ranks.Redistribution;

/**
 * The grid lines that meet one face. On each, u is the polynomial through the nodes 0..2p, plus a correction times the
 * polynomial that vanishes at the nodes 0..2p-1 and has the inward slope 1 at the wall. Derivatives along the face, mixed ones
 * included, come from the nodes alone, off centre near its ends. But a row's second derivative along the face reads a
 * neighbour's ghosts if those are set first. That is how a conducting skin learns the condition at its end.
 */
final class Trace {
    final Face face;

    /** The nodes of the face that this rank holds, and their places in the grid's array. */
    final Box nodes;

    final int[] feet;
    final int inward;
    final int turn;

    /** Whether each node is among the unknowns. The others belong to a Dirichlet wall, or are periodic copies. */
    final boolean[] active;

    /** Whether each node lies on another face too. */
    final boolean[] onRim;

    /** Those and the next p along the face beyond each cut. Around a period they count on. */
    final Box around;

    private final UnaryOperator<double[]> widening;
    private final Grid grid;
    private final int p;

    /** For the ghost j + 1 cells out: the weights of the nodes, and of the correction. */
    private final double[][] extrapolation;

    private final double[] responses;

    /** The correction's derivatives at the wall. */
    private final double[] slopes;

    /** The neighbours whose ghosts a row reads. */
    private final Set<Face> earlier = new HashSet<>();

    private final Map<List<Object>, SparseRow[]> stencils = new HashMap<>();

    Trace(MappedProblem problem, Face face) {
        grid = problem.grid();
        turn = turn(problem, face);
        Box unknowns = problem.unknowns();

        problem.walls().forEach((other, wall) -> {
            if (other.axis() != face.axis() && turn(problem, other) < turn) {
                earlier.add(other);
            }
        });
        this.face = face;
        p = grid.halo();
        Partition partition = problem.geometry().partition();
        Box all = problem.geometry().all(face);
        IntFunction<Box> held = rank -> all.intersection(partition.piece(rank));
        nodes = held.apply(partition.rank());
        around = around(nodes);
        widening = partition.count() == 1
                ? UnaryOperator.identity()
                : new Redistribution(partition.group(), held, nodes, rank -> wrappedIndices(around(held.apply(rank))))
                        ::apply;
        inward = (face.isHigh() ? -1 : 1) * grid.stride(face.axis());
        feet = new int[nodes.size()];
        active = new boolean[feet.length];
        onRim = new boolean[feet.length];
        for (int i = 0; i < feet.length; i++) {
            int[] node = nodes.point(i);
            feet[i] = grid.index(node);
            active[i] = Boxes.isIn(unknowns, node);
            onRim[i] = IntStream.range(0, node.length)
                    .anyMatch(axis -> axis != face.axis() && node[axis] % grid.cells(axis) == 0);
        }
        double[] line = Lagrange.nodes(0, 1, 2 * p + 1);
        extrapolation = new double[p][];
        Arrays.setAll(extrapolation, j -> Lagrange.derivatives(line, -1 - j)[0]);
        // The last node's own basis function vanishes at all the others.
        double[][] atWall = Lagrange.derivatives(line, 0);
        responses = Arrays.stream(extrapolation)
                .mapToDouble(weights -> weights[2 * p] / atWall[1][2 * p])
                .toArray();
        slopes = Arrays.stream(atWall)
                .mapToDouble(weights -> weights[2 * p] / atWall[1][2 * p])
                .toArray();
    }

    private Box around(Box own) {
        Box box = own;
        for (int axis = 0; axis < own.dimension() && own.size() > 0; axis++) {
            if (axis != face.axis() && grid.isCut(axis)) {
                int beyond = grid.isPeriodic(axis) ? p : 0;
                box = box.with(
                        axis,
                        Math.max(-beyond, own.low(axis) - p),
                        Math.min(grid.cells(axis) + beyond - (grid.isPeriodic(axis) ? 1 : 0), own.high(axis) + p));
            }
        }
        return box;
    }

    /** The index of the node that one beyond a periodic seam stands for. */
    int wrapped(int axis, int i) {
        return grid.isPeriodic(axis) ? Math.floorMod(i, grid.cells(axis)) : i;
    }

    private int[][] wrappedIndices(Box box) {
        int[][] indices = Redistribution.indices(box);
        Arrays.setAll(
                indices,
                axis -> Arrays.stream(indices[axis]).map(i -> wrapped(axis, i)).toArray());
        return indices;
    }

    /** Values at its nodes, on the box {@link #around} them. */
    double[] widen(double[] values) {
        return widening.apply(values);
    }

    /** Ghosts are set in turn: linear walls, rows of first order, rows that hold the equation, and skins that conduct. */
    private static int turn(MappedProblem problem, Face face) {
        return Objects.requireNonNull(problem.walls().get(face))
                .general()
                .map(condition -> {
                    Symbol second = Symbol.unknown(face.axis(), face.axis());
                    boolean equation = condition.held().size() > 2
                            || Symbolic.symbols(condition.flux()).contains(second);
                    return !condition.conducting().isEmpty() ? 3 : equation ? 2 : 1;
                })
                .orElse(0);
    }

    /** How much a symbol changes for each unit of the correction. */
    double response(Symbol symbol) {
        int order = symbol.order(face.axis());
        return !ShortCondition.isAcross(symbol, face)
                ? 0
                : face.isHigh() && order % 2 == 1 ? -slopes[order] : slopes[order];
    }

    /** A derivative of an array at each node, without the correction. */
    double[] read(Symbol symbol, double[] array, boolean forRow) {
        SparseRow[] rows = stencils(symbol, forRow);
        double[] values = new double[feet.length];
        for (int i = 0; i < values.length; i++) {
            // Differences from the node itself leave less rounding, and a derivative's weights add up to zero.
            double own = array[feet[i]];
            int[] offsets = rows[i].columns();
            double[] weights = rows[i].weights();
            double sum = offsets.length == 1 ? own : 0;
            for (int k = 0; k < offsets.length; k++) {
                sum += weights[k] * (array[feet[i] + offsets[k]] - own);
            }
            values[i] = sum;
        }
        return values;
    }

    /** The weights of a derivative at each node, with offsets from that node for columns. */
    SparseRow[] stencils(Symbol symbol, boolean forRow) {
        return stencils.computeIfAbsent(List.of(symbol, forRow), key -> {
            Map<List<Integer>, SparseRow> alike = new HashMap<>();
            SparseRow[] rows = new SparseRow[feet.length];
            Arrays.setAll(
                    rows,
                    i -> alike.computeIfAbsent(
                            firsts(nodes.point(i), axis -> forRow && symbol.equals(Symbol.unknown(axis, axis))),
                            firsts -> stencil(symbol, firsts)));
            return rows;
        });
    }

    /** Along each axis, the offset of the first of the 2p + 1 nodes that a node's derivatives read. */
    List<Integer> firsts(int[] node, IntPredicate readsGhosts) {
        List<Integer> firsts = new ArrayList<>();
        for (int axis = 0; axis < node.length; axis++) {
            int first = node[axis] - p;
            if (!grid.isPeriodic(axis) && !(readsGhosts.test(axis) && earlier.contains(Face.of(axis, first > 0)))) {
                first = Math.max(0, Math.min(first, grid.cells(axis) - 2 * p));
            }
            firsts.add(first - node[axis]);
        }
        return firsts;
    }

    private SparseRow stencil(Symbol symbol, List<Integer> firsts) {
        int[] offsets = {0};
        double[] weights = {1};
        for (int axis = 0; axis < firsts.size(); axis++) {
            if (symbol.order(axis) > 0) {
                double[] line =
                        Lagrange.derivatives(Lagrange.nodes(firsts.get(axis), 1, 2 * p + 1), 0)[symbol.order(axis)];
                int before = offsets.length;
                offsets = Arrays.copyOf(offsets, before * line.length);
                weights = Arrays.copyOf(weights, offsets.length);
                for (int k = offsets.length - 1; k >= 0; k--) {
                    offsets[k] = offsets[k % before] + (firsts.get(axis) + k / before) * grid.stride(axis);
                    weights[k] = weights[k % before] * line[k / before];
                }
            }
        }
        return new SparseRow(offsets, weights);
    }

    /** Sets the ghosts behind the active nodes. */
    void extrapolate(double[] u, double[] corrections) {
        for (int i = 0; i < feet.length; i++) {
            for (int j = 0; active[i] && j < p; j++) {
                double own = u[feet[i]];
                double sum = responses[j] * corrections[i];
                for (int k = 1; k <= 2 * p; k++) {
                    sum += extrapolation[j][k] * (u[feet[i] + k * inward] - own);
                }
                u[feet[i] - (j + 1) * inward] = own + sum;
            }
        }
    }

    /** The correction that the ghosts behind a node were set with. */
    double correction(double[] u, int node) {
        double own = u[feet[node]];
        double sum = u[feet[node] - inward] - own;
        for (int k = 1; k <= 2 * p; k++) {
            sum -= extrapolation[0][k] * (u[feet[node] + k * inward] - own);
        }
        return sum / responses[0];
    }

    /** What a unit of the correction adds to a centred inward difference at a depth. */
    double response(int derivative, int depth) {
        double[] weights = Lagrange.centred(derivative, p);
        return IntStream.range(0, p - depth)
                .mapToDouble(j -> weights[p - depth - j - 1] * responses[j])
                .sum();
    }

    /** Gives the weights of the nodes in a ghost so many cells out, times a factor, and returns that of the correction. */
    double visit(int node, int depth, double factor, Kernel.Entries entries) {
        for (int k = 0; k <= 2 * p; k++) {
            entries.add(feet[node] + k * inward, factor * extrapolation[depth - 1][k]);
        }
        return factor * responses[depth - 1];
    }
}
