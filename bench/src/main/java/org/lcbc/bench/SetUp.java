package org.lcbc.bench;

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
        Measure.table("Curvilinear, two threads", "Seconds to set up", "In 0.1.0", "Ratio");
        againstRelease("heat, 12³, order 4", 12, HEAT[0], HEAT[1], "method.order=4");
        againstRelease("heat, 12³, order 6", 12, HEAT[0], HEAT[1], "method.order=6");
        againstRelease("wave, 128³, order 6", 128, "method.order=6", "time.end=0.01");
    }

    private static void inSteps(String what, String variant, int cells, String... overrides) {
        Launcher.Outcome run = Launcher.CURRENT.wave(variant, cells, 1, overrides);
        Measure.row(what, run.get("setup"), run.get("setup") / run.step());
    }

    private static void againstRelease(String what, int cells, String... overrides) {
        double now = Launcher.CURRENT.wave("bent", cells, 2, overrides).get("setup");
        double then = Launcher.RELEASED.wave("bent", cells, 2, overrides).get("setup");
        Measure.row(what, now, then, now / then);
    }
}
