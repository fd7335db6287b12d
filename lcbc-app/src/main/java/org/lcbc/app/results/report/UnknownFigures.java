package org.lcbc.app.results.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.app.results.Digits;
import org.lcbc.app.results.History;
import org.lcbc.app.results.Readings;
import org.lcbc.app.results.ResultNames;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** The pictures of one unknown of a run. */
final class UnknownFigures {
    private static final int MOST_VARIABLES = 9;

    /** What the view shows of the last solution, of its error and of the estimate of that; and what any surface shows. */
    record Samples(
            Frame last, double[] u, Optional<double[]> error, Optional<double[]> estimate, List<double[]> surface) {}

    private final Simulation simulation;
    private final Model model;
    private final int unknown;
    private final Gallery gallery;
    private final Supplier<View> views;
    private final Supplier<SurfacePlot> surfaces;
    private final SnapshotViews snapshots;
    private final String name;

    /** What goes before its files, and after its headings. */
    private final String folder;

    private final String of;

    UnknownFigures(
            Simulation simulation,
            int unknown,
            Gallery gallery,
            List<Integer> shown,
            Supplier<View> views,
            Supplier<SurfacePlot> surfaces) {
        this.simulation = simulation;
        this.gallery = gallery;
        this.views = views;
        this.surfaces = surfaces;
        model = simulation.model();
        this.unknown = unknown;
        name = model.names().get(unknown);
        folder = ResultNames.of(model.part(0, unknown));
        of = model.names().size() == 1 ? "" : ", " + name;
        snapshots = new SnapshotViews(gallery.folder(), folder, shown);
    }

    void snapshot(int number, double[] sample) {
        gallery.guard(folder + ResultNames.snapshot(number, "png"), () -> snapshots.keep(number, sample));
    }

    void draw(Page page, Samples samples) {
        gallery.guard(folder + "solution.png", () -> fields(page, samples));
        if (model.time().isPresent() && !model.probes().isEmpty()) {
            gallery.guard(folder + "probes.png", () -> probes(page));
        }
        for (int k = 0;
                model.time().isPresent()
                        && k
                                < Math.min(
                                        MOST_VARIABLES,
                                        simulation.variables(unknown).size());
                k++) {
            int variable = k;
            gallery.guard(variableFile(k), () -> variable(page, variable));
        }
    }

    void discardSnapshots() {
        snapshots.discard();
    }

    private View view() {
        return views.get();
    }

    /** The times, and then so many of this unknown's readings from one on. Empty if there is no history. */
    private List<double[]> history(int from, int count) {
        int first = from
                + IntStream.range(0, unknown)
                        .map(k ->
                                model.probes().size() + simulation.variables(k).size())
                        .sum();
        List<double[]> columns =
                new ArrayList<>(History.read(gallery.folder().path().resolve(History.PROBES), first + count));
        columns.subList(Math.min(1, columns.size()), Math.min(1 + first, columns.size()))
                .clear();
        return columns;
    }

    private void fields(Page page, Samples samples) {
        DomainPlot plot = new DomainPlot(view());
        double[] u = samples.u;
        Span range = view().range(Span.EMPTY, u);
        String when = model.time().map(time -> " at " + moment(time.end())).orElse("");
        String how = (view().dimension() == 3 ? ", on the middle layer of nodes across each axis." : ".")
                + RunReport.remarks(view());
        if (!samples.surface.isEmpty()) {
            gallery.figure(
                    page,
                    folder + "surface.png",
                    "Surface" + of,
                    name + when + ", on the walls of the shapes.",
                    () -> surfaces.get().values(name + when, samples.surface, range));
        }
        gallery.figure(
                page,
                folder + "solution.png",
                "Solution" + of,
                name + when + how,
                () -> plot.values(name + when, u, range, ColourMap.SEQUENTIAL));
        samples.error.ifPresent(error -> gallery.figure(
                page,
                folder + "error.png",
                "Error" + of,
                "The computed minus the exact solution" + when + how,
                () -> plot.values("error", error, Span.EMPTY.with(error).symmetric(), ColourMap.DIVERGING)));
        samples.estimate.ifPresent(size -> gallery.figure(
                page,
                folder + "estimate.png",
                "Estimated error" + of,
                "Where the error is, judged from a solve on another grid" + when + how,
                () -> plot.values(
                        "estimated error",
                        size,
                        new Span(0, new Span(0, 0).with(size).high()),
                        ColourMap.SEQUENTIAL)));
        if (!model.snapshots().isEmpty()) {
            gallery.guard("snapshots", () -> film(page, plot, u, samples.last.time()));
        }
        for (int axis = 0; view().dimension() == 3 && axis < 3; axis++) {
            int across = axis;
            List<View.Sheet> slice = view().sheets().stream()
                    .filter(sheet -> sheet.across() == across)
                    .toList();
            char unit = "rsw".charAt(axis);
            int cells = model.blocks().get(0).cells().get(axis);
            double share = (double) view().layer(0, axis) / cells;
            String where = view().isCut()
                    ? "xyz".charAt(axis) + " is "
                            + Figures.brief(model.blocks().get(0).position(share, share, share)[axis])
                    : "the unit coordinate " + unit + " is " + Figures.brief(share);
            gallery.figure(
                    page,
                    folder + "slice-" + unit + ".png",
                    "Slice across axis " + (axis + 1) + of,
                    name + when + " where " + where + ".",
                    () -> plot.sheets(slice, name + when, u, range, ColourMap.SEQUENTIAL));
        }
    }

    private void film(Page page, DomainPlot plot, double[] last, double end) {
        List<Integer> kept = snapshots.kept();
        Span range = view().range(Span.EMPTY, last);
        for (int number : kept) {
            range = view().range(range, snapshots.read(number));
        }
        List<Map.Entry<String, Png>> pictures = new ArrayList<>();
        for (int number : kept) {
            String label = moment(model.snapshots().get(number));
            Raster raster = plot.values(name + " at " + label, snapshots.read(number), range, ColourMap.SEQUENTIAL);
            pictures.add(Map.entry(label, gallery.save(folder + ResultNames.snapshot(number, "png"), raster)));
        }
        if (kept.isEmpty() || model.snapshots().get(kept.get(kept.size() - 1)) < end) {
            pictures.add(Map.entry(
                    moment(end), Png.of(plot.values(name + " at " + moment(end), last, range, ColourMap.SEQUENTIAL))));
        }
        page.film(
                "Snapshots" + of,
                pictures,
                pictures.size() + " of "
                        + (model.snapshots().stream().filter(time -> time < end).count() + 1)
                        + " times, on one scale.");
    }

    private String variableFile(int number) {
        return folder + "variable-" + (number + 1) + ".png";
    }

    /** Each has units of its own, so each has its own plot. */
    private void variable(Page page, int number) {
        List<double[]> columns = history(model.probes().size() + number, 1);
        if (!columns.isEmpty()) {
            String variable = simulation.variables(unknown).get(number);
            LinePlot plot = new LinePlot();
            plot.add(variable, columns.get(0), columns.get(1), 0, LinePlot.Style.PLAIN);
            gallery.figure(
                    page,
                    variableFile(number),
                    variable,
                    "The variable over time.",
                    () -> plot.draw("t", variable, plot.values()));
        }
    }

    private void probes(Page page) {
        int count = Math.min(model.probes().size(), LinePlot.COLOURS.size());
        List<double[]> columns = history(0, count);
        if (columns.isEmpty()) {
            return;
        }
        LinePlot plot = new LinePlot();
        for (int k = 0; k < count; k++) {
            plot.add(
                    Readings.probeName(model, k)
                            .orElse(Figures.point(model.probes().get(k))),
                    columns.get(0),
                    columns.get(k + 1),
                    k,
                    LinePlot.Style.PLAIN);
        }
        String which = count < model.probes().size() ? "the first " + count + " probes" : "each probe";
        gallery.figure(
                page,
                folder + "probes.png",
                "Probes" + of,
                name + " over time at " + which + ".",
                () -> plot.draw("t", name, plot.values()));
    }

    private String moment(double time) {
        return "t = " + Digits.of(model.clock(time), 6);
    }
}
