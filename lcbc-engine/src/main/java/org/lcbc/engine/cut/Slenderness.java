package org.lcbc.engine.cut;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.model.Drawing;

/** Measures the thin places of a drawing in cells, from the shapes themselves: at the crossings of the grid lines, and at the landmarks. */
public final class Slenderness {
    /** In cells: nothing that is wider than this is followed up. */
    public static final double REACH = 4;

    /** Walls face each other if their normals have a cosine below this. Those of a sharp corner do not. */
    static final double FACING = -0.94;

    /** In cells: a wedge that takes longer to grow one cell wide counts as a thin plate. That is one of 7 degrees. */
    private static final double LONGEST_TIP = 8;

    /** No more places of one kind are measured than about these. */
    private static final int MOST_PLACES = 20_000;

    /**
     * What lies between two walls that face each other.
     *
     * @param at the index coordinates of its middle
     * @param material what it is made of
     * @param width in cells
     * @param isEnclosed whether it is no longer than {@link #REACH} in a second direction either, as a wire or a small hole is
     * @param isSeen whether any grid line crosses the shape's wall near it, and for a material whether it has a node near it
     * @param shape the number of the one whose wall bounds it
     */
    public record Place(double[] at, int material, double width, boolean isEnclosed, boolean isSeen, int shape) {}

    private final CutGrid cut;
    private final Canvas canvas;

    private Slenderness(CutGrid cut) {
        this.cut = cut;
        canvas = cut.canvas;
    }

    public static List<Place> of(CutGrid cut) {
        Slenderness measure = new Slenderness(cut);
        return Stream.concat(
                        Stream.concat(
                                thinned(cut.crossings).flatMap(crossing -> measure.beside(crossing, true)),
                                IntStream.range(0, cut.canvas.drawing.materials())
                                        .mapToObj(cut::region)
                                        .flatMap(measure::crumbs)),
                        IntStream.range(0, cut.canvas.drawing.shapes().size())
                                .boxed()
                                .flatMap(measure::unseen))
                .toList();
    }

    /** The pieces that have too few nodes for the scheme's polynomials, as a shape may cut off at a face. One that has too few for any counts as less than a cell wide. */
    private Stream<Place> crumbs(CutRegion region) {
        int least = Terms.of(canvas.dimension, 2).size;
        int fewest = Math.max(least, Terms.of(canvas.dimension, 2 * canvas.grid.halo()).size / 2);
        return IntStream.range(0, region.tiles().count())
                .filter(tile -> region.tiles().sight(tile) < fewest)
                .boxed()
                .flatMap(tile -> {
                    double[] at = region.tiles().origin(tile);
                    int nodes = region.tiles()
                            .view(tile, Math.max(2 * REACH, region.tiles().reach(tile)))
                            .nodes()
                            .size();
                    return cut.crossings.stream()
                            .filter(any -> nodes < fewest)
                            .min(Comparator.comparingDouble(crossing -> distance(crossing.at(), at)))
                            .map(crossing -> new Place(
                                    at,
                                    region.material,
                                    nodes < least
                                            ? Math.min(0.9, Math.pow(nodes, 1.0 / canvas.dimension) / 2)
                                            : Math.pow(nodes, 1.0 / canvas.dimension),
                                    true,
                                    true,
                                    crossing.passage().shape()))
                            .stream();
                });
    }

    private static <T> Stream<T> thinned(List<T> all) {
        int stride = (all.size() / MOST_PLACES) | 1;
        return IntStream.range(0, (all.size() + stride - 1) / stride).mapToObj(k -> all.get(k * stride));
    }

    /** At the landmarks of a shape that show, and that have no crossing of its wall within two cells. */
    private Stream<Place> unseen(int shape) {
        BitSet near = cut.near(passage -> passage.shape() == shape, 2);
        return thinned(canvas.landmarks(shape).stream()
                        .filter(at -> !near.get(canvas.grid.index(canvas.cell(at))))
                        .toList())
                .flatMap(at -> Box.cube(canvas.dimension, -1, 1).points().stream()
                        .map(Canvas::point)
                        .filter(direction -> Canvas.dot(direction, direction) > 0)
                        .flatMap(direction -> {
                            double[] through = Canvas.moved(at, 1e-7, new double[] {0.3, 0.5, 0.7});
                            return canvas
                                    .line(
                                            Canvas.moved(through, -1e-3, direction),
                                            Canvas.moved(through, 1e-3, direction))
                                    .crossings()
                                    .stream();
                        })
                        .filter(crossing -> crossing.passage().shape() == shape)
                        .flatMap(crossing -> beside(crossing, false))
                        .limit(2));
    }

    /** On both sides of a wall. */
    private Stream<Place> beside(Canvas.Crossing crossing, boolean crossed) {
        double[] normal = canvas.indexNormal(crossing.passage().normal(), crossing.at());
        return Stream.of(1, -1).flatMap(sign -> {
            double[] direction = Canvas.moved(new double[3], sign, normal);
            int material =
                    sign > 0 ? crossing.passage().to() : crossing.passage().from();
            return next(crossing.at(), direction, REACH)
                    .filter(other -> !crossed
                            || -Canvas.dot(canvas.indexNormal(other.passage().normal(), other.at()), direction)
                                    < FACING)
                    .filter(other ->
                            !crossed || material == Drawing.VOID || !isTip(material, crossing.at(), direction, other))
                    .map(other -> {
                        double width = distance(crossing.at(), other.at());
                        double[] middle = Canvas.moved(crossing.at(), width / 2, direction);
                        return new Place(
                                middle,
                                material,
                                width,
                                isEnclosed(middle, direction),
                                crossed && (material == Drawing.VOID || hasNode(material, middle)),
                                crossing.passage().shape());
                    })
                    .stream();
        });
    }

    /** Whether two walls meet on one side, and part on the other until nodes lie between them. No grid resolves such a wedge to its end, nor needs to. */
    private boolean isTip(int material, double[] at, double[] across, Canvas.Crossing other) {
        double[] normal = canvas.indexNormal(other.passage().normal(), other.at());
        double[] opening = Canvas.moved(across, -Math.signum(Canvas.dot(normal, across)), normal);
        double angle = Canvas.length(opening);
        if (angle * LONGEST_TIP < 1) {
            return false;
        }
        double width = distance(at, other.at());
        double[] middle = Canvas.moved(at, width / 2, across);
        double[] outward = Canvas.moved(new double[3], 1 / angle, opening);
        double free = next(middle, outward, LONGEST_TIP)
                .map(wall -> distance(middle, wall.at()))
                .orElse(LONGEST_TIP);
        return next(middle, Canvas.moved(new double[3], -1, outward), 2 * width / angle)
                        .isPresent()
                && IntStream.range(0, (int) free)
                        .anyMatch(step -> hasNode(material, Canvas.moved(middle, step, outward)));
    }

    /** The first wall within some cells from a point. */
    private Optional<Canvas.Crossing> next(double[] from, double[] direction, double reach) {
        return canvas
                .line(Canvas.moved(from, 1e-6, direction), Canvas.moved(from, reach, direction))
                .crossings()
                .stream()
                .filter(each -> IntStream.range(0, canvas.dimension)
                        .allMatch(axis -> each.at()[axis] > -1e-6 && each.at()[axis] < canvas.grid.cells(axis) + 1e-6))
                .findFirst();
    }

    private boolean isEnclosed(double[] middle, double[] across) {
        return IntStream.range(0, canvas.dimension).anyMatch(axis -> {
            double[] tangent = Canvas.moved(new double[3], -across[axis], across);
            tangent[axis] += 1;
            double length = Canvas.length(tangent);
            return length > 0.5
                    && Stream.of(1, -1)
                                    .mapToDouble(sign -> next(
                                                    middle, Canvas.moved(new double[3], sign / length, tangent), REACH)
                                            .map(wall -> distance(middle, wall.at()))
                                            .orElse(REACH))
                                    .sum()
                            < REACH;
        });
    }

    private boolean hasNode(int material, double[] at) {
        int anchor = cut.region(material).anchor(at);
        return anchor >= 0
                && CutRegion.square(canvas.offset(at, Canvas.point(canvas.node(anchor)))) < REACH * REACH / 4
                && canvas.line(at, canvas.nudged(canvas.node(anchor)))
                        .crossings()
                        .isEmpty();
    }

    private static double distance(double[] a, double[] b) {
        return Canvas.length(Canvas.moved(a, -1, b));
    }
}
