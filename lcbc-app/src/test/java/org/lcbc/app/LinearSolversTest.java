package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.engine.ranks.ThreadRanks;

class LinearSolversTest {
    /** Solves by multigrid, and returns how often it applied the operator. */
    private static int iterations(Problem problem, List<Solution> solutions) {
        return iterations(Cases.LCBC, problem, solutions);
    }

    private static int iterations(Lcbc lcbc, Problem problem, List<Solution> solutions) {
        LinearSolver multigrid = Cases.simulation(problem.with("method.solver", "multigrid"))
                .model()
                .method()
                .solver()
                .value();
        AtomicInteger count = new AtomicInteger();
        LinearSolver counter = new LinearSolver() {
            @Override
            public Prepared prepare(LinearSystem system) {
                return multigrid.prepare(counted(LinearSystem.class, system, count));
            }

            @Override
            public Prepared prepareCoupled(CoupledSystem system) {
                Prepared uncounted = multigrid.prepareCoupled(system);
                Prepared counted = multigrid.prepareCoupled(counted(CoupledSystem.class, system, count));
                return new Prepared() {
                    @Override
                    public void solve(double[] x, double[] b) {
                        counted.solve(x, b);
                    }

                    /** The check for a singular problem is no part of the solve. */
                    @Override
                    public void estimate(double[] x, double[] b) {
                        uncounted.estimate(x, b);
                    }
                };
            }
        };
        LinearSolverPlugin counting = new LinearSolverPlugin() {
            @Override
            public String name() {
                return "counting";
            }

            @Override
            public String description() {
                return "multigrid, with its products counted";
            }

            @Override
            public Capabilities capabilities() {
                return Capabilities.all().withGeneralSystems().withRanks();
            }

            @Override
            public LinearSolver create(Context context) {
                return counter;
            }
        };
        solutions.add(lcbc.withPlugin(counting).solve(problem.with("method.solver", "counting")));
        return count.get();
    }

    private static <T> T counted(Class<T> type, T system, AtomicInteger count) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    count.addAndGet(method.getName().equals("apply") ? 1 : 0);
                    return method.invoke(system, arguments);
                }));
    }

    @ParameterizedTest
    @CsvSource({"2, 8, 24", "1000, 2, 24", "1000, 4, 24", "0.001, 4, 96", "1000, 6, 96"})
    void fourBlocksTakeAtMostTwiceTheIterationsOfOne(double ratio, int order, int cells) {
        Problem one = Cases.stated(
                        "equation = 'div(k*grad(u)) + 1 = 0'; domain.type = 'rectangle'; boundary = { left = 'u = 0', all = 'u_n + u = 0' }")
                .cells(2 * cells)
                .order(order);
        Problem four = one.parameter("k", "1 + " + (ratio - 1) + "*step((x - 0.5)*(y - 0.5))");
        assertThat(iterations(four, new ArrayList<>()))
                .isLessThanOrEqualTo(2 * iterations(one.parameter("k", 1), new ArrayList<>()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "test1-elliptic|method.order=6|37|53",
                "test2-elliptic|method.order=4|41|41",
                "test1-elliptic|domain.x=[0, 0.01]|45|45",
                "test1-elliptic|domain={ type = 'rectangle', toward = ['left', 'top'], stretch = 100 }|47|47",
                "test1-elliptic|boundary.left={ type = 'robin', a = 0.01 }|39|39",
                "test1-elliptic|equation=laplacian(u) - 30*u_x + 20*u_y = 0|50|50",
                "ring|method.order=6|13|75",
                "ring|domain.radius=[1, 1.05]|15|99",
                "insulated|method.order=6|43|35",
                "rhombus|parameters.degrees=45|37|37"
            })
    void multigridAgreesWithLuAndTakesAsFewIterationsOnAFinerGrid(String name, String override, int first, int second) {
        Problem problem = Cases.named(name, override).cells(first, second);
        List<Solution> solutions = new ArrayList<>();
        int coarse = iterations(problem, solutions);
        double[] direct =
                Cases.LCBC.solve(problem.with("method.solver", "direct")).values();
        assertThat(Cases.distance(direct, solutions.get(0).values())).isLessThan(1e-9);
        assertThat(coarse).isLessThan(50);
        assertThat(iterations(problem.cells(4 * first + 1, 4 * second + 1), solutions))
                .isLessThan(coarse * 3 / 2 + 3);
    }

    @Test
    void anIndefiniteProblemStopsMultigridButNotTheDefault() {
        Problem helmholtz = Cases.named(
                "test1-elliptic", "equation=laplacian(u) + 3000*u = 0", "domain.cells=70", "method.order=6");
        assertThatThrownBy(() -> Cases.LCBC.solve(helmholtz.with("method.solver", "multigrid")))
                .isInstanceOf(NumericalException.class)
                .hasMessageContainingAll("did not converge", "direct");
        assertThat(Cases.error(helmholtz)).isLessThan(1e-8);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
method.order=4
domain.cells=[1100, 40]
domain={ type = 'rectangle', toward = ['left', 'top'], stretch = 3000, cells = 180 }
domain={ type = 'rectangle', y = [0, 0.03], toward = ['left'], stretch = 3000, cells = 180 }
domain={ type = 'box', toward = ['left', 'top', 'back'], cells = 36 }
domain={ type = 'annulus', radius = [1, 1000], cells = [60, 300] }; boundary={ all = 'u = x' }
domain={ type = 'annulus', radius = [1, 1000], cells = [200, 30] }; boundary={ all = 'u = x' }
domain={ type = 'cylinder', z = [0, 0.1], cells = [12, 20, 20] }; boundary={ all = 'u = x' }
domain={ type = 'rectangle', toward = ['left', 'top'], stretch = 100, cells = 256 }
domain={ type = 'rectangle', y = [0, 0.01], cells = 256 }
domain={ type = 'annulus', cells = [100, 500] }; boundary={ all = 'u_n = x' }; parameters.f=0
domain={ type = 'wavy-channel', cells = 256 }; method.order=6
domain={ type = 'box', cells = 48 }
domain={ type = 'disc', cells = 128 }; boundary={ all = 'u = x' }
parameters.k=1 + 999*step((x - 0.5)*(y - 0.5))
parameters.k=1 + u^2; parameters.f=exp(u)
equation=laplacian(u) - 60*u_x + 40*u_y + 1 = 0
equation=u_t = laplacian(u) + 1; initial.u=0; time={ end = 0.1, step = 0.02 }; domain.cells=100; method.order=2
""")
    void eightRanksTakeAtMostHalfAsManyIterationsAgain(String overrides) {
        Problem problem = Cases.set(
                Cases.stated(
                        "equation = 'div(k*grad(u)) + f = 0'; parameters = { k = 1, f = 1 }; domain = { type = 'rectangle', cells = 256 }; boundary = { left = 'u = 0', all = 'u_n + u = 0' }"),
                overrides.split("; "));
        int one = iterations(problem, new ArrayList<>());
        List<Integer> each =
                ThreadRanks.run(8, world -> iterations(Cases.LCBC.withRanks(world), problem, new ArrayList<>()));

        assertThat(each).containsOnly(each.get(0));
        assertThat(each.get(0)).isLessThanOrEqualTo(one * 3 / 2);
    }

    @Test
    void inexactSolvesDoNotShortenNonlinearSteps() {
        Problem problem = Cases.stated(
                "equation = 'u_t = laplacian(u)'; exact = 'v'; parameters = { v = '2 + exp(-5*t)*sin(2*x + y)', v_n = 'exp(-5*t)*cos(2*x + y)*(2*n_x + n_y)' }; domain = { type = 'annulus', angle = [0, 'pi/2'], cells = [16, 32] }; boundary = { right = 'u_n + u^4 = v_n + v^4', all = 'dirichlet' }; time.end = 0.3");
        ToLongFunction<String> steps = solver ->
                Cases.simulation(problem.with("method.solver", solver)).solve().steps();
        assertThat(steps.applyAsLong("multigrid")).isLessThanOrEqualTo(steps.applyAsLong("direct") + 1);
    }
}
