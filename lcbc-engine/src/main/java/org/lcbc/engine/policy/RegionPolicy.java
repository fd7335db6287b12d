package org.lcbc.engine.policy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.cut.CutGrid;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Side;

/** Warns of a part of a face that covers nothing, as one does whose region is in other units than the domain. */
public final class RegionPolicy {
    /** A search for a point of a part gives up after so many boxes, and takes it to have one. */
    private static final int MOST_BOXES = 2000;

    /** A part of a condition on one face: its number, and a physical field that is 1 where it applies. */
    private record Piece(Part part, Side side, int number, Field indicator, boolean covers, boolean isCut) {}

    /** The times at which a region on a cut wall is looked for. */
    private static final int TIMES = 65;

    private RegionPolicy() {}

    /** Of a model as it is stated, if no shapes will be drawn on its grid. A condition that serves several faces needs each of its parts on only one. */
    public static void review(Model model, Journal journal) {
        review(model, Optional.empty(), journal);
    }

    /** The same once the shapes are drawn. */
    static void review(Model model, CutGrid cut, Journal journal) {
        review(model, Optional.of(cut), journal);
    }

    private static void review(Model model, Optional<CutGrid> cut, Journal journal) {
        List<Piece> pieces = new ArrayList<>();
        for (Part part : model.parts()) {
            part.walls().forEach((side, condition) -> {
                List<Field> regions = condition.regions();
                Optional<CutRegion> fitted =
                        cut.map(grid -> grid.region(part.blockNumber())).filter(region -> region.touches(side));
                Field free = Field.ONE;
                for (int k = 0;
                        regions.size() > 1
                                && k < regions.size()
                                && regions.stream().allMatch(Field::isKnown);
                        k++) {
                    Field indicator = regions.get(k).select(free, Field.ZERO);
                    pieces.add(new Piece(
                            part,
                            side,
                            k,
                            indicator,
                            fitted.map(region -> covers(model, region, side, indicator))
                                    .orElseGet(() -> covers(part, side.asFace(), indicator)),
                            fitted.isPresent()));
                    free = regions.get(k).select(Field.ZERO, free);
                }
            });
        }
        List<Field> settled = new ArrayList<>(
                pieces.stream().filter(Piece::covers).map(Piece::indicator).toList());
        for (Piece piece : pieces) {
            if (!piece.covers && settled.stream().noneMatch(other -> Symbolic.areSame(other, piece.indicator))) {
                settled.add(piece.indicator);
                journal.warn(piece.part.place(piece.side.key()) + ": Part " + (piece.number + 1)
                        + (piece.isCut
                                ? " covers no point at which a grid line meets " + piece.side.words()
                                : " covers nothing of " + piece.side.words() + ", which runs from " + end(piece, 0)
                                        + " to " + end(piece, 1))
                        + ", so its condition has no effect. Check each 'where' and its units; the first that holds applies."
                        + (piece.isCut ? " For a small part, use more cells." : ""));
            }
        }
    }

    private static String end(Piece piece, double share) {
        double[] unit = {share, share, share};
        unit[piece.side.asFace().axis()] = piece.side.asFace().isHigh() ? 1 : 0;
        return Figures.point(piece.part.block().position(unit));
    }

    private static boolean covers(Model model, CutRegion region, Side side, Field indicator) {
        double[] times = indicator.dependsOnTime() ? model.sampleTimes(TIMES) : new double[1];
        return Arrays.stream(region.pointsOn(side)).mapToObj(region.points::get).anyMatch(point -> {
            Field there = Symbolic.withNormal(indicator, axis -> Field.constant(point.normal()[axis]));
            return Arrays.stream(times).anyMatch(t -> there.value(region.canvas.position(point.at()), t) > 0);
        });
    }

    private static boolean covers(Part part, Face face, Field indicator) {
        Enclosure enclosure = new Enclosure(
                Chart.of(part.block().mapping().coordinates())
                        .facing(face.axis(), face.isHigh())
                        .pull(indicator),
                Resolution.UNIT);
        Deque<Window> open = new ArrayDeque<>(List.of(Window.cube(part.model().dimension(), 0)
                .with(Window.TIME, 0, part.model().end())
                .on(face)));
        int[] variables = IntStream.range(0, 4)
                .filter(v -> open.getFirst().width(v) > 0 && enclosure.dependsOn(v))
                .toArray();
        Window whole = open.getFirst();
        for (int box = 0; !open.isEmpty(); box++) {
            Window window = open.removeFirst();
            if (enclosure.isOpaque() || box == MOST_BOXES || enclosure.at(window.point(0.5)) > 0) {
                return true;
            }
            if (enclosure.size(window) > 0) {
                Arrays.stream(variables)
                        .boxed()
                        .max(Comparator.comparingDouble(v -> window.width(v) / whole.width(v)))
                        .filter(v -> window.width(v) > 1e-9 * whole.width(v))
                        .ifPresent(v -> open.addAll(List.of(window.half(v, false), window.half(v, true))));
            }
        }
        return false;
    }
}
