package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.ghost.ShortRows;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Model;

/** shift - Q with the ghosts eliminated, as linear solvers see it. */
final class ShiftedSystem implements LinearSystem {
    /** A short wall whose coefficient of u is this small beside that of the slope does not fix a constant. */
    private static final double ROUNDING = 1e-13;

    private record Ghost(int[] nodes, double[] weights) {}

    private final Component system;
    private final MappedProblem problem;
    private final Grid grid;
    private final Box unknowns;
    private final double shift;
    private final DoubleSupplier accuracy;
    private final ShortRows shortRows;

    /** The nodes that short walls hold. Their rows are only a diagonal, and their columns are empty. */
    private final int[] held;

    private final double[] noScalars;
    private final Map<Integer, Ghost> ghosts = new HashMap<>();

    /** By face: the coefficient along each axis at each of its nodes. Made on first use. */
    private final Map<Face, double[][]> conditions = new HashMap<>();

    /** Of a linear system, or of a linearised one without its scalars. */
    ShiftedSystem(Component system, double shift, DoubleSupplier accuracy) {
        this.accuracy = accuracy;
        this.system = system;
        this.shift = shift;
        problem = system.sampled.problem();
        grid = problem.grid();
        unknowns = problem.ownUnknowns();
        shortRows = system.shortWalls.rows();
        held = system.shortWalls.heldNodes();
        noScalars = new double[system.shortWalls.equations().scalars().size()];
    }

    LinearSolver.Prepared prepare() {
        return solverOf(problem).prepare(this);
    }

    static LinearSolver solverOf(MappedProblem problem) {
        Model.Chosen<LinearSolver> solver = problem.model().method().solver();
        if (problem.geometry().partition().count() > 1 && !solver.capabilities().supportsRanks()) {
            throw problem.model()
                    .refuse(
                            "method.solver",
                            "The solver '" + solver.name()
                                    + "' cannot be distributed among ranks. Leave it out, or run one process.");
        }
        return solver.value();
    }

    SemiDiscreteSystem.ShiftedSolver solver() {
        LinearSolver.Prepared prepared = prepare();
        double[] zero = problem.layout().newState();
        double[] b = problem.layout().newState();
        return (u, rhs, data) -> {
            rightSide(new Sum().add(1, rhs), data, zero, b);
            prepared.solve(problem.layout().require(u), b);
            system.halo.fill(u, data);
        };
    }

    /** b = sum + f + what the boundary data add through the ghosts of {@code zero}, whose unknowns are zero. */
    void rightSide(Sum sum, Moment data, double[] zero, double[] b) {
        system.halo.fill(zero, data);
        system.sampled.source().addTo(sum, 1, data);
        system.kernel.apply(2 * grid.halo(), 1, zero, sum, b);
    }

    @Override
    public Kernel kernel() {
        return system.kernel;
    }

    @Override
    public double shift() {
        return shift;
    }

    @Override
    public double accuracy() {
        return accuracy.getAsDouble();
    }

    @Override
    public void apply(double[] x, double[] out) {
        double[] kept = Arrays.stream(held).mapToDouble(index -> x[index]).toArray();
        (system.shortWalls.isEmpty()
                        ? system.halo
                        : system.halo.plus(
                                system.shortWalls.of(StateView.alone(x).giving(List.of(noScalars)), Moment.NONE)))
                .fill(x, Moment.NONE);
        system.differentiate(-1, x, new Sum().add(shift, x), out);
        for (int k = 0; k < held.length; k++) {
            x[held[k]] = kept[k];
            out[held[k]] = holding(held[k]) * kept[k];
        }
    }

    double holding(int index) {
        return shortRows.holding(
                index, axis -> system.operator().second(axis, axis).at(index));
    }

    @Override
    public void row(int number, Kernel.Entries entries) {
        if (ghosts.isEmpty()) {
            system.ghosts.visit(
                    false, (index, nodes, weights, unused, none) -> ghosts.put(index, new Ghost(nodes, weights)));
        }
        int index = grid.index(unknowns.point(number));
        if (shortRows.isHeld(index)) {
            entries.add(number, holding(index));
            return;
        }
        entries.add(number, shift);
        system.kernel.row(
                index,
                (column, weight) ->
                        expandMoved(column, shortRows.faces().isEmpty() || isInLine(index, column), -weight, entries));
    }

    private boolean isInLine(int index, int other) {
        return IntStream.range(0, grid.dimension())
                        .filter(axis -> grid.node(index, axis) != grid.node(other, axis))
                        .count()
                < 2;
    }

    /** A place as the kernel and the short walls read it: after the stiff walls have moved it. */
    private void expandMoved(int index, boolean corrected, double weight, Kernel.Entries entries) {
        expand(index, corrected, weight, entries);
        system.stiffWalls.visit(index, weight, (inside, share) -> expand(inside, true, share, entries));
    }

    private void expand(int index, boolean corrected, double weight, Kernel.Entries entries) {
        int[] node = new int[grid.dimension()];
        for (int axis = 0; axis < node.length; axis++) {
            node[axis] = grid.node(index, axis);
            node[axis] = grid.isPeriodic(axis) ? Math.floorMod(node[axis], grid.cells(axis)) : node[axis];
        }
        int number = unknowns.number(node);
        if (number >= 0) {
            if (!shortRows.isHeld(grid.index(node))) {
                entries.add(number, weight);
            }
            return;
        }
        if (shortRows.visit(node, corrected, weight, (inside, share) -> expandMoved(inside, true, share, entries))) {
            return;
        }
        Ghost ghost = ghosts.get(grid.index(node));
        for (int k = 0; ghost != null && k < ghost.nodes.length; k++) {
            expand(ghost.nodes[k], true, weight * ghost.weights[k], entries);
        }
    }

    @Override
    public double boundaryCoefficient(Face face, int axis, int index) {
        if (shortRows.faces().contains(face)) {
            return shortRows.relative(
                    face, onFace(face, index), axis == face.axis() ? Symbol.unknown() : Symbol.unknown(axis));
        }
        return conditions.computeIfAbsent(face, this::condition)[axis][onFace(face, index)];
    }

    @Override
    public double boundaryCurvature(Face face, int axis, int index) {
        return shortRows.faces().contains(face)
                ? shortRows.relative(face, onFace(face, index), Symbol.unknown(axis, axis))
                : 0;
    }

    private int onFace(Face face, int index) {
        int number = 0;
        for (int k = grid.dimension() - 1; k >= 0; k--) {
            number = k == face.axis()
                    ? number
                    : number * (grid.last(k) - grid.first(k) + 1) + grid.node(index, k) - grid.first(k);
        }
        return number;
    }

    private double[][] condition(Face face) {
        Wall wall = Objects.requireNonNull(problem.walls().get(face));
        List<Field> fields = new ArrayList<>(wall.slopes());
        fields.set(face.axis(), wall.value());
        return problem.geometry().sampler(fields).values(problem.geometry().ownNodes(face), 0);
    }

    @Override
    public void report(Decision decision) {
        system.sampled.journal().report(decision);
    }

    private boolean hasNoValueTerm() {
        Coefficient value = system.operator().value();
        Coefficient diffusion = system.operator().second(0, 0);
        return value.isZero()
                || (system.sampled.given().remainder().isPresent()
                        && !system.operator()
                                .ranks()
                                .any(!IntStream.range(0, grid.size())
                                        .allMatch(i -> Math.abs(value.at(i)) <= Math.ulp(1.0) * diffusion.at(i)
                                                || diffusion.at(i) == 0)));
    }

    @Override
    public boolean isSingular() {
        return shift == 0
                && shortRows.values().getMin() > -ROUNDING
                && shortRows.values().getMax() < ROUNDING
                && hasNoValueTerm()
                && problem.walls().values().stream()
                        .allMatch(wall -> problem.geometry()
                                        .survey(
                                                wall.value(),
                                                problem.geometry().nodes().on(wall.face()))
                                        .largest()
                                == 0);
    }
}
