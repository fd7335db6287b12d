package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.NodalCondition;
import org.lcbc.engine.ranks.Group;

/** Linearised nodal boundaries as a matrix sees them: with all single numbers and the velocity at zero. */
public final class NodalRows {
    /** A Dirichlet node stands in a preconditioner as a Robin wall with this Biot number. */
    public static final double HOLDING = 1e6;

    /** Receives a node by its place in the grid's array, and the address in the states of the one beyond it. */
    public interface Contacts {
        void accept(Face face, int index, long beyond, double coefficient);
    }

    /** A symbol for the value of the own unknown beyond an interface. */
    private static final Symbol BEYOND = Symbol.of(Symbol.Kind.BEYOND, "");

    private final MappedProblem problem;
    private final Grid grid;
    private final Group group;
    private final Map<Face, NodalBoundary> walls = new LinkedHashMap<>();
    private final BitSet dirichlet;

    NodalRows(NodalBoundaries owner, List<NodalBoundary> walls, BitSet dirichlet) {

        problem = owner.problem;
        grid = problem.grid();
        group = problem.geometry().partition().group();
        walls.forEach(wall -> this.walls.put(wall.lines.face, wall));
        this.dirichlet = dirichlet;
    }

    public Set<Face> faces() {
        return walls.keySet();
    }

    /** If a ghost lies straight behind an active node of a nodal boundary, gives the places of a state that it depends on, and says so. A mixed derivative reads it without its correction. */
    public boolean visit(int[] ghost, boolean corrected, double factor, Kernel.Entries entries) {
        for (NodalBoundary wall : walls.values()) {
            int axis = wall.lines.face.axis();
            int[] foot = ghost.clone();
            foot[axis] = wall.lines.nodes.low(axis);
            int depth = wall.lines.face.isHigh() ? ghost[axis] - foot[axis] : -ghost[axis];
            int node = wall.lines.nodes.number(foot);
            if (depth > 0 && node >= 0 && wall.lines.active[node]) {
                double weight = wall.lines.visit(
                        node, depth, factor, (index, share) -> entries.add(wall.lines.offset + index, share));
                boolean free = !dirichlet.get(wall.lines.boundaryIndices[node])
                        && wall.equations.joint().isEmpty();
                if (corrected
                        && (free
                                || (wall.dirichlet[node]
                                        && wall.equations.dirichlet().size() > 2))) {
                    double scale = -weight / wall.gain(node);
                    for (Symbol symbol : wall.inputs) {
                        visitInput(wall, node, symbol, scale * wall.coefficient(symbol, node), entries);
                    }
                }
                return true;
            }
        }
        return false;
    }

    /** Gives the places of a state that a Dirichlet node is set from. Where several walls hold it, it is the mean of their values. */
    public void visitDirichlet(int index, double factor, Kernel.Entries entries) {
        int holders = 0;
        for (NodalBoundary wall : walls.values()) {
            holders += heldNode(wall, index) >= 0 ? 1 : 0;
        }
        for (NodalBoundary wall : walls.values()) {
            int node = heldNode(wall, index);
            if (node >= 0) {
                NodalFunction.Linear row =
                        (NodalFunction.Linear) wall.equations.dirichlet().get(0);
                for (Symbol symbol : row.symbols()) {
                    if (!symbol.isOwn()) {
                        double scale = -factor / holders / row.coefficient(Symbol.unknown(), node);
                        visitInput(wall, node, symbol, scale * row.coefficient(symbol, node), entries);
                    }
                }
            }
        }
    }

    /** The number of a place among the nodes of a wall that holds u there, or a negative one. */
    private static int heldNode(NodalBoundary wall, int index) {
        int node = wall.holds(0) ? Arrays.binarySearch(wall.lines.boundaryIndices, index) : -1;
        return node >= 0 && wall.dirichlet[node] ? node : -1;
    }

    /** Gives the places of a state that the flux through a node of a joined face reads. */
    public void visitFlux(Face face, int node, double factor, Kernel.Entries entries) {
        NodalFunction.Linear flux = (NodalFunction.Linear) wall(face).equations.flux();
        flux.symbols()
                .forEach(symbol ->
                        visitInput(wall(face), node, symbol, factor * flux.coefficient(symbol, node), entries));
    }

    private static void visitInput(NodalBoundary wall, int node, Symbol symbol, double weight, Kernel.Entries entries) {
        wall.reader.visit(symbol, node, weight, true, entries);
    }

    /**
     * What the fields on a wall add to the {@link #relative} coefficient of u at each node, given a state in which they have followed a u of
     * 1. A preconditioner gains most where they all but cancel it.
     */
    public double[] ofFields(Face face, WallState followed) {
        NodalBoundary wall = wall(face);
        double[] added = new double[wall.dirichlet.length];
        for (Symbol symbol : wall.inputs) {
            if (symbol.kind() == Symbol.Kind.FIELD) {
                double[] values = wall.reader.read(symbol, followed, true);
                Arrays.setAll(
                        added, i -> added[i] + (wall.lines.active[i] ? relative(face, i, symbol) * values[i] : 0));
            }
        }
        return added;
    }

    /**
     * The coefficient of a symbol in the row of a face's node, over that of the inward slope. A row without that slope is taken
     * to have a tiny one.
     */
    public double relative(Face face, int node, Symbol symbol) {
        NodalBoundary wall = wall(face);
        if (dirichlet.get(wall.lines.boundaryIndices[node])) {
            return wall.dirichlet[node] && symbol.equals(Symbol.unknown()) ? -HOLDING : 0;
        }
        double lead = wall.coefficient(Symbol.unknown(face.axis()), node) * (face.isHigh() ? -1 : 1);
        double gain = wall.gain(node);
        return wall.coefficient(symbol, node) / (lead / gain > 1 / HOLDING ? lead : gain / HOLDING);
    }

    /** Gives each node of an interface at which u may jump, the node beyond it, and the coefficient of that one as {@link #relative} has it. */
    public void visitContacts(Contacts contacts) {

        walls.forEach((face, wall) -> wall.equations
                .beyond()
                .filter(any -> wall.equations.joint().isEmpty())
                .ifPresent(far -> IntStream.range(0, wall.dirichlet.length)
                        .filter(i -> wall.lines.active[i])
                        .forEach(i -> contacts.accept(
                                face,
                                wall.lines.boundaryIndices[i],
                                wall.reader.addresses(BEYOND)[i],
                                relative(face, i, BEYOND)))));
    }

    /** The number of walls that hold a node, times the diffusion across each, is the diagonal that {@link #relative} implies. */
    public double holding(int index, IntToDoubleFunction diffusion) {
        double sum = 0;
        for (NodalBoundary wall : walls.values()) {
            int node = Arrays.binarySearch(wall.lines.boundaryIndices, index);
            sum += node >= 0 && wall.dirichlet[node]
                    ? 2 * HOLDING * diffusion.applyAsDouble(wall.lines.face.axis())
                    : 0;
        }
        return sum;
    }

    /** The largest sum of the sizes of a row's coefficients, over its gain. It rises and falls with the walls' stiffness. */
    public double strength() {
        return group.max(walls.values().stream()
                .flatMapToDouble(wall -> IntStream.range(0, wall.dirichlet.length)
                        .filter(i -> wall.lines.active[i] && !wall.dirichlet[i])
                        .mapToDouble(i -> wall.symbols.stream()
                                        .mapToDouble(symbol -> Math.abs(wall.coefficient(symbol, i)))
                                        .sum()
                                / Math.abs(wall.gain(i))))
                .filter(Double::isFinite)
                .max()
                .orElse(0))[0];
    }

    /** The least and the greatest response of a row to a constant u on all blocks, beside an inward slope of 1. Where it is positive a wall feeds u. */
    public DoubleSummaryStatistics values() {
        return group.combine(walls.values().stream()
                .filter(wall -> wall.equations.joint().isEmpty())
                .flatMapToDouble(wall -> IntStream.range(0, wall.dirichlet.length)
                        .filter(i -> wall.lines.active[i])
                        .mapToDouble(i ->
                                relative(wall.lines.face, i, Symbol.unknown()) + relative(wall.lines.face, i, BEYOND)))
                .summaryStatistics());
    }

    /**
     * A wall's rows as a condition of their own, without data and without its variables. It feeds u nowhere. Its fields hold
     * their values at the nearest node.
     */
    public NodalCondition homogeneous(Face face, int timeDerivatives, NodalCondition real) {
        NodalBoundary wall = wall(face);
        Field flux = Field.ZERO;
        Field row = Field.ZERO;
        for (Symbol symbol : wall.symbols) {
            IntToDoubleFunction scaled = i -> wall.gain(i) == 0 ? 0 : wall.coefficient(symbol, i) / wall.gain(i);
            boolean value = symbol.equals(Symbol.unknown());
            flux = flux.plus(table(
                            wall,
                            i -> wall.dirichlet[i]
                                    ? 0
                                    : value ? Math.min(0, scaled.applyAsDouble(i)) : scaled.applyAsDouble(i))
                    .times(symbol.field()));
            row = row.plus(table(wall, i -> wall.dirichlet[i] ? scaled.applyAsDouble(i) : 0)
                    .times(symbol.field()));
        }
        Field share = table(wall, i -> wall.dirichlet[i] ? 1 : 0);
        List<Field> levels = List.of(
                wall.holds(0) ? Field.unknown() : Field.ZERO,
                timeDerivatives == 2 ? Symbol.unknown(Window.TIME).field() : Field.ZERO,
                row);
        return real.onTrial(
                flux,
                levels.subList(0, timeDerivatives == 2 || real.dirichlet().size() > 2 ? 3 : 1),
                share,
                real.compliance());
    }

    private Field table(NodalBoundary wall, IntToDoubleFunction entry) {
        Box nodes = problem.geometry().all(wall.lines.face);
        Box active = nodes.intersection(problem.unknowns());
        double[] values = problem.geometry()
                .partition()
                .assemble(
                        nodes,
                        IntStream.range(0, wall.dirichlet.length)
                                .mapToDouble(i -> wall.lines.active[i] ? entry.applyAsDouble(i) : 0)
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

    private NodalBoundary wall(Face face) {
        return Objects.requireNonNull(walls.get(face));
    }
}
