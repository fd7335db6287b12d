package org.lcbc.engine.ghost;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.ShortCondition;
import org.lcbc.engine.ranks.Group;

/** Linearised short walls as a matrix sees them: with all scalars and the velocity at zero. */
public final class ShortRows {
    /** A held node stands in a preconditioner as a Robin wall with this Biot number. */
    public static final double HOLDING = 1e6;

    /** Receives a node by its place, and the one beyond it by its block and address. */
    public interface Contacts {
        void accept(Face face, int index, int block, long beyond, double coefficient);
    }

    private final MappedProblem problem;
    private final Grid grid;
    private final Group group;
    private final Map<Face, ShortWall> walls = new LinkedHashMap<>();
    private final BitSet held;

    ShortRows(MappedProblem problem, List<ShortWall> walls, BitSet held) {
        this.problem = problem;
        grid = problem.grid();
        group = problem.geometry().partition().group();
        walls.forEach(wall -> this.walls.put(wall.trace.face, wall));
        this.held = held;
    }

    public Set<Face> faces() {
        return walls.keySet();
    }

    public boolean isHeld(int index) {
        return held.get(index);
    }

    /** If a ghost lies straight behind an active node of a short wall, gives the nodes that it depends on, and says so. A mixed derivative reads it without its correction. */
    public boolean visit(int[] ghost, boolean corrected, double factor, Kernel.Entries entries) {
        for (ShortWall wall : walls.values()) {
            int axis = wall.trace.face.axis();
            int[] foot = ghost.clone();
            foot[axis] = wall.trace.nodes.low(axis);
            int depth = wall.trace.face.isHigh() ? ghost[axis] - foot[axis] : -ghost[axis];
            int node = wall.trace.nodes.number(foot);
            if (depth > 0 && node >= 0 && wall.trace.active[node]) {
                double weight = wall.trace.visit(node, depth, factor, entries);
                if (corrected && !held.get(wall.trace.feet[node])) {
                    visitCorrection(wall, node, -weight / wall.gain(node), entries);
                }
                return true;
            }
        }
        return false;
    }

    private static void visitCorrection(ShortWall wall, int node, double factor, Kernel.Entries entries) {
        for (Symbol symbol : wall.symbols) {
            SparseRow row = wall.trace.stencils(symbol, true)[node];
            double weight = factor * wall.coefficient(symbol, node);
            for (int k = 0; weight != 0 && k < row.columns().length; k++) {
                entries.add(wall.trace.feet[node] + row.columns()[k], weight * row.weights()[k]);
            }
        }
    }

    /**
     * The coefficient of a symbol in the row of a face's node, over that of the inward slope. A row without that slope is taken
     * to have a tiny one.
     */
    public double relative(Face face, int node, Symbol symbol) {
        ShortWall wall = wall(face);
        if (held.get(wall.trace.feet[node])) {
            return wall.held[node] && symbol.equals(Symbol.unknown()) ? -HOLDING : 0;
        }
        double lead = wall.coefficient(Symbol.unknown(face.axis()), node) * (face.isHigh() ? -1 : 1);
        double gain = wall.gain(node);
        return wall.coefficient(symbol, node) / (lead / gain > 1 / HOLDING ? lead : gain / HOLDING);
    }

    /** Gives each node of an interface at which u may jump, the node beyond it, and the coefficient of that one as {@link #relative} has it. */
    public void visitContacts(Contacts contacts) {
        Symbol beyond = Symbol.unknown().named(ShortCondition.BEYOND);
        walls.forEach((face, wall) -> wall.equations
                .beyond()
                .filter(any -> wall.equations.joint().isEmpty())
                .ifPresent(far -> IntStream.range(0, wall.held.length)
                        .filter(i -> wall.trace.active[i])
                        .forEach(i -> contacts.accept(
                                face,
                                wall.trace.feet[i],
                                far.block(),
                                far.addresses()[i],
                                relative(face, i, beyond)))));
    }

    /** The number of walls that hold a node, times the diffusion across each, is the diagonal that {@link #relative} implies. */
    public double holding(int index, IntToDoubleFunction diffusion) {
        double sum = 0;
        for (ShortWall wall : walls.values()) {
            int node = Arrays.binarySearch(wall.trace.feet, index);
            sum += node >= 0 && wall.held[node] ? 2 * HOLDING * diffusion.applyAsDouble(wall.trace.face.axis()) : 0;
        }
        return sum;
    }

    /** The largest sum of the sizes of a row's coefficients, over its gain. It rises and falls with the walls' stiffness. */
    public double strength() {
        return group.max(walls.values().stream()
                .flatMapToDouble(wall -> IntStream.range(0, wall.held.length)
                        .filter(i -> wall.trace.active[i] && !wall.held[i])
                        .mapToDouble(i -> wall.symbols.stream()
                                        .mapToDouble(symbol -> Math.abs(wall.coefficient(symbol, i)))
                                        .sum()
                                / Math.abs(wall.gain(i))))
                .filter(Double::isFinite)
                .max()
                .orElse(0))[0];
    }

    /** The least and the greatest coefficient of u, beside an inward slope of 1. Where it is positive a wall feeds u. */
    public DoubleSummaryStatistics values() {
        return group.combine(walls.values().stream()
                .filter(wall -> wall.equations.joint().isEmpty())
                .flatMapToDouble(wall -> IntStream.range(0, wall.held.length)
                        .filter(i -> wall.trace.active[i])
                        .mapToDouble(i -> relative(wall.trace.face, i, Symbol.unknown())))
                .summaryStatistics());
    }

    /**
     * A wall's rows as a condition of their own, without data and without its variables. It feeds u nowhere. Its fields hold
     * their values at the nearest node.
     */
    public ShortCondition homogeneous(Face face, int timeDerivatives, Set<Integer> conducting) {
        ShortWall wall = wall(face);
        Field flux = Field.ZERO;
        Field row = Field.ZERO;
        for (Symbol symbol : wall.symbols) {
            IntToDoubleFunction scaled = i -> wall.gain(i) == 0 ? 0 : wall.coefficient(symbol, i) / wall.gain(i);
            boolean value = symbol.equals(Symbol.unknown());
            flux = flux.plus(table(
                            wall,
                            i -> wall.held[i]
                                    ? 0
                                    : value ? Math.min(0, scaled.applyAsDouble(i)) : scaled.applyAsDouble(i))
                    .times(symbol.field()));
            row = row.plus(
                    table(wall, i -> wall.held[i] ? scaled.applyAsDouble(i) : 0).times(symbol.field()));
        }
        Field share = table(wall, i -> wall.held[i] ? 1 : 0);
        List<Field> levels = List.of(
                wall.holds(0) ? Field.unknown() : Field.ZERO,
                Symbol.unknown(Window.TIME).field(),
                row);
        return new ShortCondition(
                flux,
                share.isZero() ? List.of() : levels.subList(0, timeDerivatives == 2 ? 3 : 1),
                share,
                List.of(),
                List.of(),
                conducting,
                Optional.empty());
    }

    private Field table(ShortWall wall, IntToDoubleFunction entry) {
        Box nodes = problem.geometry().all(wall.trace.face);
        Box active = nodes.intersection(problem.unknowns());
        double[] values = problem.geometry()
                .partition()
                .assemble(
                        nodes,
                        IntStream.range(0, wall.held.length)
                                .mapToDouble(i -> wall.trace.active[i] ? entry.applyAsDouble(i) : 0)
                                .toArray());
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            return Field.ZERO;
        }
        return Field.of(r -> {
            int[] node = new int[nodes.dimension()];
            Arrays.setAll(
                    node,
                    axis -> Math.max(active.low(axis), Math.min(active.high(axis), (int)
                            Math.round(r[axis] * grid.cells(axis)))));
            return values[nodes.number(node)];
        });
    }

    private ShortWall wall(Face face) {
        return Objects.requireNonNull(walls.get(face));
    }
}
