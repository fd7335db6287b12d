package org.lcbc.app.results.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.app.results.History;
import org.lcbc.app.results.Summary;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** The pictures and the page of one run. */
public final class RunReport {
    /** By dimension, the most cells along an axis whose values are drawn, and whose lines are. */
    private static final List<Integer> MOST_VALUES = List.of(4000, 512, 256);

    private static final List<Integer> MOST_LINES = List.of(4000, 128, 32);

    private final Simulation simulation;
    private final Gallery gallery;
    private final List<UnknownFigures> unknowns;
    private @Nullable View view;

    public RunReport(Simulation simulation, Gallery gallery) {
        this.simulation = simulation;
        this.gallery = gallery;
        unknowns = IntStream.range(0, simulation.model().unknowns().size())
                .mapToObj(k -> new UnknownFigures(simulation, k, gallery, this::view))
                .toList();
    }

    /** Notes the model's snapshot with this number. */
    public void snapshot(int number, Frame frame) {
        unknowns.forEach(figures -> figures.snapshot(number, frame));
    }

    /** Draws everything, once the other results are written. */
    public void write(String title, Summary summary, String problem) {
        if (!gallery.isWanted()) {
            return;
        }
        Page page = new Page(title);
        page.warnings(summary.warnings());
        page.facts("Summary", summary.facts());
        unknowns.forEach(figures -> figures.draw(page, summary));
        gallery.guard(History.INTEGRALS, () -> integrals(page));
        gallery.guard("grid.png", () -> grid(page));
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

    /** Each has units of its own, so each has its own plot. */
    private void integrals(Page page) {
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

    private void grid(Page page) {
        View lines = new View(
                simulation.blocks(), MOST_LINES.get(simulation.geometry().dimension() - 1));
        String caption = simulation.model().describeCells() + "." + remarks(lines);
        gallery.figure(page, "grid.png", "Grid", caption, new DomainPlot(lines)::grid);
    }

    static String remarks(View view) {
        boolean stretched = Arrays.stream(Scene.stretch(view)).anyMatch(factor -> factor > 1);
        return (view.isThinned() ? " The grid is thinned for drawing." : "")
                + (stretched ? " The domain is too slender to draw at its true aspect." : "");
    }
}
