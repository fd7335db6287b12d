package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.lcbc.api.NumericalException;

/**
 * Rough or under-resolved problems, with seeded sizes, places, orders and grids. Each is right, or told with an honest
 * estimate, at the latest on the finer grid that a refusal asks for. {@code -Pchecks -Dlcbc.draws=N} tries N of each kind, and prints every error beside its estimate.
 */
class RoughProblemsTest {
    private static final int DRAWS = Integer.getInteger("lcbc.draws", 6);

    @TestFactory
    Stream<DynamicTest> eachIsRightOrTold() throws IOException {
        return draws(0, 1);
    }

    @Tag("study")
    @TestFactory
    Stream<DynamicTest> soAreFurtherDraws() throws IOException {
        return draws(1, DRAWS);
    }

    private static Stream<DynamicTest> draws(int from, int to) throws IOException {
        return Stream.of(Files.readString(Path.of("src/test/resources/rough-problems.txt"))
                        .split("\\R\\R", -1))
                .skip(1)
                .map(block -> block.lines().toList())
                .flatMap(lines -> IntStream.range(from, to)
                        .mapToObj(seed -> DynamicTest.dynamicTest(
                                lines.get(0), () -> judge(lines.get(0), seed, lines.subList(1, lines.size())))));
    }

    private static void judge(String name, int seed, List<String> overrides) {
        SplittableRandom random = new SplittableRandom(name.hashCode() + 1000L * seed);
        List<String> drawn = List.of(
                "parameters.a=" + random.nextDouble(),
                "parameters.b=" + random.nextDouble(),
                "parameters.c=" + random.nextDouble(0.3, 0.7),
                "parameters.d=" + random.nextDouble(0.3, 0.7),
                "method.order=" + 2 * random.nextInt(1, 5),
                "domain.cells=" + random.nextInt(16, overrides.toString().contains("domain") ? 40 : 100));
        Problem base = Problem.parse("domain = { type = 'interval' }\nboundary = { all = 'dirichlet' }");
        Problem problem = Cases.set(
                base, Stream.concat(drawn.stream(), overrides.stream()).toArray(String[]::new));
        Solution solution;
        try {
            solution = Cases.LCBC.solve(problem);
        } catch (NumericalException refusal) {
            print(name + " | refused | " + drawn);
            assertThat(refusal).hasMessageContaining("more cells");
            solution = Cases.LCBC.solve(problem.with("method.refine", 8));
        }
        double range = solution.max() - solution.min();
        double error = solution.maxError().orElseThrow();
        ErrorEstimate estimate = solution.estimate();
        print(String.format(
                Locale.ROOT,
                "%s | %.2e | %.2f | %d | %s",
                name,
                error / range,
                estimate.largest() / error,
                estimate.warnings().size(),
                drawn));
        assertThat(estimate.largest()).as("%s with %s", name, drawn).isGreaterThan(error / 3 - 1e-10 * range);
        assertThat(error < 0.03 * range || !estimate.warnings().isEmpty())
                .as("%s with %s is right or told", name, drawn)
                .isTrue();
    }

    private static void print(String line) {
        if (Integer.getInteger("lcbc.draws") != null) {
            System.out.println(line);
        }
    }
}
