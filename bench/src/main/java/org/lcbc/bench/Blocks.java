package org.lcbc.bench;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.app.input.Settings;

/** Steady solves across blocks, on two threads. */
final class Blocks {
    private static final Settings SQUARE = Settings.parse("""
            equation = "div(k*grad(u)) + 1 = 0"
            domain.type = "rectangle"
            boundary = { left = "u = 0", all = "u_n + u = 0" }
            """, "blocks");

    private Blocks() {}

    static void report() {
        Measure.table(
                "Steady, order 4", "Seconds at 256²", "512² over 256²", "1024² over 512²", "1024² over one block");
        double plain = solve(1024, "1");
        for (Map.Entry<String, String> kind : List.of(
                Map.entry("two layers, 1:1000", "1 + 999*step(x - 0.5)"),
                Map.entry("a chequer of four, 1:1000", "1 + 999*step((x - 0.5)*(y - 0.5))"))) {
            double[] t = IntStream.of(256, 512, 1024)
                    .mapToDouble(cells -> solve(cells, kind.getValue()))
                    .toArray();
            Measure.row(kind.getKey(), t[0], t[1] / t[0], t[2] / t[1], t[2] / plain);
        }
    }

    private static double solve(int cells, String conductivity) {
        return Measure.median(
                3, Workloads.setUp(Workloads.model(SQUARE, cells, "parameters.k=" + conductivity), 2)::solve);
    }
}
