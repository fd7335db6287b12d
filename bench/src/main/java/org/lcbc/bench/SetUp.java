package org.lcbc.bench;

import java.nio.file.Path;
import java.util.List;

/** The time from the problem file to the first step, with the stability guard, through the launcher. */
final class SetUp {
    private static final String[] HEAT = {"equation=u_t = laplacian(u)", "time.end=0.1"};

    private SetUp() {}

    static void report() {
        Measure.table("Wave, one thread", "Seconds to set up", "In steps");
        inSteps("256³, order 8, u = 0", "box", 256, "method.order=8", "time.end=0.1");
        inSteps(
                "256³, order 8, data on the walls",
                "box",
                256,
                "method.order=8",
                "time.end=0.1",
                "boundary.all=u = sin(t)^9*(x + y + z)");
        inSteps("1024² curvilinear, order 6", "curved", 1024, "time.end=0.2");
        Measure.table("Curvilinear in 3D, two threads", "Seconds to set up");
        curved("heat, 12³, order 6", 12, HEAT[0], HEAT[1], "method.order=6");
        curved("wave, 128³, order 6", 128, "method.order=6", "time.end=0.01");
        curved("the same with u_n = 0", 128, "method.order=6", "time.end=0.01", "boundary.all=u_n = 0");
        Launcher.Outcome cube =
                Launcher.CURRENT.run(Path.of("bench/workloads/cube.toml"), 2, List.of("method.estimate=true"));
        Measure.row("the whole run of cube, with its estimate", cube.wall());
    }

    private static void inSteps(String what, String variant, int cells, String... overrides) {
        Launcher.Outcome run = Launcher.CURRENT.wave(variant, cells, 1, overrides);
        Measure.row(what, run.get("setup"), run.get("setup") / run.step());
    }

    private static void curved(String what, int cells, String... overrides) {
        Measure.row(what, Launcher.CURRENT.wave("bent", cells, 2, overrides).get("setup"));
    }
}
