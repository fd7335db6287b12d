package org.lcbc.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Run;

/** Whole wave runs through the launcher, each of some seconds, against C and against each other. */
final class Waves {
    private Waves() {}

    static void report() {
        for (Launcher launcher : Launcher.onEveryJdk()) {
            report(launcher, "");
            if (Leapfrog.hasAvx512()) {
                report(launcher.heldToAvx2(), ", held to AVX2", "-mno-avx512f");
            }
        }
        Measure.table("2048², order 6, with", "Million points a second", "Cost over the plain step");
        double plain = step(Launcher.CURRENT, "cartesian", 2048, 0.4);
        for (String variant : List.of("pulsed", "separable", "spot", "general")) {
            double step = step(
                    Launcher.CURRENT,
                    variant,
                    2048,
                    variant.equals("general") ? 0.04 : variant.equals("spot") ? 0.1 : 0.3);
            Measure.row(String.join("; ", Workloads.variant(variant)), 2049 * 2049 / step / 1e6, step / plain);
        }
    }

    private static void report(Launcher launcher, String note, String... flags) {
        Measure.table("One thread, " + launcher.jdkVersion() + note, "Million points a second", "Baseline", "Ratio");
        launcher.output("--version");
        Leapfrog plane = new Leapfrog(2, 6, flags);
        row("512², order 6", 513 * 513, step(launcher, "cartesian", 512, 30), plane.step(512));
        row("4096², order 6", 4097 * 4097, step(launcher, "cartesian", 4096, 0.08), plane.step(4096));
        row(
                "4096², with a probe at every step",
                4097 * 4097,
                launcher.wave("cartesian", 4096, 1, "time.end=0.05", "output.probes=[[0.5, 0.5]]")
                        .step(),
                plane.step(4096));
        row(
                "2048², variable speed",
                2049 * 2049,
                step(launcher, "variable", 2048, 0.12),
                new Leapfrog(2, 6, Workloads.with(List.of(flags), "-DVARIABLE").toArray(String[]::new)).step(2048));
        for (int order : new int[] {4, 8}) {
            row(
                    "256³, order " + order,
                    Math.pow(257, 3),
                    launcher.wave("box", 256, 1, "time.end=" + 1.6 / order, "method.order=" + order)
                            .step(),
                    new Leapfrog(3, order, flags).step(256));
        }
        row("1024² curvilinear", 1025 * 1025, step(launcher, "curved", 1024, 0.3), plane.step(1024));
    }

    static void reportFeatures() {
        Measure.table(
                "A pulse on 1024², order 6, with", "The run, over the plain one", "Share of set-up", "Bytes a point");
        List<String> pulse =
                List.of("boundary.all=u_n = 0", "initial.u=exp(-400*((x - 0.4)^2 + (y - 0.3)^2))", "time.end=1");
        double plain =
                Measure.median(3, () -> Launcher.CURRENT.wave("cartesian", 1024, 1, pulse.toArray(String[]::new)));
        for (String feature : List.of(
                "equation=u_tt + u_t = laplacian(u)",
                "boundary.all=absorbing",
                "equation=u_tt = (1 - step(y - 0.5)/2)*laplacian(u)",
                "boundary.all=open",
                "equation=u_tt = (1 - x*y/2)*laplacian(u)",
                "domain.symmetry=cylindrical",
                "equation=u_tt + x*u_t = laplacian(u)")) {
            String[] overrides = Workloads.with(pulse, feature).toArray(String[]::new);
            Launcher.Outcome run = Launcher.CURRENT.wave("cartesian", 1024, 1, overrides);
            Measure.row(
                    feature,
                    run.wall() / plain,
                    run.get("setup") / run.wall(),
                    bytes(Workloads.wave("cartesian", 1024, overrides)));
        }
    }

    static void reportThreads() {
        Measure.table("Run", "Seconds on one thread", "Speed-up on two");
        threads("wave, 512²", threads -> Launcher.CURRENT.wave("cartesian", 512, threads, "time.end=30"));
        threads("wave, 4096²", threads -> Launcher.CURRENT.wave("cartesian", 4096, threads, "time.end=0.08"));
        threads(
                "wave, 2048², absorbing",
                threads -> Launcher.CURRENT.wave("cartesian", 2048, threads, "time.end=0.3", "boundary.all=absorbing"));
        threads("wave, 1024² curvilinear", threads -> Launcher.CURRENT.wave("curved", 1024, threads, "time.end=0.5"));
        threads("wave, 256³, order 4", threads -> Launcher.CURRENT.wave("box", 256, threads, "time.end=0.5"));
        threads("multigrid, steady 2048²", threads -> paper("test2-elliptic", threads, "domain.cells=2048"));
        threads(
                "multigrid, heat 1024²",
                threads -> paper("test2-bdf", threads, "domain.cells=1024", "time.end=0.2", "time.step=0.01"));
        threads(
                "multigrid, steady 160³",
                threads ->
                        paper("test1-elliptic", threads, "domain=box", "boundary.all=dirichlet", "domain.cells=160"));
    }

    private static Launcher.Outcome paper(String name, int threads, String... overrides) {
        return Launcher.CURRENT.solve(Path.of("examples/paper", name + ".toml"), threads, List.of(overrides));
    }

    private static void threads(String what, IntFunction<Launcher.Outcome> run) {
        double one = run.apply(1).get("solve");
        Measure.row(what, one, one / run.apply(2).get("solve"));
    }

    static void reportMemory() {
        Measure.table("Wave run", "Bytes a point");
        Measure.row("4096² Cartesian", bytes(Workloads.wave("cartesian", 4096)));
        Measure.row("1024² curvilinear", bytes(Workloads.wave("curved", 1024)));
        Measure.row("128³ Cartesian", bytes(Workloads.wave("box", 128)));
    }

    private static double step(Launcher launcher, String variant, int cells, double end) {
        return launcher.wave(variant, cells, 1, "time.end=" + end).step();
    }

    private static void row(String what, double points, double seconds, double baseline) {
        Measure.row(what, points / seconds / 1e6, points / baseline / 1e6, baseline / seconds);
    }

    private static double bytes(Model model) {
        double before = Measure.settledHeap();
        Run run = Workloads.setUp(model, 2).start(frame -> {});
        run.advance();
        run.advance();
        return (Measure.settledHeap() - before) / run.frame().simulation().points();
    }
}
