package org.lcbc.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** What adaptive steps, the error estimate and the audit cost, on two threads. */
final class ErrorControls {
    /** A blob that drifts and spreads, so that its wall data do not separate. */
    private static final String[] BLOB = {
        "equation=u_t = 0.2*laplacian(u) - 0.5*u_x",
        "manufacture=false",
        "exact=exp(-6*((x - 0.5*t)^2 + y^2)/(1 + 4.8*t))/(1 + 4.8*t)",
        "domain=wavy-channel",
        "boundary={ all = 'dirichlet' }",
        "time.end=0.5"
    };

    private ErrorControls() {}

    static void reportSteps() {
        Measure.table("Problem", "Order", "Cells", "Steps", "Time over BDF's", "Error over BDF's");
        for (int order = 2; order <= 8; order += 2) {
            for (int cells : order == 8 ? new int[] {40, 80} : new int[] {40, 160}) {
                compare("Test 1", "test1-bdf", order, cells);
                compare("Test 2", "test2-bdf", order, cells);
                compare("drifting blob", "test1-bdf", order, cells, BLOB);
            }
        }
    }

    private static void compare(String title, String name, int order, int cells, String... overrides) {
        Function<String, Simulation> with = integrator -> Workloads.setUp(
                Workloads.paper(
                        name,
                        cells,
                        Stream.concat(
                                        Stream.of(overrides),
                                        Stream.of("method.order=" + order, "time.integrator=" + integrator))
                                .toArray(String[]::new)),
                2);
        Simulation adaptive = with.apply("laguerre");
        Simulation bdf = with.apply("bdf");
        Frame ours = adaptive.solve();
        double errors = ours.errors().orElseThrow().max()
                / bdf.solve().errors().orElseThrow().max();
        int runs = cells < 100 ? 5 : 1;
        Measure.row(
                title,
                order,
                cells,
                ours.steps(),
                Measure.median(runs, adaptive::solve) / Measure.median(runs, bdf::solve),
                errors);
    }

    /** Whole commands, since a second set-up and a cold compiler are part of the cost. */
    static void reportEstimate() {
        Measure.table("Run", "Seconds without", "The estimate adds", "Of which the audit");
        estimate("steady, 640²", "examples/paper/test3-elliptic.toml", "domain.cells=640");
        estimate(
                "adaptive heat, 200²", "examples/paper/test2-bdf.toml", "domain.cells=200", "time.integrator=laguerre");
        estimate("BDF, 160²", "examples/paper/test2-bdf.toml", "domain.cells=160");
        estimate("wave, 400²", "examples/paper/test3-wave.toml", "domain.cells=400");
        estimate(
                "steady, 64³",
                "examples/paper/test1-elliptic.toml",
                "domain=box",
                "boundary.all=dirichlet",
                "domain.cells=64");
        estimate(
                "adaptive heat, 48³",
                "examples/paper/test1-bdf.toml",
                "domain=box",
                "boundary.all=dirichlet",
                "domain.cells=48",
                "time.integrator=laguerre");
        estimate(
                "wave, 96³",
                "examples/paper/test1-wave.toml",
                "domain=box",
                "boundary.all=dirichlet",
                "domain.cells=96");
    }

    private static void estimate(String title, String file, String... overrides) {
        Launcher.Outcome run = Launcher.CURRENT.run(Path.of(file), 2, List.of(overrides));
        double without = run.get("setup") + run.get("solve");
        Measure.row(title, without, run.get("estimate") / without, run.get("audit") / without);
    }
}
