package org.lcbc.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The gallery of 0.1.0, and implicit heat, in that release and in this build. */
final class AgainstRelease {
    private static final int RUNS = 3;

    private AgainstRelease() {}

    static void report() {
        double version = Measure.median(5, () -> Launcher.CURRENT.output("--version"));
        Measure.table(
                "File, two threads",
                "Set-up over `lcbc --version`",
                "Seconds in all",
                "Of them to estimate",
                "In 0.1.0",
                "Ratio");
        for (Path file : gallery()) {
            Launcher.Outcome now = median(() -> Launcher.CURRENT.run(file, 2, List.of()));
            double then =
                    median(() -> Launcher.RELEASED.run(file, 2, List.of())).wall();
            Measure.row(
                    file.getFileName(),
                    now.get("setup") / version,
                    now.wall(),
                    now.get("estimate"),
                    then,
                    now.wall() / then);
        }
        Measure.table(
                "Test 2 as heat, order 4, one thread", "Seconds to solve", "Error", "In 0.1.0", "Error", "Speed-up");
        heat(160, 1);
        heat(1024, 0.1);
    }

    /** Each build takes its default integrator and steps. */
    private static void heat(int cells, double end) {
        Path file = Path.of("examples/paper/test2-bdf.toml");
        List<String> overrides = List.of("domain.cells=" + cells, "time={ end = " + end + " }");
        Launcher.Outcome now = Launcher.CURRENT.solve(file, 1, overrides);
        Launcher.Outcome then = Launcher.RELEASED.solve(file, 1, overrides);
        Measure.row(
                cells + "²",
                now.get("solve"),
                now.get("max_error"),
                then.get("solve"),
                then.get("max_error"),
                then.get("solve") / now.get("solve"));
    }

    private static List<Path> gallery() {
        try (Stream<Path> files = Files.list(Launcher.FIRST_RELEASE.resolve("examples"))) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Launcher.Outcome median(Supplier<Launcher.Outcome> run) {
        return Stream.generate(run)
                .limit(RUNS)
                .sorted(Comparator.comparingDouble(Launcher.Outcome::wall))
                .toList()
                .get(RUNS / 2);
    }
}
