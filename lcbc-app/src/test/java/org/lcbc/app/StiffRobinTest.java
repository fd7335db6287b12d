package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A Robin wall keeps the order for every coefficient. On 20 cells, an implicit run prescribes its nodes from a Biot number of 20,000. */
class StiffRobinTest {
    /** The series for the slab at t = 0.1, whose eigenvalues obey m tan m = Bi. */
    private static double slab(double biot, double x) {
        double sum = 0;
        for (int k = 0; k < 12; k++) {
            double m = (k + 0.5) * Math.PI;
            for (int iteration = 0; iteration < 40; iteration++) {
                m = k * Math.PI + Math.atan(biot / m);
            }
            sum += 4 * Math.sin(m) / (2 * m + Math.sin(2 * m)) * Math.cos(m * x) * Math.exp(-0.1 * m * m);
        }
        return sum;
    }

    private static double error(int dimension, int order, double biot) {
        Problem slab = Cases.named("quench", "boundary.right=u_n + " + biot + "*u = 0", "output.probes=[]");
        Problem bar = Cases.set(
                slab,
                "equation=u_t = laplacian(u)",
                "domain=rectangle",
                "boundary.bottom=u_n = 0",
                "boundary.top=u_n + " + biot + "*u = 0");
        double[] u =
                Cases.LCBC.solve((dimension == 1 ? slab : bar).order(order)).values();
        double[] line = IntStream.rangeClosed(0, 20)
                .mapToDouble(i -> slab(biot, i / 20.0))
                .toArray();
        return IntStream.range(0, u.length)
                .mapToDouble(i -> Math.abs(u[i] - line[i % 21] * (dimension == 1 ? 1 : line[i / 21])))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"1,30", "1,1e3", "1,19900", "1,20100", "1,1e9", "2,100", "2,19900", "2,20100"})
    void higherOrdersAreFarBetterThanTheSecond(int dimension, double biot) {
        double second = error(dimension, 2, biot);
        for (int order = 4; order <= 8; order += 2) {
            assertThat(error(dimension, order, biot)).as("order %d", order).isLessThan(second / 80);
        }
    }

    /** The solution is linear, so the row is exact; on a true Dirichlet wall the error would be 5e-5. */
    @ParameterizedTest
    @ValueSource(strings = {"direct", "multigrid"})
    void theDirichletTreatmentKeepsTheFilmsResistance(String solver) {
        Problem problem = Cases.named(
                "plain",
                "equation=laplacian(u) = 0",
                "exact=x",
                "domain.cells=20",
                "boundary={ bottom = 'neumann', top = 'neumann', all = { type = 'robin', a = 21000 } }",
                "method.solver=" + solver);
        assertThat(Cases.error(problem)).isLessThan(1e-11);
    }

    private static Problem convected(String run, String coefficient) {
        String[] words = run.split(";", -1);
        boolean steady = words[0].startsWith("0");
        Problem problem = Cases.named(
                "plain",
                "equation=" + words[0],
                "exact=exp(2*x)*cos(2*y + 0.3)" + (steady ? "" : "*cos(3*t)"),
                "manufacture=true",
                "domain=rectangle",
                "boundary={ all = { type = 'robin', a = '" + coefficient + "' }, left = 'dirichlet' }");
        return Cases.set(problem, Arrays.copyOfRange(words, 1, words.length));
    }

    private static Map<String, List<String>> coefficients() {
        String skewed = "domain={type='formula', x='r + 0.2*s', y='s + 0.08*sin(r + s)'}";
        List<String> all = List.of("0", "30", "1e4", "1e5", "1e15");
        List<String> varying = List.of("1e15", "1e9*x + 1e9*y^4", "1e3 + 1e5*step(x + y - 0.73)");
        Map<String, List<String>> runs = new LinkedHashMap<>();
        runs.put("0 = laplacian(u)", all);
        runs.put("0 = laplacian(u);method.solver=multigrid;" + skewed, varying);
        runs.put("0 = laplacian(u) - 0.1*sin(u)", all);
        runs.put(
                "0 = laplacian(u) - 0.1*sin(u);method.solver=multigrid",
                List.of("1e12*(x + y^4)", "1e15*step(x - 0.5)"));
        runs.put("u_t = laplacian(u) - 0.1*sin(u);time.end=0.02", List.of("1e5", "1e9", "1e6*(x + y^4)"));
        runs.put(
                "u_t = laplacian(u) - 0.1*sin(u);time.end=0.004;time.step=0.0005;time.integrator=imex;method.solver=multigrid",
                List.of("1e3", "1e9"));
        runs.put(
                "u_t = laplacian(u);time.end=0.01;time.integrator=rk4",
                List.of("1 + 100*step(x + y - 0.73)", "1e3*(x + y^4)"));
        runs.put("u_t = laplacian(u);time.end=0.02;time.step=0.002", all);
        runs.put("u_t = laplacian(u);time.end=0.02;time.integrator=rk4", all);
        runs.put("u_t = laplacian(u) - sin(u);time.end=0.01;time.integrator=rk4;" + skewed, varying);
        runs.put(
                "u_t = div((1 + step(x - 0.5)*1e-2)*grad(u));exact=cos(pi*x)^2*cos(2*y + 3*t);time.end=0.005;time.integrator=rk4",
                List.of("1e5", "1e15"));
        runs.put("u_tt = laplacian(u);time.end=0.2", List.of("0", "1e3", "1e15", "1e4*(1 + 5*x + 5*y)"));
        runs.put("u_tt = laplacian(u);time.end=0.1", List.of("1e6*(x + y^4)", "1 + 1e9*step(x + y - 0.73)"));
        runs.put("u_tt + u_t = laplacian(u);time.end=0.1", List.of("1e4", "1e9", "1e15"));
        runs.put("u_tt = laplacian(u) - sin(u);time.end=0.05;" + skewed, List.of("1e7", "1e9*step(x + y - 0.73)"));
        return runs;
    }

    static Stream<Arguments> runs() {
        return coefficients().entrySet().stream()
                .flatMap(run -> run.getValue().stream().map(a -> Arguments.of(run.getKey(), a)));
    }

    static Stream<Arguments> oneOfEachRun() {
        return coefficients().entrySet().stream()
                .map(run -> Arguments.of(
                        run.getKey(), run.getValue().get(run.getValue().size() - 1)));
    }

    @ParameterizedTest
    @MethodSource("oneOfEachRun")
    void keepsOrderFour(String run, String coefficient) {
        assertThat(rate(run, coefficient, 4)).isGreaterThan(3.5);
    }

    @Tag("study")
    @ParameterizedTest
    @MethodSource("runs")
    void keepsTheOrderForEveryCoefficient(String run, String coefficient) {
        assertThat(rate(run, coefficient, 4)).isGreaterThan(3.5);
        assertThat(rate(run, coefficient, 6)).isGreaterThan(5.5);
    }

    /** Without its stiff row, this wall would shorten the step 2,000-fold. */
    @Test
    void aStiffWallHardlyShortensTheStepOfADampedWave() {
        String run = "u_tt + u_t = laplacian(u);time.end=0.1;domain.cells=14";
        assertThat(Cases.LCBC.solver(convected(run, "1e9")).dt())
                .isGreaterThan(Cases.LCBC.solver(convected(run, "0")).dt() / 7);
    }

    @Test
    void warnsWhereTheIntegratorKeepsCompatibilityConditionsAtAJump() {
        Problem problem = convected(
                "u_tt = laplacian(u);time.end=0.1;domain.cells=14;time.integrator=modified-equation",
                "1 + 9*step(x - 0.4)");
        assertThat(Cases.LCBC.solver(problem).warnings()).anyMatch(warning -> warning.contains("may be far off"));
    }

    /** The errors of a wave in space and in time cancel in part, so its rate settles later. */
    private static double rate(String run, String coefficient, int order) {
        int cells = run.startsWith("u_tt") ? 28 : 14;
        return Cases.rate(convected(run, coefficient).order(order), cells, cells);
    }
}
