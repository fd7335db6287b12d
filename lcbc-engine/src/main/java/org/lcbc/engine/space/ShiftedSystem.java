package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;

/** shift - Q with the ghosts eliminated, as linear solvers see it. */
final class ShiftedSystem implements LinearSystem {
    private record Ghost(int[] nodes, double[] weights) {}

    private final Discretization system;
    private final MappedProblem problem;
    private final Grid grid;
    private final Box unknowns;
    private final double shift;
    private final DoubleSupplier accuracy;
    private final Map<Integer, Ghost> ghosts = new HashMap<>();

    /** By face: the coefficient along each axis at each of its nodes. Made on first use. */
    private final Map<Face, double[][]> conditions = new HashMap<>();

    ShiftedSystem(Discretization system, double shift) {
        this(system, shift, () -> 0);
    }

    ShiftedSystem(Discretization system, double shift, DoubleSupplier accuracy) {
        this.accuracy = accuracy;
        this.system = system;
        this.shift = shift;
        problem = system.problem();
        grid = system.grid();
        unknowns = problem.unknowns();
    }

    LinearSolver.Prepared prepare() {
        return problem.model().method().solver().value().prepare(this);
    }

    SemiDiscreteSystem.ShiftedSolver solver() {
        LinearSolver.Prepared prepared = prepare();
        double[] zero = system.newArray();
        double[] b = system.newArray();
        return (u, rhs, data) -> {
            rightSide(new Sum().add(1, rhs), data, zero, b);
            prepared.solve(system.layout().require(u), b);
            system.fillGhosts(u, data);
        };
    }

    /** b = sum + f + what the boundary data add through the ghosts of {@code zero}, whose unknowns are zero. */
    void rightSide(Sum sum, Moment data, double[] zero, double[] b) {
        system.fillGhosts(zero, data);
        system.addSource(sum, 1, data);
        system.kernel().apply(system.order(), 1, zero, sum, b);
    }

    @Override
    public Kernel kernel() {
        return system.kernel();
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
        system.fillGhosts(x, Moment.NONE);
        system.kernel().apply(system.order(), -1, x, new Sum().add(shift, x), out);
    }

    @Override
    public void row(int number, Kernel.Entries entries) {
        if (ghosts.isEmpty()) {
            system.ghosts()
                    .visit(
                            false,
                            (index, nodes, weights, unused, none) -> ghosts.put(index, new Ghost(nodes, weights)));
        }
        entries.add(number, shift);
        system.kernel().row(grid.index(unknowns.point(number)), (index, weight) -> {
            expand(index, -weight, entries);
            system.stiffWalls().visit(index, -weight, (inside, share) -> expand(inside, share, entries));
        });
    }

    private void expand(int index, double weight, Kernel.Entries entries) {
        int[] node = new int[grid.dimension()];
        for (int axis = 0; axis < node.length; axis++) {
            node[axis] = grid.node(index, axis);
            node[axis] = grid.isPeriodic(axis) ? Math.floorMod(node[axis], grid.cells(axis)) : node[axis];
        }
        int number = unknowns.number(node);
        if (number >= 0) {
            entries.add(number, weight);
            return;
        }
        Ghost ghost = ghosts.get(grid.index(node));
        for (int k = 0; ghost != null && k < ghost.nodes.length; k++) {
            expand(ghost.nodes[k], weight * ghost.weights[k], entries);
        }
    }

    @Override
    public double boundaryCoefficient(Face face, int axis, int index) {
        int number = 0;
        for (int k = grid.dimension() - 1; k >= 0; k--) {
            number = k == face.axis() ? number : number * (grid.cells(k) + 1) + grid.node(index, k);
        }
        return conditions.computeIfAbsent(face, this::condition)[axis][number];
    }

    private double[][] condition(Face face) {
        Wall wall = Objects.requireNonNull(problem.walls().get(face));
        List<Field> fields = new ArrayList<>(wall.slopes());
        fields.set(face.axis(), wall.value());
        return problem.geometry()
                .sampler(fields)
                .values(problem.geometry().nodes().on(face), 0);
    }

    @Override
    public void report(Decision decision) {
        system.report(decision);
    }

    @Override
    public boolean isSingular() {
        return shift == 0
                && system.sampled().coefficients().value().isZero()
                && problem.walls().values().stream()
                        .allMatch(wall -> problem.geometry()
                                        .survey(
                                                wall.value(),
                                                problem.geometry().nodes().on(wall.face()))
                                        .largest()
                                == 0);
    }
}
