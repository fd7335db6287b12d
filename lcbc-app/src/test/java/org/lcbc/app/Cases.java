package org.lcbc.app;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.input.Settings;
import org.lcbc.engine.run.Simulation;

/** The problem files of the tests, and measurements on them. */
final class Cases {
    static final Lcbc LCBC = Lcbc.create();

    private Cases() {}

    /** One of the paper's manufactured tests, or a file of the test resources, with overrides as on the command line. */
    static Problem named(String name, String... overrides) {
        Path folder = Path.of(name.startsWith("test") ? "../examples/paper" : "src/test/resources/cases");
        return set(Problem.read(folder.resolve(name + ".toml")), overrides);
    }

    /** A problem file whose lines are parted by semicolons. */
    static Problem stated(String lines) {
        return Problem.parse(lines.replace("; ", "\n"));
    }

    static Problem set(Problem problem, String... overrides) {
        Settings settings = problem.settings();
        for (String override : overrides) {
            settings = settings.withOverride(override);
        }
        return new Problem(settings);
    }

    static Simulation simulation(Problem problem) {
        return Assembly.simulation(Interpreter.interpret(problem.settings(), Registry.discover()), 1, List.of());
    }

    static double error(Problem problem) {
        return LCBC.solve(problem).maxError().orElseThrow();
    }

    static double rate(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }

    /** The rate at which the error falls when the cells are doubled. */
    static double rate(Problem problem, int... cells) {
        return rate(
                error(problem.cells(cells)),
                error(problem.cells(Arrays.stream(cells).map(n -> 2 * n).toArray())));
    }

    static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }

    static double[] noise(int length) {
        return new SplittableRandom(3).doubles(length, -1, 1).toArray();
    }
}
