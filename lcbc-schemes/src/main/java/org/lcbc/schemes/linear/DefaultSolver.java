package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.Decision;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Ranks;

/** Multigrid where it works and pays, and the direct solver otherwise. */
public final class DefaultSolver implements LinearSolverPlugin {
    /** Up to this estimate of their bytes, the factors are quicker than iterating. */
    private static final double SMALL_FACTORS = 6e6;

    /** The same where blocks are joined, whose multigrid is slower. */
    private static final double SMALL_JOINED_FACTORS = 2e7;

    /** The reaction, in units of the lowest eigenvalue of diffusion, up to which the coarsest grid resolves it. */
    private static final double MILD_REACTION = 10;

    /** Next to the centre of a sphere it is 2. */
    private static final double MILD_PECLET = 2.001;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "multigrid; direct for small, indefinite or advection-dominated problems";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().withGeneralSystems().withRanks();
    }

    @Override
    public LinearSolver create(Context context) {
        return new LinearSolver() {
            @Override
            public Prepared prepare(LinearSystem system) {
                return choose(new Choices(
                        List.of(system), () -> DirectSolver.factorise(system), exact -> new Gmres(system, exact)));
            }

            @Override
            public Prepared prepareCoupled(CoupledSystem system) {
                return choose(new Choices(
                        system.parts(), () -> DirectSolver.factorise(system), exact -> new Gmres(system, exact)));
            }

            @Override
            public double memory(Grid grid) {
                return grid.dimension() == 1 ? SparseLu.memory(grid) : Gmres.memory(grid);
            }
        };
    }

    /** The two ways to solve the matrix of one or several unknowns. */
    private record Choices(
            List<LinearSystem> parts,
            Supplier<LinearSolver.Prepared> direct,
            Function<Boolean, LinearSolver.Prepared> iterative) {
        Grid grid() {
            return parts.get(0).kernel().operator().grid();
        }

        Ranks ranks() {
            return parts.get(0).kernel().operator().ranks();
        }

        double factors() {
            List<Grid> grids =
                    parts.stream().map(part -> part.kernel().operator().grid()).toList();
            return grids.stream().mapToDouble(SparseLu::memory).sum() * Collections.frequency(grids, grid());
        }

        boolean isSmall() {
            boolean joined = !parts.stream()
                    .allMatch(part -> part.kernel().operator().grid().equals(grid()));
            return ranks().count() == 1
                    && factors() < (joined ? SMALL_JOINED_FACTORS : SMALL_FACTORS)
                    && (!joined
                            || parts.stream()
                                            .mapToInt(part -> part.kernel()
                                                    .operator()
                                                    .unknowns()
                                                    .size())
                                            .sum()
                                    <= Elimination.MOST_ROWS);
        }

        boolean fits() {
            return !ranks().any(factors()
                    >= Math.min(3e10, 0.8 * Runtime.getRuntime().maxMemory()));
        }

        /** No rank has all rows of the matrix itself, but the low-order one is easily gathered. */
        LinearSolver.Prepared factorise(String finding) {
            if (ranks().count() > 1) {
                parts.get(0)
                        .report(Decision.of(
                                        "solver",
                                        "GMRES, with the sparse LU of a second-order matrix on each rank",
                                        finding)
                                .forbiddenBy("method.solver=multigrid"));
                return iterative.apply(true);
            }
            parts.get(0)
                    .report(Decision.of("solver", "sparse LU", finding)
                            .forcedBy("method.solver=direct")
                            .forbiddenBy("method.solver=multigrid"));
            return direct.get();
        }
    }

    private static LinearSolver.Prepared choose(Choices choices) {
        int dimension = choices.grid().dimension();
        if (dimension == 1 || choices.isSmall()) {
            return choices.factorise(dimension == 1 ? "the problem is one-dimensional" : "the grid is small");
        }
        // In 3D the factors are so costly that iterating is always worth a try.
        if (dimension == 2
                && choices.fits()
                && choices.ranks().any(!choices.parts.stream().allMatch(DefaultSolver::suitsMultigrid))) {
            return choices.factorise("the problem may be indefinite or dominated by advection");
        }
        choices.parts
                .get(0)
                .report(Decision.of(
                                "solver",
                                "multigrid",
                                choices.ranks().count() > 1 ? "the grid is cut among ranks" : "the grid is large")
                        .forcedBy("method.solver=multigrid")
                        .forbiddenBy("method.solver=direct"));
        return new WithFallback(choices);
    }

    static boolean suitsMultigrid(LinearSystem system) {
        MappedOperator operator = system.kernel().operator();
        Grid grid = operator.grid();
        Box box = operator.unknowns();
        double[] lowest = new double[box.length(0)];
        for (int row = 0; row < box.rows(); row++) {
            int start = box.rowStart(row, grid);
            Arrays.fill(lowest, 0);
            for (int axis = 0; axis < grid.dimension(); axis++) {
                Coefficient diffusion = operator.second(axis, axis);
                Coefficient advection = operator.first(axis);
                double wavenumber = Math.PI / grid.cells(axis);
                for (int i = 0; i < lowest.length; i++) {
                    lowest[i] += diffusion.at(start + i) * wavenumber * wavenumber;
                    if (Math.abs(advection.at(start + i)) > MILD_PECLET * diffusion.at(start + i)) {
                        return false;
                    }
                }
            }
            Coefficient reaction = operator.value();
            for (int i = 0; i < lowest.length; i++) {
                if (reaction.at(start + i) - system.shift() > MILD_REACTION * lowest[i]) {
                    return false;
                }
            }
        }
        return true;
    }

    private static final class WithFallback implements LinearSolver.Prepared {
        private final Choices choices;
        private LinearSolver.@Nullable Prepared current;

        WithFallback(Choices choices) {
            this.choices = choices;
        }

        @Override
        public void solve(double[] x, double[] b) {
            attempt(solver -> solver.solve(x, b));
        }

        @Override
        public void estimate(double[] x, double[] b) {
            attempt(solver -> solver.estimate(x, b));
        }

        private void attempt(Consumer<LinearSolver.Prepared> work) {
            try {
                if (current == null) {
                    current = choices.iterative.apply(false);
                }
                work.accept(current);
            } catch (NumericalException stalled) {
                if (!choices.fits()) {
                    throw stalled;
                }
                current = choices.factorise("multigrid did not converge");
                work.accept(current);
            }
        }
    }
}
