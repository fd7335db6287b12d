package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.field.Field;
import org.lcbc.api.status.Experimental;
import org.lcbc.app.Problem;

/**
 * The suite for a linear solver. Besides the checks of {@link PluginContract}, it must recover rough solutions from
 * their right sides, several in turn and from any first guess, and leave the right side as it was. It is tried between
 * walls, on a periodic grid and, for steady problems, with only fluxes given.
 */
@Experimental
public abstract class LinearSolverContract extends PluginContract<LinearSolver> {
    /** Below the error of any grid that the schemes are used on. */
    private static final double SOLVED = 1e-9;

    private static final double ESTIMATED = 1e-2;

    /** For test classes. */
    protected LinearSolverContract() {
        super(LinearSolverPlugin.class, StandIn.OfLinearSolver::new);
    }

    @Override
    protected abstract LinearSolverPlugin plugin();

    @Override
    final Coverage coverage() {
        return new Coverage(plugin().capabilities(), List.of(2, 1, 3), List.of(EquationKind.STEADY, EquationKind.HEAT));
    }

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        return Manufactured.curved(setting, BuiltInType.ROBIN.choice(setting.kind()), neighbour)
                .with("method.solver", choice(setting));
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        List<DynamicTest> checks = new ArrayList<>();
        for (Context setting : coverage.eachKind()) {
            Problem walled = problem(setting, BuiltInType.DIRICHLET).cells(setting.dimension() == 3 ? 9 : 27);
            checks.add(check("right sides", setting, () -> recovers(toRounding(walled, setting))));
            checks.add(check(
                    "periodic axis", setting, () -> recovers(toRounding(onCube(setting, "u", true), setting))));
            if (plugin().capabilities().supportsGeneralSystems()) {
                checks.add(check("system", setting, () -> solvesASystem(setting)));
            }
            if (setting.kind() == EquationKind.STEADY) {
                checks.add(check("only fluxes", setting, () -> recovers(onCube(setting, "0", false))));
            }
        }
        return checks;
    }

    private void solvesASystem(Context setting) {
        String left = Manufactured.leftSide(setting.kind());
        Field exact = Manufactured.solution(setting);
        Problem problem = problem(setting, BuiltInType.DIRICHLET)
                .unknowns("u", "v")
                .with("exact", List.of(exact, exact.derivative(0)))
                .with(
                        "equation",
                        List.of(
                                left + " = laplacian(u) - u + v_x/4",
                                left.replace('u', 'v') + " = 2*laplacian(v) - v - u^3"));
        Convergence.inSpace(lcbc(plugin()::create), problem, Manufactured.cells(setting), setting.order());
    }

    /** Adaptive steps would ask for fewer digits. */
    private static Problem toRounding(Problem problem, Context setting) {
        return setting.kind() == EquationKind.HEAT ? problem.with("time.integrator", "bdf") : problem;
    }

    private Problem onCube(Context setting, String loss, boolean periodic) {
        Mapping cube = Manufactured.cube(setting.dimension());
        Problem problem = Problem.create()
                .equation(Manufactured.leftSide(setting.kind()) + " = laplacian(u) - " + loss)
                .domain(periodic ? cube.withPeriodic(0) : cube)
                .cells(setting.dimension() == 3 ? 9 : 27)
                .boundary("all", "u_n = 0")
                .order(setting.order())
                .with("method.solver", choice(setting));
        return setting.kind() == EquationKind.STEADY
                ? problem
                : problem.initial("0").end(1);
    }

    /** Takes the last system that the problem hands to the solver, which is that of the real grid. */
    private void recovers(Problem problem) {
        List<Map.Entry<LinearSolver, LinearSystem>> seen = new ArrayList<>();
        lcbc(context -> {
                    LinearSolver solver = plugin().create(context);
                    return system -> {
                        seen.add(Map.entry(solver, system));
                        return solver.prepare(system);
                    };
                })
                .solve(problem);
        LinearSolver solver = seen.get(seen.size() - 1).getKey();
        LinearSystem system = seen.get(seen.size() - 1).getValue();
        Grid grid = system.kernel().operator().grid();
        assertTrue(solver.memory(grid) >= 0, "memory() must be 0 or more.");
        LinearSolver.Prepared prepared = solver.prepare(system);
        SplittableRandom random = new SplittableRandom(1);
        for (double size : List.of(1.0, 1e-12, 1e9)) {
            double[] exact = random.doubles(grid.size(), -size, size).toArray();
            double[] b = new double[grid.size()];
            system.apply(exact, b);
            double[] given = b.clone();
            double[] x = size == 1 ? random.doubles(grid.size(), -1, 1).toArray() : new double[grid.size()];
            prepared.solve(x, b);
            assertArrayEquals(given, b, "solve() must leave b as it was.");
            double error = error(system, x, exact) / size;
            assertTrue(error <= SOLVED, "solve() is off by " + error + " of a solution of size " + size + ".");
            Arrays.fill(x, 0);
            prepared.estimate(x, b);
            error = error(system, x, exact) / size;
            assertTrue(
                    error <= ESTIMATED, "estimate() is off by " + error + " of the solution, not within two digits.");
        }
    }

    /** Over the unknowns, and up to a constant if the system is singular. */
    private static double error(LinearSystem system, double[] x, double[] exact) {
        MappedOperator operator = system.kernel().operator();
        double[] errors = operator.unknowns().points().stream()
                .mapToInt(operator.grid()::index)
                .mapToDouble(i -> x[i] - exact[i])
                .toArray();
        double constant = system.isSingular() ? errors[0] : 0;
        return Arrays.stream(errors)
                .map(error -> Math.abs(error - constant))
                .max()
                .orElseThrow();
    }
}
