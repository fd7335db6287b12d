package org.lcbc.engine.cut;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.expression.Symbol;

/**
 * The normals that the conditions take at a region's wall points. On a round wall that is made of flat facets, the facets' own normals miss
 * the mean one at random, and the flux along the wall would leak through it. There the normal is that of a surface which is fitted to the
 * points around, whose misses cancel. Curved walls, flat ones and sharp edges keep their own.
 */
final class FacetNormals {
    /** Two facets belong to one round wall if the cosine between their normals is above this. */
    private static final double MILD = 0.8;

    /** In cells: how far the points of a surface lie from its own, and the unit of their weights. */
    private static final double REACH = 3.5;

    private static final double WIDTH = 2;
    private static final int DEGREE = 2;

    /** In cells: a facet has the same normal so far from a point, to the rounding that follows. */
    private static final double BESIDE = 1e-4;

    private static final double SAME = 1e-11;

    private final CutRegion region;
    private final Canvas canvas;

    /** By point: 1 if it lies on a facet, -1 if not, and 0 until that is asked. */
    private final byte[] flat;

    private FacetNormals(CutRegion region) {
        this.region = region;
        canvas = region.canvas;
        flat = new byte[region.points.size()];
    }

    /** By point. */
    static double[][] of(CutRegion region) {
        FacetNormals facets = new FacetNormals(region);
        double[][] normals = region.points.stream().map(WallPoint::normal).toArray(double[][]::new);
        List<List<Integer>> tiles = List.copyOf(IntStream.range(0, region.canvas.dimension == 1 ? 0 : normals.length)
                .boxed()
                .collect(Collectors.groupingBy(region.tiles()::of))
                .values());
        region.workers.forEach(tiles.size(), 100_000, (worker, from, to) -> {
            for (List<Integer> members : tiles.subList(from, to)) {
                if (members.stream().anyMatch(facets::isFlat)) {
                    List<View.Seen> seen = region.tiles()
                            .view(region.tiles().of(members.get(0)), REACH + 2.5)
                            .points();
                    members.stream()
                            .filter(facets::isFlat)
                            .forEach(k -> normals[k] = facets.smoothed(region.points.get(k), seen));
                }
            }
        });
        return normals;
    }

    private boolean isFlat(int number) {
        if (flat[number] == 0) {
            WallPoint point = region.points.get(number);
            double[] across = canvas.indexNormal(point.normal(), point.at());
            double[] at = Canvas.moved(
                    point.at(),
                    BESIDE,
                    Plane.of(canvas.dimension, across).turned(new double[] {0.8, canvas.dimension == 3 ? 0.6 : 0, 0}));
            boolean same = point.side().face().isEmpty()
                    && canvas
                            .line(Canvas.moved(at, -BESIDE, across), Canvas.moved(at, BESIDE, across))
                            .crossings()
                            .stream()
                            .anyMatch(crossing -> areSame(crossing.passage().normal(), point.normal()));
            flat[number] = (byte) (same ? 1 : -1);
        }
        return flat[number] > 0;
    }

    private static boolean areSame(double[] a, double[] b) {
        return CutRegion.square(Canvas.moved(a, -1, b)) < SAME * SAME;
    }

    private double[] smoothed(WallPoint point, List<View.Seen> seen) {
        List<WallPoint> near = seen.stream()
                .filter(each -> {
                    WallPoint other = region.points.get(each.number());
                    return other.beyond() == point.beyond()
                            && Canvas.dot(other.normal(), point.normal()) > MILD
                            && CutRegion.square(canvas.offset(other.at(), point.at())) < REACH * REACH
                            && isFlat(each.number());
                })
                .map(each -> region.points.get(each.number()))
                .toList();
        int d = canvas.dimension;
        Terms terms = Terms.of(d - 1, DEGREE);
        if (near.size() < 1.5 * terms.size
                || near.stream().allMatch(other -> areSame(other.normal(), point.normal()))) {
            return point.normal();
        }
        Plane plane = Plane.of(d, canvas.indexNormal(point.normal(), point.at()));
        List<double[]> places = near.stream()
                .map(other ->
                        plane.turned(Canvas.moved(new double[3], 1 / WIDTH, canvas.offset(other.at(), point.at()))))
                .toList();
        List<Surroundings.Linear> slopes = IntStream.range(0, d - 1)
                .mapToObj(axis -> Surroundings.Linear.of(new double[3], terms.form(Symbol.unknown(axis))))
                .toList();
        double[][] weights = region.fit.weights(new Surroundings(
                d - 1,
                DEGREE,
                1,
                places.stream()
                        .map(place -> new Surroundings.Known(plane.within(place), 0, false))
                        .toList(),
                List.of(),
                false,
                1,
                slopes,
                slopes));
        double[] heights = places.stream().mapToDouble(place -> place[d - 1]).toArray();
        double[] turned = plane.turned(canvas.indexNormal(point.normal(), point.at()));
        IntStream.range(0, d - 1).forEach(axis -> turned[axis] = -turned[d - 1] * Reading.dot(weights[axis], heights));
        double[] normal = plane.turned(turned);
        IntStream.range(0, d).forEach(axis -> normal[axis] /= canvas.spacing(axis, point.at()));
        double[] unit = Canvas.moved(new double[3], 1 / Canvas.length(normal), normal);
        return Canvas.dot(unit, point.normal()) > MILD ? unit : point.normal();
    }
}
