package org.lcbc.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;

/** What walls that are not plain cost, on one thread, and what an open face reflects. */
final class Walls {
    private static final String HEAT = "equation=u_t = laplacian(u)";
    private static final String PULSE = "initial.u=exp(-((x - 0.5)^2 + (y - 0.5)^2)/0.1^2)";

    private Walls() {}

    static void report() {
        Measure.table(
                "Walls, on 256² at order 4",
                "A step, over one with u_n = 0",
                "The run, over the default one with u_n = 0");
        cost("wave, u_n + u^3 = 0", "rk8", "u_n + u^3 = 0", "time.end=0.3", "equation=u_tt = laplacian(u)");
        for (String wall : List.of(
                "u_n + u^4 = 0", "u_t + u_n = 0", "{ type = 'tank', capacity = 1, conductivity = 1, initial = 0 }")) {
            cost("heat, " + (wall.startsWith("{") ? "tank" : wall), "laguerre", wall, "time.end=0.1", HEAT);
        }
        Measure.table("A pulse of 5 cells' width meets", "Order 2", "Order 4", "Order 6");
        reflection(
                "a corner",
                "(x - 0.6)^2 + (y - 0.6)^2",
                2,
                50,
                "{ type = 'rectangle', cells = 50 }",
                "{ type = 'rectangle', x = [-1, 2], y = [-1, 2], cells = 150 }",
                "all");
        reflection(
                "a face, at up to 85°",
                "(x - 0.4)^2 + (y - 0.4)^2",
                5,
                130,
                "{ type = 'rectangle', x = [0, 0.8], y = [0, 5], cells = [40, 250] }",
                "{ type = 'rectangle', x = [-2.6, 3.4], y = [-2.6, 6], cells = [300, 430] }",
                "all");
        reflection(
                "the rim of a ring",
                "(x - 1)^2 + y^2",
                3,
                0,
                "{ type = 'annulus', radius = [0.6, 1.4], cells = [40, 300] }",
                "{ type = 'annulus', radius = [0.6, 3], cells = [120, 300] }",
                "right");
    }

    private static Simulation setUp(String... overrides) {
        return Workloads.setUp(
                Workloads.wave(
                        "cartesian",
                        256,
                        Stream.concat(Stream.of("method.order=4", PULSE), Stream.of(overrides))
                                .toArray(String[]::new)),
                1);
    }

    private static void cost(String title, String integrator, String wall, String end, String equation) {
        Simulation ours = setUp(equation, end, "boundary.all=" + wall);
        Simulation alike = setUp(equation, end, "boundary.all=u_n = 0", "time.integrator=" + integrator);
        Simulation usual = setUp(equation, end, "boundary.all=u_n = 0");
        double seconds = Measure.median(1, ours::solve);
        double plain = Measure.median(1, alike::solve);
        Measure.row(
                title,
                seconds
                        / (double) ours.solve().steps()
                        / (plain / (double) alike.solve().steps()),
                seconds / Measure.median(1, usual::solve));
    }

    /** The largest difference at any node and step from a larger grid, over the pulse's height at the right face. */
    private static void reflection(
            String title, String centre, double end, int before, String domain, String larger, String open) {
        List<Object> row = new ArrayList<>(List.of(title));
        for (int order = 2; order <= 6; order += 2) {
            List<String> common = List.of(
                    "method.order=" + order,
                    "initial.u=exp(-(" + centre + ")/0.1^2)",
                    "time={ end = " + end + ", step = 0.0125, integrator = 'rk8' }");
            Run ours = setUp(Stream.concat(common.stream(), Stream.of("domain=" + domain, "boundary." + open + "=open"))
                            .toArray(String[]::new))
                    .start(frame -> {});
            Run theirs = setUp(Stream.concat(common.stream(), Stream.of("domain=" + larger))
                            .toArray(String[]::new))
                    .start(frame -> {});
            double difference = 0;
            double height = 0;
            for (; !ours.isDone(); ours.advance(), theirs.advance()) {
                Frame a = ours.frame();
                Frame b = theirs.frame();
                for (int[] node : Box.nodes(a.grid()).points()) {
                    double value = b.values()[b.grid().index(node[0] + before, node[1] + before)];
                    difference =
                            Math.max(difference, Math.abs(a.values()[a.grid().index(node)] - value));
                    height = Math.max(height, node[0] == a.grid().cells(0) ? Math.abs(value) : 0);
                }
            }
            row.add(String.format(Locale.ROOT, "%.1e", difference / height));
        }
        Measure.row(row.toArray());
    }
}
