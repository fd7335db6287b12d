package org.lcbc.app.results.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.app.results.History;
import org.lcbc.app.results.Summary;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** The pictures and the page of one run. All ranks sample what is shown, and the first draws it. */
public final class RunReport {
    /** By dimension, the most cells along an axis whose values are drawn. */
    private static final List<Integer> MOST_VALUES = List.of(4000, 512, 256);

    private final Simulation simulation;
    private final Optional<Gallery> gallery;
    private final boolean wanted;
    private final List<Integer> shown;
    private final List<UnknownFigures> unknowns;
    private @Nullable View view;
    private @Nullable SurfacePlot surface;

    /** Only the first rank has a gallery. */
    public RunReport(Simulation simulation, Optional<Gallery> gallery) {
        this.simulation = simulation;
        this.gallery = gallery;
        wanted = simulation.ranks().any(gallery.filter(Gallery::isWanted).isPresent());
        shown = SnapshotViews.shown(wanted ? simulation.model().snapshots().size() : 0);
        unknowns = gallery.stream()
                .flatMap(own -> IntStream.range(0, simulation.model().names().size())
                        .mapToObj(k -> new UnknownFigures(simulation, k, own, shown, this::view, this::surface)))
                .toList();
    }

    /** Notes the model's snapshot with this number. */
    public void snapshot(int number, Frame frame) {
        if (shown.contains(number)) {
            List<double[]> samples = frame.each().stream().map(this::sample).toList();
            IntStream.range(0, unknowns.size()).forEach(k -> unknowns.get(k).snapshot(number, samples.get(k)));
        }
    }

    private double[] sample(Frame frame) {
        return view().sample(frame.blocks().stream().map(Frame::values).toList());
    }

    private Optional<double[]> sample(List<double[]> arrays) {
        return arrays.isEmpty() ? Optional.empty() : Optional.of(view().sampleWithin(arrays));
    }

    private List<double[]> onSurface(Frame frame) {
        return view().dimension() == 3 && view().isCut()
                ? surface().sample(frame.blocks().stream().map(Frame::values).toList())
                : List.of();
    }

    /** Draws everything, once the other results are written. */
    public void write(String title, Summary summary, String problem) {
        if (wanted) {
            List<UnknownFigures.Samples> samples = summary.last().each().stream()
                    .map(each -> new UnknownFigures.Samples(
                            each,
                            sample(each),
                            sample(summary.error(each.unknown())),
                            sample(summary.estimatedError(each.unknown())),
                            onSurface(each)))
                    .toList();
            gallery.ifPresent(own -> draw(own, title, summary, samples, problem));
        }
    }

    private void draw(
            Gallery gallery, String title, Summary summary, List<UnknownFigures.Samples> samples, String problem) {
        Page page = new Page(title);
        page.warnings(summary.warnings());
        page.facts("Summary", summary.facts());
        IntStream.range(0, unknowns.size()).forEach(k -> unknowns.get(k).draw(page, samples.get(k)));
        WallFigures.draw(gallery, page, summary.last());
        gallery.guard(History.INTEGRALS, () -> integrals(gallery, page));
        GridFigures.draw(gallery, page, simulation.blocks(), simulation.model().describeCells(), this::surface);
        page.decisions(simulation.journal().decisions());
        page.listing("Problem", problem);
        gallery.publish(page);
    }

    /** Removes what was kept for drawing, once no resumed run can need it. */
    public void discardSnapshots() {
        unknowns.forEach(UnknownFigures::discardSnapshots);
    }

    private View view() {
        if (view == null) {
            view = new View(
                    simulation.blocks(), MOST_VALUES.get(simulation.geometry().dimension() - 1));
        }
        return view;
    }

    private SurfacePlot surface() {
        if (surface == null) {
            surface = new SurfacePlot(simulation.blocks());
        }
        return surface;
    }

    /** Each has units of its own, so each has its own plot. */
    private void integrals(Gallery gallery, Page page) {
        List<String> names = simulation.model().output().integrals();
        List<double[]> columns = names.isEmpty() || simulation.steps() == 0
                ? List.of()
                : History.read(gallery.folder().path().resolve(History.INTEGRALS), names.size());
        for (int k = 1; k < columns.size(); k++) {
            String name = names.get(k - 1);
            LinePlot plot = new LinePlot().add("", columns.get(0), columns.get(k), 0, LinePlot.Style.PLAIN);
            gallery.figure(
                    page,
                    "integral-" + name + ".png",
                    "Integral " + name,
                    "Its value over time.",
                    () -> plot.draw("t", name, plot.values()));
        }
    }

    static String remarks(View view) {
        boolean stretched = Arrays.stream(Scene.stretch(view)).anyMatch(factor -> factor > 1);
        return (view.isThinned() ? " The grid is thinned for drawing." : "")
                + (stretched ? " The domain is too slender to draw at its true aspect." : "");
    }
}
