package org.lcbc.bench;

import java.util.stream.IntStream;
import org.lcbc.app.input.Settings;
import org.lcbc.engine.run.Run;

/** What a nonlinear term costs, on one thread. */
final class Nonlinear {
    private Nonlinear() {}

    static void report() {
        Measure.table("Nonlinear work, at order 4", "Seconds", "Over the linear problem's");
        for (int cells : new int[] {256, 1024}) {
            double seconds = step(cells, " + u - u^3");
            Measure.row("An explicit step of Allen-Cahn, " + cells + "²", seconds, seconds / step(cells, ""));
        }
        double seconds = solve("exp(u)");
        Measure.row("Bratu's problem, 1024²", seconds, seconds / solve("1"));
    }

    private static double step(int cells, String reaction) {
        Run run = Workloads.setUp(
                        Workloads.wave(
                                "cartesian",
                                cells,
                                "method.order=4",
                                "equation=u_t = 1e-3*laplacian(u)" + reaction,
                                "time={ end = 100, integrator = 'rk4' }"),
                        1)
                .start(frame -> {});
        int steps = 20_000_000 / (cells * cells);
        return Measure.median(5, () -> IntStream.range(0, steps).forEach(step -> run.advance())) / steps;
    }

    private static double solve(String source) {
        Settings settings = Settings.parse("domain.type = 'rectangle'\nboundary.all = 'u = 0'", "bratu");
        return Measure.median(
                3,
                Workloads.setUp(Workloads.model(settings, 1024, "equation=laplacian(u) + " + source + " = 0"), 1)
                        ::solve);
    }
}
