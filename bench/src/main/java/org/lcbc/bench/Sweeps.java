package org.lcbc.bench;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solver;

/** Fifty solves of a problem in which only a datum changes, on two threads in a warm JVM. */
final class Sweeps {
    private Sweeps() {}

    static void report() {
        Measure.table("Fifty solves", "Seconds", "Share of set-up", "Seconds without reuse", "Share of set-up");
        row(
                "scattering",
                Problem.read(Path.of("examples/10-scattering.toml"))
                        .parameter("a", 1)
                        .boundary("right", "u = a*sin(t)^6"));
        row(
                "heat in a wavy channel",
                Problem.read(Path.of("examples/09-wavy-heat.toml"))
                        .parameter("a", 1)
                        .initial("a*x"));
        for (int cells : new int[] {40, 320}) {
            row(
                    "steady, order 6, curved " + cells + "²",
                    Problem.parse(
                                    "equation = 'laplacian(u) + a = 0'\ndomain = { type = 'annulus', angle = [0, 1] }\nboundary.all = 'u = 0'")
                            .cells(cells)
                            .order(6));
        }
    }

    private static void row(String name, Problem problem) {
        Lcbc shared = Lcbc.create().withThreads(2);
        double[] without = fifty(problem, () -> shared.withThreads(2));
        double[] with = fifty(problem, () -> shared);
        Measure.row(
                name,
                with[0] + with[1],
                with[0] / (with[0] + with[1]),
                without[0] + without[1],
                without[0] / (without[0] + without[1]));
    }

    private static double[] fifty(Problem problem, Supplier<Lcbc> lcbc) {
        double[] seconds = new double[2];
        for (int k = 1; k <= 50; k++) {
            long start = System.nanoTime();
            Solver solver = lcbc.get().solver(problem.parameter("a", k));
            seconds[0] += (System.nanoTime() - start) / 1e9;
            seconds[1] += Measure.seconds(solver::solve);
        }
        return seconds;
    }
}
