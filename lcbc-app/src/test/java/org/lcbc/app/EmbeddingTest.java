package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.field.Field;
import org.lcbc.engine.run.Run;

class EmbeddingTest {
    /** Both kernels are named, since the default one decides by how much work the process has done. */
    @ParameterizedTest
    @CsvSource({"test2-wave,0.02", "test1-wave,0.02", "test2-bdf,0.1"})
    void threadsAndVectorsChangeNoBit(String name, double end) {
        Problem problem = Cases.named(name)
                .cells(211, 190)
                .order(6)
                .end(end)
                .with("time.step", name.endsWith("bdf") ? end : 1e-3);
        double[] one = Cases.LCBC
                .withThreads(1)
                .solve(problem.with("method.kernel", "scalar"))
                .values();
        assertThat(Cases.LCBC.withThreads(3).solve(problem).values()).isEqualTo(one);
        assertThat(Cases.LCBC.solve(problem.with("method.kernel", "vector")).values())
                .isEqualTo(one);
    }

    /** The rows are long enough for the smoother to cut them into pieces. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            test2-elliptic | domain.cells=[820, 90]
            test1-elliptic | domain=box; boundary.all=dirichlet; domain.cells=[44, 40, 36]
            """)
    void threadsChangeNoBitOfMultigrid(String name, String overrides) {
        Problem problem = Cases.named(name, overrides.split("; "));
        assertThat(Cases.LCBC.withThreads(3).solve(problem).values())
                .isEqualTo(Cases.LCBC.withThreads(1).solve(problem).values());
    }

    @Test
    void solversRunAtOnceWithoutTouchingEachOther() {
        List<Problem> problems = List.of(
                Cases.named("test3-wave"),
                Cases.named("test2-bdf"),
                Cases.named("test3-wave").order(6));
        List<CompletableFuture<Solution>> running = problems.stream()
                .map(problem -> CompletableFuture.supplyAsync(
                        () -> Cases.LCBC.solve(problem), task -> new Thread(task).start()))
                .toList();
        for (int k = 0; k < problems.size(); k++) {
            assertThat(running.get(k).join().values())
                    .isEqualTo(Cases.LCBC.solve(problems.get(k)).values());
        }
    }

    @Test
    void anObserverSeesEveryStepAndCanStop() {
        Solver solver = Cases.LCBC.solver(Cases.named("plane-wave"));
        List<Double> times = new ArrayList<>();
        Solution stopped = solver.solve(current -> times.add(current.time()) && times.size() <= 5);
        assertThat(times).hasSize(6).startsWith(0.0);
        assertThat(stopped.time()).isEqualTo(5 * solver.dt());
        assertThat(stopped.at(0.31, 0.77)).isCloseTo(Math.sin(3 * 0.31 + 4 * 0.77 - 5 * stopped.time()), within(1e-4));
        assertThat(solver.solve().time()).isEqualTo(0.83);
    }

    @Test
    void aModuleReplacesABinding() {
        Problem problem = Cases.named("bare-face").boundary("top", "u_n = 0");
        Solution solution = Cases.LCBC
                .withOverride(binder -> binder.bind(BoundaryCondition.class)
                        .annotatedWith(com.google.inject.name.Names.named("right"))
                        .toInstance(BoundaryCondition.neumann(Field.constant(3))))
                .solve(problem);
        assertThat(solution.value(10, 4)).isCloseTo(3 * solution.position(10, 4)[0], within(1e-11));
    }

    /** The scalar kernel runs here, because vectors are objects until the JIT has compiled them. */
    @ParameterizedTest
    @ValueSource(strings = {"sin(3*x + 4*y - 5*t)", "exp(-(x - t)^2)*y"})
    void aStepAllocatesNothingPerPoint(String exact) throws ReflectiveOperationException {
        Object threads = Class.forName("java.lang.management.ManagementFactory")
                .getMethod("getThreadMXBean")
                .invoke(null);
        var allocated = Class.forName("com.sun.management.ThreadMXBean").getMethod("getCurrentThreadAllocatedBytes");
        Problem problem = Cases.named("test3-wave", "method.kernel=scalar", "domain.cells=600", "time.end=0.01")
                .exact(exact);
        Run run = Cases.simulation(problem).start(frame -> {});
        IntStream.range(0, 3).forEach(step -> run.advance());
        long before = (Long) allocated.invoke(threads);
        run.advance();
        assertThat((Long) allocated.invoke(threads) - before).isLessThan(600 * 600);
    }
}
