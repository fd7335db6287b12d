package org.lcbc.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.lcbc.app.results.report.CostPlot;

/** The error of three standing waves against the time taken, for our orders and for the leapfrog at its best. */
final class WaveAccuracy {
    private static final double END = 10;
    private static final double LONGEST = 3;
    private static final String EXACT =
            "exact=sin(16*pi*x)*sin(3*pi*y)*cos(sqrt(265)*pi*t) + sin(5*pi*x)*sin(11*pi*y)*cos(sqrt(146)*pi*t)"
                    + " + sin(2*pi*x)*sin(pi*y)*cos(sqrt(5)*pi*t)";

    /** The largest stable steps of the leapfrog in cells, by order, rounded down. */
    private static final double[] COURANT = {0.707, 0.612, 0.575, 0.554};

    private WaveAccuracy() {}

    static void report() {
        CostPlot plot = new CostPlot();
        Measure.table("Scheme", "Seconds and error");
        for (int order = 2; order <= 8; order += 2) {
            add(plot, "LCBC, order " + order, ours(order));
        }
        add(plot, "C leapfrog at its best order and step", leapfrog());
        plot.write(Path.of("docs/wave-cost.png"));
    }

    private static void add(CostPlot plot, String label, List<double[]> runs) {
        // A run counts if no quicker one was as good.
        List<double[]> best = new ArrayList<>();
        for (double[] run : runs.stream()
                .sorted(Comparator.comparingDouble(point -> point[0]))
                .toList()) {
            if (run[1] < (best.isEmpty() ? 1 : 0.7 * best.get(best.size() - 1)[1])) {
                best.add(run);
            }
        }
        plot.add(label, best);
        Measure.row(
                label,
                best.stream()
                        .map(run -> Measure.figure(run[0]) + " s: " + Measure.figure(run[1]))
                        .collect(Collectors.joining(", ")));
    }

    /** Set-up and solve. */
    private static List<double[]> ours(int order) {
        List<double[]> runs = new ArrayList<>();
        for (int cells = 64; runs.isEmpty() || runs.get(runs.size() - 1)[0] < LONGEST; cells = cells * 3 / 2) {
            Launcher.Outcome run = Launcher.CURRENT.wave(
                    "cartesian", cells, 1, EXACT, "initial={}", "time.end=" + END, "method.order=" + order);
            runs.add(new double[] {run.get("setup") + run.get("solve"), run.get("max_error")});
        }
        return runs;
    }

    /** On each grid, the step is halved from the stable one for as long as that helps. */
    private static List<double[]> leapfrog() {
        List<double[]> runs = new ArrayList<>();
        for (int order = 2; order <= 8; order += 2) {
            Leapfrog leapfrog = new Leapfrog(2, order);
            for (int cells = 48; cells < 1000; cells = cells * 3 / 2) {
                double before = Double.POSITIVE_INFINITY;
                for (long steps = (long) Math.ceil(END * cells / COURANT[order / 2 - 1]); ; steps *= 2) {
                    double[] run = leapfrog.standingWaves(cells, END, steps);
                    runs.add(run);
                    if (run[0] > LONGEST || (run[1] > 0.8 * before && run[1] < 1) || steps > 2000L * cells) {
                        break;
                    }
                    before = run[1];
                }
            }
        }
        return runs;
    }
}
