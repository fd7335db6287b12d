package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.Ghosts;
import org.lcbc.engine.cut.PointReader;

/** Derivatives at those nodes of a cut grid whose centred differences would read a wrong value. A local polynomial gives them. */
public final class CutDerivatives {
    /** The nodes, by their numbers among this rank's. */
    private final int[] numbers;

    private final CutReader reader;

    private CutDerivatives(Geometry geometry, CutRegion region, IntStream nodes, boolean withGhosts) {
        RegionPlaces pieces = geometry.places();
        int[] places = nodes.filter(place -> pieces.own(place) >= 0).distinct().toArray();
        Box all = Box.nodes(geometry.grid());
        numbers = Arrays.stream(places)
                .map(place -> all.number(pieces.node(place)))
                .toArray();
        reader = new CutReader(
                pieces,
                new PointReader(
                        region,
                        Arrays.stream(places)
                                .mapToObj(place -> Canvas.point(region.canvas.node(place)))
                                .toList(),
                        Arrays.stream(places).map(region.tiles()::near).toArray(),
                        withGhosts),
                false);
    }

    /** For a filled array: the nodes at gaps, or for a mixed derivative all those near walls. */
    public static CutDerivatives ofFilled(Geometry geometry, CutRegion region, Symbol symbol) {
        boolean mixed =
                IntStream.range(0, 3).filter(axis -> symbol.order(axis) > 0).count() > 1;
        return new CutDerivatives(
                geometry,
                region,
                mixed
                        ? IntStream.range(0, region.canvas.grid.size())
                                .filter(place -> region.tiles().near(place) >= 0
                                        && geometry.places().own(place) >= 0
                                        && isNear(region, place))
                        : Ghosts.of(region).redirected.stream().mapToInt(Ghosts.Tap::place),
                true);
    }

    private static boolean isNear(CutRegion region, int place) {
        int p = region.canvas.grid.halo();
        int[] node = region.canvas.node(place);
        return Box.cube(node.length, -p, p).points().stream().anyMatch(steps -> {
            Arrays.setAll(steps, axis -> steps[axis] + node[axis]);
            return !region.isWhole(region.canvas.place(steps));
        });
    }

    /** For an array without ghosts: the nodes whose slopes would cross a wall. */
    public static CutDerivatives ofNodes(Geometry geometry, CutRegion region) {
        return new CutDerivatives(
                geometry,
                region,
                region.points.stream()
                        .flatMapToInt(point -> IntStream.iterate(
                                        point.place(),
                                        place -> place >= 0,
                                        place -> region.next(
                                                place,
                                                Face.of(
                                                        point.toward().axis(),
                                                        !point.toward().isHigh())))
                                .limit(2L * region.canvas.grid.halo())),
                false);
    }

    /** Overwrites a multiple of a derivative by the index at its nodes, given the grid array that starts at some place. */
    public void mend(Symbol symbol, double[] array, int start, double factor, double[] atNodes) {
        double[] values = reader.read(symbol, array, start);
        for (int k = 0; k < values.length; k++) {
            atNodes[numbers[k]] = factor * values[k];
        }
    }
}
