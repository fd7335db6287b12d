package org.lcbc.engine.policy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.NumericalException;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutGrid;
import org.lcbc.engine.cut.Slenderness;
import org.lcbc.engine.grid.StoredField;
import org.lcbc.engine.model.Drawing;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;

/** Refuses what the shapes have and the grid cannot see, and warns of what it barely sees. A narrow gap that grid lines cross is no fault. */
final class ThinPolicy {
    /** In cells: a plate that is thinner lets modes grow, and a hole that is narrower has no polynomial around it. */
    private static final double THINNEST = 1.5;

    /** What is asked for in their place. */
    private static final double WANTED = 3;

    /** In cells from a node. Only a tip has places that are further. */
    private static final double FURTHEST_PROBE = 2;

    private ThinPolicy() {}

    static void review(Model model, CutGrid cut, Journal journal) {
        List<Slenderness.Place> places = Slenderness.of(cut);
        thinnest(places, place -> !place.isSeen() || (place.isEnclosed() && place.width() < 1))
                .ifPresent(place -> {
                    throw new NumericalException(
                            describe(cut, place) + ", so the grid cannot see it. " + remedy(model, place));
                });
        thinnest(
                        places,
                        place -> isSmall(model, place)
                                || (place.width() < THINNEST
                                        && (place.isEnclosed() || place.material() != Drawing.VOID)))
                .ifPresent(place -> {
                    String fact = describe(cut, place);
                    journal.warn(fact + ", so values near it are not to be trusted. " + remedy(model, place));
                });
        reviewProbes(model, cut, journal);
        List<Drawing.Drawn> shapes = cut.canvas.drawing.shapes();
        Set<Integer> crossed =
                cut.crossings.stream().map(each -> each.passage().shape()).collect(Collectors.toSet());
        IntStream.range(0, shapes.size())
                .filter(k -> !crossed.contains(k) && !fills(cut, k))
                .forEach(
                        k -> journal.warn(
                                model.places().apply("shapes." + shapes.get(k).name())
                                        + ": This shape has no effect, since it lies outside the domain or under later shapes. Check its place and its units."));
    }

    /** Whether it is a piece with too few nodes to keep the order. */
    private static boolean isSmall(Model model, Slenderness.Place place) {
        return place.isEnclosed()
                && place.material() != Drawing.VOID
                && place.width() < 0.5 * model.method().order() + 1;
    }

    /** Whether any material is thinner than is wanted. */
    static boolean findsThin(CutGrid cut) {
        return Slenderness.of(cut).stream().anyMatch(place -> !place.isSeen() || place.width() < WANTED);
    }

    /** Whether a shape is a material that shows, or keeps all of the domain. */
    private static boolean fills(CutGrid cut, int shape) {
        Drawing drawing = cut.canvas.drawing;
        Drawing.Drawn own = drawing.shapes().get(shape);
        return own.role() == Drawing.Role.REMOVES_OUTSIDE
                || IntStream.range(0, drawing.materials())
                        .anyMatch(k -> drawing.shapeOf(k).equals(Optional.of(own))
                                && cut.region(k).size() > 0);
    }

    private static Optional<Slenderness.Place> thinnest(
            List<Slenderness.Place> places, Predicate<Slenderness.Place> some) {
        return places.stream().filter(some).min(Comparator.comparingDouble(Slenderness.Place::width));
    }

    private static String describe(CutGrid cut, Slenderness.Place place) {
        String what = place.material() != Drawing.VOID
                ? place.isEnclosed() ? "a piece" : "a wall"
                : place.isEnclosed() ? "a hole" : "a gap";
        return "At " + ShapePolicy.describe(cut.canvas, place.at()) + " the shape "
                + cut.canvas.drawing.shapes().get(place.shape()).name() + " leaves " + what + " that is "
                + Figures.rough(place.width()) + " cells wide";
    }

    private static String remedy(Model model, Slenderness.Place place) {
        double factor = Math.max(WANTED, isSmall(model, place) ? model.method().order() : 0) / place.width();
        return "It needs about "
                + model.blocks().get(0).cells().stream()
                        .map(cells -> String.valueOf((long) Math.ceil(cells * factor)))
                        .collect(Collectors.joining(" x "))
                + " cells. Use those, stretch the grid toward it, or leave it out.";
    }

    /** An earlier result keeps its nodes and not its shapes, so a gap that its grid did not resolve is read across. */
    static void reviewStart(Model model, CutGrid cut, Journal journal) {
        model.parts().stream()
                .flatMap(StoredField::startsOf)
                .filter(earlier -> earlier.geometries.stream().allMatch(each -> each.dimension() == model.dimension()))
                .findFirst()
                .map(earlier -> IntStream.range(0, model.dimension())
                        .mapToObj(earlier.geometries.get(0).grid()::cells)
                        .toList())
                .filter(cells -> !cells.equals(model.blocks().get(0).cells()))
                .map(cut::with)
                .ifPresent(before -> thinnest(
                                Slenderness.of(before),
                                place -> place.material() == Drawing.VOID && place.width() < THINNEST)
                        .ifPresent(place -> journal.warn(describe(before, place)
                                + " on the grid of the earlier result. The start blends the two sides there, and the estimate does not show that. Keep the earlier cells, or make that run with at least "
                                + (long) Math.ceil(THINNEST / place.width()) + " times as many.")));
    }

    /** At the end of a sharp tip there are no nodes, and the grids of the estimate can all miss the value alike. */
    private static void reviewProbes(Model model, CutGrid cut, Journal journal) {
        for (double[] x : model.probes()) {
            double[] at = cut.canvas.index(Arrays.copyOf(x, 3));
            int material = cut.canvas.material(at);
            int anchor = material == Drawing.VOID ? -1 : cut.region(material).anchor(at);
            double distance =
                    anchor < 0 ? 0 : Canvas.length(cut.canvas.offset(at, Canvas.point(cut.canvas.node(anchor))));
            if (distance > FURTHEST_PROBE) {
                journal.warn(
                        "The probe at " + Figures.point(x) + " lies in a tip, " + Figures.rough(distance)
                                + " cells from the nearest node. Its value is extrapolated, and its error can be ten times the estimate. Move it to where the part is three cells wide, or compare several grids.");
            }
        }
    }
}
