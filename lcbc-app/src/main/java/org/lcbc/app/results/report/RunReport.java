package org.lcbc.app.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lcbc.app.results.Digits;
import org.lcbc.app.results.ProbeHistory;
import org.lcbc.app.results.ResultsFolder;
import org.lcbc.app.results.Summary;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** The pictures and the page of one run. */
public final class RunReport {
    private static final int MOST_VARIABLES = 9;

    /** By dimension, the most cells along an axis whose values are drawn, and whose lines are. */
    private static final List<Integer> MOST_VALUES = List.of(4000, 512, 256);

    private static final List<Integer> MOST_LINES = List.of(4000, 128, 32);

    private final Simulation simulation;
    private final Model model;
    private final Gallery gallery;
    private final SnapshotViews snapshots;
    private @Nullable View view;

    public RunReport(Simulation simulation, Gallery gallery) {
        this.simulation = simulation;
        this.gallery = gallery;
        model = simulation.model();
        snapshots = new SnapshotViews(
                gallery.folder(), gallery.isWanted() ? model.snapshots().size() : 0);
    }

    /** Notes the model's snapshot with this number. */
    public void snapshot(int number, Frame frame) {
        if (snapshots.shows(number)) {
            gallery.guard(
                    ResultsFolder.snapshot(number, "png"), () -> snapshots.keep(number, view().sample(frame.values())));
        }
    }

    /** Draws everything, once the other results are written. */
    public void write(String title, Summary summary, String problem) {
        if (!gallery.isWanted()) {
            return;
        }
        Page page = new Page(title);
        page.warnings(summary.warnings());
        page.facts("Summary", summary.facts());
        gallery.guard("solution.png", () -> fields(page, summary));
        if (model.time().isPresent() && !model.probes().isEmpty()) {
            gallery.guard("probes.png", () -> probes(page));
        }
        for (int k = 0;
                model.time().isPresent()
                        && k < Math.min(MOST_VARIABLES, simulation.variables().size());
                k++) {
            int variable = k;
            gallery.guard(variableFile(k), () -> variable(page, variable));
        }
        gallery.guard("grid.png", () -> grid(page));
        page.decisions(simulation.journal().decisions());
        page.listing("Problem", problem);
        gallery.publish(page);
    }

    /** Removes what was kept for drawing, once no resumed run can need it. */
    public void discardSnapshots() {
        snapshots.discard();
    }

    private View view() {
        if (view == null) {
            view = new View(simulation.geometry(), MOST_VALUES.get(model.cells().size() - 1));
        }
        return view;
    }

    private void fields(Page page, Summary summary) {
        DomainPlot plot = new DomainPlot(view());
        double[] u = view().sample(summary.last().values());
        Span range = Span.EMPTY.with(u);
        String when = model.time().map(time -> " at " + moment(time.end())).orElse("");
        String how =
                (view().dimension() == 3 ? ", on the middle layer of nodes across each axis." : ".") + remarks(view());
        gallery.figure(
                page,
                "solution.png",
                "Solution",
                "u" + when + how,
                () -> plot.values("u" + when, u, range, ColourMap.SEQUENTIAL));
        summary.error()
                .map(view()::sample)
                .ifPresent(error -> gallery.figure(
                        page,
                        "error.png",
                        "Error",
                        "The computed minus the exact solution" + when + how,
                        () -> plot.values("error", error, Span.EMPTY.with(error).symmetric(), ColourMap.DIVERGING)));
        summary.estimatedError()
                .map(view()::sample)
                .ifPresent(size -> gallery.figure(
                        page,
                        "estimate.png",
                        "Estimated error",
                        "Where the error is, judged from a solve on another grid" + when + how,
                        () -> plot.values(
                                "estimated error",
                                size,
                                Span.EMPTY.with(size).with(new double[1]),
                                ColourMap.SEQUENTIAL)));
        if (!model.snapshots().isEmpty()) {
            gallery.guard("snapshots", () -> film(page, plot, u, summary.last().time()));
        }
        for (int axis = 0; view().dimension() == 3 && axis < 3; axis++) {
            List<View.Sheet> slice = List.of(view().sheets().get(axis));
            char name = "rsw".charAt(axis);
            int cells = model.cells().get(axis);
            int middle = cells / 2;
            gallery.figure(
                    page,
                    "slice-" + name + ".png",
                    "Slice across axis " + (axis + 1),
                    "u" + when + " where the unit coordinate " + name + " is " + Figures.brief((double) middle / cells)
                            + ".",
                    () -> plot.sheets(slice, "u" + when, u, range, ColourMap.SEQUENTIAL));
        }
    }

    private void film(Page page, DomainPlot plot, double[] last, double end) {
        List<Integer> kept = snapshots.kept();
        Span range = Span.EMPTY.with(last);
        for (int number : kept) {
            range = range.with(snapshots.read(number));
        }
        List<Map.Entry<String, Png>> pictures = new ArrayList<>();
        for (int number : kept) {
            String label = moment(model.snapshots().get(number));
            Raster raster = plot.values("u at " + label, snapshots.read(number), range, ColourMap.SEQUENTIAL);
            pictures.add(Map.entry(label, gallery.save(ResultsFolder.snapshot(number, "png"), raster)));
        }
        pictures.add(
                Map.entry(moment(end), Png.of(plot.values("u at " + moment(end), last, range, ColourMap.SEQUENTIAL))));
        page.film(
                "Snapshots",
                pictures,
                pictures.size() + " of " + (model.snapshots().size() + 1) + " times, on one scale.");
    }

    private static String variableFile(int number) {
        return "variable-" + (number + 1) + ".png";
    }

    /** Each has units of its own, so each has its own plot. */
    private void variable(Page page, int number) {
        List<double[]> columns =
                ProbeHistory.read(gallery.folder(), model.probes().size() + number + 1);
        if (!columns.isEmpty()) {
            String name = simulation.variables().get(number);
            LinePlot plot = new LinePlot();
            plot.add(name, columns.get(0), columns.get(columns.size() - 1), 0, LinePlot.Style.PLAIN);
            gallery.figure(
                    page,
                    variableFile(number),
                    name,
                    "The wall's own variable over time.",
                    () -> plot.draw("t", name, plot.values()));
        }
    }

    private void probes(Page page) {
        int count = Math.min(model.probes().size(), LinePlot.COLOURS.size());
        List<double[]> columns = ProbeHistory.read(gallery.folder(), count);
        if (columns.isEmpty()) {
            return;
        }
        LinePlot plot = new LinePlot();
        for (int k = 0; k < count; k++) {
            plot.add(Figures.point(model.probes().get(k)), columns.get(0), columns.get(k + 1), k, LinePlot.Style.PLAIN);
        }
        String which = count < model.probes().size() ? "the first " + count + " probes" : "each probe";
        gallery.figure(
                page,
                "probes.png",
                "Probes",
                "u over time at " + which + ".",
                () -> plot.draw("t", "u", plot.values()));
    }

    private void grid(Page page) {
        View lines =
                new View(simulation.geometry(), MOST_LINES.get(model.cells().size() - 1));
        String caption = simulation.geometry().grid() + " cells." + remarks(lines);
        gallery.figure(page, "grid.png", "Grid", caption, new DomainPlot(lines)::grid);
    }

    private static String remarks(View view) {
        boolean stretched = Arrays.stream(Scene.stretch(view)).anyMatch(factor -> factor > 1);
        return (view.isThinned() ? " The grid is thinned for drawing." : "")
                + (stretched ? " The domain is too slender to draw at its true aspect." : "");
    }

    private static String moment(double time) {
        return "t = " + Digits.of(time, 6);
    }
}
