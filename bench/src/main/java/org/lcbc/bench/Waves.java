package org.lcbc.bench;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Run;

/** Explicit wave steps against C, against each other, and on two threads. */
final class Waves {
    private Waves() {}

    static void report() {
        Measure.table("Wave step", "Million points a second", "Ratio", "Target");
        double large = step("cartesian", 4096, 1);
        row("4096², speed over the same scheme in C", 4096, large, c("compact", 4096) / large, "≥ 0.8");
        row("4096², over a 13-point leapfrog in C", 4096, large, c("leapfrog", 4096) / large, "≥ 0.5");
        double small = step("cartesian", 256, 1);
        row("256², over the same scheme in C", 256, small, c("compact", 256) / small, "≥ 0.6");
        double plain = step("cartesian", 1024, 1);
        double curved = step("curved", 1024, 1);
        row("1024² curvilinear with dissipation, over C", 1024, curved, c("curved", 1024) / curved, "≥ 0.8");
        row("1024² curvilinear, cost over Cartesian", 1024, curved, curved / plain, "≤ 5");
        double box = step("box", 128, 1);
        Measure.row("128³ at order 4, over C", Math.pow(129, 3) / box / 1e6, c("box", 128) / box, "≥ 0.7");
        double middle = step("cartesian", 2048, 1);
        row("2048², vector over scalar", 2048, middle, step("scalar", 2048, 1) / middle, "≥ 2");
        Map<Integer, Double> alone =
                new TreeMap<>(Map.of(64, step("cartesian", 64, 1), 256, small, 2048, middle, 4096, large));
        alone.forEach((cells, one) -> {
            double two = step("cartesian", cells, 2);
            row(cells + "², two threads over one", cells, two, one / two, cells < 2048 ? "≥ 1" : "≥ 1.5");
        });
        for (String variant : List.of("moving", "pulsed")) {
            double whole = step(variant, 1024, 1);
            row(
                    "1024², share of ghost filling, data that "
                            + (variant.equals("moving") ? "separate" : "do not separate"),
                    1024,
                    whole,
                    WaveStep.seconds("fill", variant, 1024, 1) / whole,
                    "≤ 0.1");
        }
        double separable = step("separable", 1024, 1);
        row("1024², cost with a source that separates", 1024, separable, separable / plain, "≤ 2");
        double general = step("general", 1024, 1);
        row("1024², cost with a source that does not", 1024, general, general / plain, "none");
    }

    static void reportMemory() {
        Measure.table("Wave run", "Bytes a point", "Target");
        Measure.row("4096² Cartesian", bytes(Workloads.wave("cartesian", 4096)), "≤ 32");
        Measure.row("1024² curvilinear", bytes(Workloads.wave("curved", 1024)), "≤ 150");
        Measure.row("128³ Cartesian", bytes(Workloads.wave("box", 128)), "≤ 40");
    }

    private static double step(String variant, int cells, int threads) {
        return WaveStep.seconds("step", variant, cells, threads);
    }

    private static double c(String scheme, int cells) {
        return Double.parseDouble(Measure.output("bench/target/wave", scheme, Integer.toString(cells), "3"));
    }

    private static void row(String what, int cells, double seconds, double ratio, String target) {
        Measure.row(what, Math.pow(cells + 1, 2) / seconds / 1e6, ratio, target);
    }

    private static double bytes(Model model) {
        double before = Measure.settledHeap();
        Run run = Workloads.setUp(model, 2).start(frame -> {});
        run.advance();
        run.advance();
        return (Measure.heap(run) - before) / run.frame().grid().points();
    }
}
