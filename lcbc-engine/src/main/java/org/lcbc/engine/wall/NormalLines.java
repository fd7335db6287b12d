package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.NodalCondition;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.ranks.Redistribution;

/**
 * The grid lines that meet one face. On each, the face closure's {@link LineRule} gives the ghosts and the derivatives across the face, from
 * the nodes 0..2p and one correction. Derivatives along the face, mixed ones included, come from the nodes alone, off centre near its ends.
 * But a row's second derivative along the face reads a neighbour's ghosts if those are set first. That is how a conducting coating learns
 * the condition at its end.
 */
public final class NormalLines {
    /** In flops, with the wait for memory. */
    private static final long NODE_COST = 200;

    public final Face face;

    /** The nodes of the face that this rank holds, and their places in the grid's array. */
    public final Box nodes;

    public final int[] boundaryIndices;
    public final int inward;
    final int turn;

    /** Whether each node is among the unknowns. The others belong to a Dirichlet wall, or are periodic copies. */
    public final boolean[] active;

    /** Whether each node lies on another face too. */
    final boolean[] onRim;

    /** Those and the next p along the face beyond each cut. Around a period they count on. */
    public final Box around;

    private final UnaryOperator<double[]> widening;
    private final Grid grid;
    private final Workers workers;
    private final int p;

    /** Where the grid's array starts in a state. */
    public final int offset;

    private final LineRule rule;

    /** For the ghost j + 1 cells out: the weights of the nodes, and last that of the correction. */
    private final double[][] extrapolation;

    /** The neighbours whose ghosts a row reads. */
    private final Set<Face> earlier = new HashSet<>();

    private final Map<Symbol, SparseRow[]> rowStencils = new HashMap<>();
    private final Map<Symbol, SparseRow[]> otherStencils = new HashMap<>();

    NormalLines(MappedProblem problem, int offset, Face face) {
        this.offset = offset;
        grid = problem.grid();
        workers = problem.geometry().workers();
        turn = turn(problem, face);
        Box unknowns = problem.unknowns();

        problem.closedFaces().forEach(other -> {
            if (other.axis() != face.axis() && turn(problem, other) < turn) {
                earlier.add(other);
            }
        });
        this.face = face;
        p = grid.halo();
        Partition partition = problem.geometry().partition();
        Box all = problem.geometry().all(face);
        IntFunction<Box> ofRank = rank -> all.intersection(partition.piece(rank));
        nodes = ofRank.apply(partition.rank());
        around = around(nodes);
        widening = partition.count() == 1
                ? UnaryOperator.identity()
                : new Redistribution(
                        partition.group(), ofRank, nodes, rank -> wrappedIndices(around(ofRank.apply(rank))))::apply;
        inward = (face.isHigh() ? -1 : 1) * grid.stride(face.axis());
        boundaryIndices = new int[nodes.size()];
        active = new boolean[boundaryIndices.length];
        onRim = new boolean[boundaryIndices.length];
        for (int i = 0; i < boundaryIndices.length; i++) {
            int[] node = nodes.point(i);
            boundaryIndices[i] = grid.index(node);
            active[i] = Boxes.isIn(unknowns, node);
            onRim[i] = IntStream.range(0, node.length)
                    .anyMatch(axis -> axis != face.axis() && node[axis] % grid.cells(axis) == 0);
        }
        rule = problem.model().line();
        extrapolation = new double[p][];
        Arrays.setAll(extrapolation, j -> rule.ghost(j + 1));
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
    public int wrapped(int axis, int i) {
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
    public double[] widen(double[] values) {
        return widening.apply(values);
    }

    /** Ghosts are set in turn: linear walls, rows of first order, rows that hold the equation, and conducting coatings. */
    private static int turn(MappedProblem problem, Face face) {
        return Optional.ofNullable(problem.nodalConditions().get(face))
                .map(condition -> {
                    Symbol second = Symbol.unknown(face.axis(), face.axis());
                    boolean equation = condition.dirichlet().size() > 2
                            || Symbolic.symbols(condition.flux()).contains(second);
                    return !condition.conducting().isEmpty() ? 3 : equation ? 2 : 1;
                })
                .orElse(0);
    }

    /** How much a symbol changes for each unit of the correction. */
    double response(Symbol symbol) {
        int order = symbol.order(face.axis());
        return !NodalCondition.isAcross(symbol, face)
                ? 0
                : (face.isHigh() && order % 2 == 1 ? -1 : 1) * rule.derivative(order)[2 * p + 1];
    }

    /** The rule's weights for a derivative along the grid's axis, which at a high face points outward. */
    private double[] across(int order) {
        double[] weights = rule.derivative(order);
        return face.isHigh() && order % 2 == 1
                ? Arrays.stream(weights).map(weight -> -weight).toArray()
                : weights;
    }

    /** A derivative at each node of a grid array that starts at some place, without the correction. */
    double[] read(Symbol symbol, double[] array, int start, boolean forRow) {
        SparseRow[] rows = stencils(symbol, forRow);
        double[] values = new double[boundaryIndices.length];
        workers.forEach(values.length, NODE_COST, (worker, from, to) -> read(rows, array, start, values, from, to));
        return values;
    }

    private void read(SparseRow[] rows, double[] array, int start, double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            // Differences from the node itself leave less rounding, and a derivative's weights add up to zero.
            int at = start + boundaryIndices[i];
            double own = array[at];
            int[] offsets = rows[i].columns();
            double[] weights = rows[i].weights();
            double sum = offsets.length == 1 ? own : 0;
            for (int k = 0; k < offsets.length; k++) {
                sum += weights[k] * (array[at + offsets[k]] - own);
            }
            values[i] = sum;
        }
    }

    /** The weights of a derivative at each node, with offsets from that node for columns. */
    SparseRow[] stencils(Symbol symbol, boolean forRow) {
        Map<Symbol, SparseRow[]> stencils = forRow ? rowStencils : otherStencils;
        SparseRow[] known = stencils.get(symbol);
        return known != null
                ? known
                : stencils.computeIfAbsent(symbol, key -> {
                    Map<List<Integer>, SparseRow> alike = new HashMap<>();
                    SparseRow[] rows = new SparseRow[boundaryIndices.length];
                    Arrays.setAll(
                            rows,
                            i -> alike.computeIfAbsent(
                                    firsts(nodes.point(i), axis -> forRow && symbol.equals(Symbol.unknown(axis, axis))),
                                    firsts -> stencil(symbol, firsts)));
                    return rows;
                });
    }

    /** Along each axis, the offset of the first of the 2p + 1 nodes that a node's derivatives read. */
    public List<Integer> firsts(int[] node, IntPredicate readsGhosts) {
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
        if (NodalCondition.isAcross(symbol, face)) {
            return new SparseRow(
                    IntStream.rangeClosed(0, 2 * p).map(k -> k * inward).toArray(),
                    Arrays.copyOf(across(symbol.spaceOrder()), 2 * p + 1));
        }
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
        SparseRow whole = new SparseRow(offsets, weights);
        int[] used = IntStream.range(0, offsets.length)
                .filter(k -> whole.weights()[k] != 0)
                .toArray();
        return new SparseRow(
                Arrays.stream(used).map(k -> whole.columns()[k]).toArray(),
                Arrays.stream(used).mapToDouble(k -> whole.weights()[k]).toArray());
    }

    /** Sets the ghosts behind the active nodes. */
    void extrapolate(double[] u, double[] corrections) {
        workers.forEach(boundaryIndices.length, NODE_COST, (worker, from, to) -> extrapolate(u, corrections, from, to));
    }

    private void extrapolate(double[] u, double[] corrections, int from, int to) {
        int count = 2 * p;
        double[] changes = new double[count + 1];
        for (int i = from; i < to; i++) {
            if (active[i]) {
                int foot = offset + boundaryIndices[i];
                double own = u[foot];
                for (int k = 1; k <= count; k++) {
                    changes[k] = u[foot + k * inward] - own;
                }
                for (int j = 0; j < p; j++) {
                    double[] weights = extrapolation[j];
                    double sum = weights[count + 1] * corrections[i];
                    for (int k = 1; k < count; k += 2) {
                        sum = sum + weights[k] * changes[k] + weights[k + 1] * changes[k + 1];
                    }
                    u[foot - (j + 1) * inward] = own + sum;
                }
            }
        }
    }

    /** The correction that the ghosts behind a node were set with. */
    double correction(double[] u, int node) {
        double own = u[offset + boundaryIndices[node]];
        double sum = u[offset + boundaryIndices[node] - inward] - own;
        for (int k = 1; k <= 2 * p; k++) {
            sum -= extrapolation[0][k] * (u[offset + boundaryIndices[node] + k * inward] - own);
        }
        return sum / extrapolation[0][2 * p + 1];
    }

    /** What a unit of the correction adds to a centred inward difference at a depth. */
    public double response(int derivative, int depth) {
        double[] weights = Lagrange.centred(derivative, p);
        return IntStream.range(0, p - depth)
                .mapToDouble(j -> weights[p - depth - j - 1] * extrapolation[j][2 * p + 1])
                .sum();
    }

    /** Gives the weights of the nodes in a ghost so many cells out, times a factor, and returns that of the correction. */
    double visit(int node, int depth, double factor, Kernel.Entries entries) {
        for (int k = 0; k <= 2 * p; k++) {
            entries.add(boundaryIndices[node] + k * inward, factor * extrapolation[depth - 1][k]);
        }
        return factor * extrapolation[depth - 1][2 * p + 1];
    }
}
