package org.lcbc.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;

/** The time to set up, in steps of the run that follows, on two threads and in a warm JVM. */
final class SetUp {
    private SetUp() {}

    static void report() {
        Measure.table("Set-up", "Seconds", "Steps", "Target", "Heap in GB");
        row("1024² curvilinear, order 6", "curved", 1024, 6, "≤ 200");
        row("128³ Cartesian, order 4", "box", 128, 4, "≤ 20");
        row("128³ curvilinear, order 4", "bent", 128, 4, "≤ 300");
        row("128³ curvilinear, order 6", "bent", 128, 6, "heap ≤ 4");
    }

    private static void row(String what, String variant, int cells, int order, String target) {
        Model model = Workloads.wave(variant, cells, "method.order=" + order);
        for (int warming = 0; warming < (variant.equals("bent") ? 1 : 10); warming++) {
            Workloads.setUp(variant.equals("bent") ? Workloads.wave(variant, 16, "method.order=" + order) : model, 2);
        }
        List<Simulation> made = new ArrayList<>();
        double seconds = Measure.seconds(() -> made.add(Workloads.setUp(model, 2)));
        Run run = made.get(0).start(frame -> {});
        IntStream.range(0, 100).forEach(step -> run.advance());
        Measure.row(what, seconds, seconds / Measure.median(21, run::advance), target, Measure.heap(run) / 1e9);
    }
}
