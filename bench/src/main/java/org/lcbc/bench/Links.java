package org.lcbc.bench;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.app.Cosimulation;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.engine.run.Run;

/** What fields on walls, links and variables cost, and a run that a program leads. All on one thread. */
final class Links {
    private static final int STEPS = 8;
    private static final int EXCHANGES = 100;

    private Links() {}

    static void report() {
        Measure.table("On 512² at order 4", "A step, over one with u_n = 0");
        String[] heat = {"equation=u_t = laplacian(u)", "time={ end = 0.1, step = 1e-3, integrator = 'bdf' }"};
        double plain = Math.min(step(heat), step(heat));
        Measure.row(
                "heat, a field that diffuses",
                step(
                                heat,
                                "variables.c={ on = 'left', equation = 'c_t = surface_laplacian(c) + u - c', initial = 0 }",
                                "boundary.left=u_n = c - u")
                        / plain);
        String[] langmuir = {
            "variables.c={ on = 'left', equation = 'c_t = u*(1 - c) - c', initial = 0 }", "boundary.left=u_n = -c_t"
        };
        String[] usual = {heat[0], "time={ end = 0.1, step = 1e-3, integrator = 'laguerre' }"};
        Measure.row("heat, Langmuir adsorption", step(heat, langmuir) / plain);
        Measure.row("the same, both by laguerre", step(usual, langmuir) / step(usual));
        Measure.row(
                "heat, two linked faces",
                step(heat, "boundary.left=u_n = u_at(1, y) - u", "boundary.right=u_n = u_at(0, y) - u") / plain);
        Measure.row(
                "heat, one tank on four faces",
                step(heat, "boundary.all={ type = 'tank', name = 'bath', capacity = 1, conductivity = 1, initial = 0 }")
                        / plain);
        Measure.row(
                "heat, a constraint",
                step(
                                heat,
                                "variables.q={ equation = 'integral(u) = 0.0314', over = 'domain' }",
                                "equation=u_t = laplacian(u) + q")
                        / plain);
        String[] wave = {"time={ end = 1, integrator = 'rk8' }"};
        plain = Math.min(step(wave), step(wave));
        Measure.row(
                "wave, an impedance with memory",
                step(
                                wave,
                                "variables.w={ on = 'left', equation = 'w_tt + w_t + 9*w = -u_t', initial = 0 }",
                                "boundary.left=u_n = w_t")
                        / plain);
        Measure.row(
                "wave, two linked faces",
                step(wave, "boundary.left=u_n = u_at(1, y) - u", "boundary.right=u_n = u_at(0, y) - u") / plain);
        Measure.table(
                "On 256², " + EXCHANGES + " exchanges", "Over one run with the same steps", "Over the default run");
        exchanges("heat", "u_t", "laguerre", 1e-2, 3);
        exchanges("wave", "u_tt", "modified-equation", 2e-3, 41);
    }

    /** After the first steps, which set the solves up. */
    private static double step(String[] kind, String... walls) {
        Run run = Workloads.setUp(
                        Workloads.wave(
                                "cartesian",
                                512,
                                Stream.of(
                                                new String[] {
                                                    "method.order=4",
                                                    "initial.u=exp(-((x - 0.5)^2 + (y - 0.5)^2)/0.1^2)",
                                                    "boundary.all=u_n = 0"
                                                },
                                                kind,
                                                walls)
                                        .flatMap(Stream::of)
                                        .toArray(String[]::new)),
                        1)
                .start(frame -> {});
        return Measure.median(7, () -> {
            for (int k = 0; k < STEPS; k++) {
                run.advance();
            }
        });
    }

    private static void exchanges(String title, String rate, String integrator, double step, int pairs) {
        Lcbc lcbc = Lcbc.create().withThreads(1);
        Problem problem = Problem.create()
                .equation(rate + " = laplacian(u) + power*exp(-20*((x - 0.5)^2 + (y - 0.5)^2))")
                .parameter("power", 1)
                .domain("rectangle")
                .cells(256)
                .boundary("all", "u = 0")
                .initial("0")
                .end(1);
        Problem fixed = problem.with("time.integrator", integrator).with("time.step", step);
        Measure.row(title, ratio(lcbc, fixed, pairs), ratio(lcbc, problem, pairs));
    }

    /** The median of pairs that run in turn, since short runs are at the mercy of the JIT. */
    private static double ratio(Lcbc lcbc, Problem problem, int pairs) {
        return IntStream.range(0, pairs)
                .mapToDouble(
                        k -> Measure.seconds(() -> lead(lcbc, problem)) / Measure.seconds(() -> lcbc.solve(problem)))
                .sorted()
                .toArray()[pairs / 2];
    }

    private static void lead(Lcbc lcbc, Problem problem) {
        Cosimulation run = lcbc.start(problem, "power");
        for (int k = 1; k <= EXCHANGES; k++) {
            run.set("power", 1 - run.advanceTo(k / (double) EXCHANGES).at(0.5, 0.5));
        }
    }
}
