package org.lcbc.engine.cut;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.expression.Symbol;

/** Reads a grid array and its derivatives by the index at many points near a region's walls, by one {@link Reading} for each tile. */
public final class PointReader {
    private final CutRegion region;
    private final Terms terms;
    private final boolean withGhosts;

    /** By point: its tile, and its offset from the centre of that. */
    private final int[] tiles;

    private final double[][] offsets;

    /** The tiles in use, and for each the numbers of its points. */
    private final int[] used;

    private final int[][] members;

    /** Of points in index coordinates, each with the tile that serves it. One without a tile reads zero. */
    public PointReader(CutRegion region, List<double[]> points, int[] tiles, boolean withGhosts) {
        this.region = region;
        this.tiles = tiles;
        this.withGhosts = withGhosts;
        terms = Terms.of(region.canvas.dimension, 2 * region.canvas.grid.halo() + (withGhosts ? 1 : 0));
        offsets = new double[tiles.length][];
        Arrays.setAll(
                offsets,
                k -> tiles[k] < 0
                        ? new double[3]
                        : region.canvas.offset(points.get(k), region.tiles().origin(tiles[k])));
        int[] counts = new int[region.tiles().count()];
        Arrays.stream(tiles).filter(tile -> tile >= 0).forEach(tile -> counts[tile]++);
        used = IntStream.range(0, counts.length)
                .filter(tile -> counts[tile] > 0)
                .toArray();
        members = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int k = tiles.length - 1; k >= 0; k--) {
            if (tiles[k] >= 0) {
                members[tiles[k]][--counts[tiles[k]]] = k;
            }
        }
    }

    private PointReader(PointReader base, int[] used) {
        region = base.region;
        terms = base.terms;
        withGhosts = base.withGhosts;
        tiles = base.tiles;
        offsets = base.offsets;
        members = base.members;
        this.used = used;
    }

    /** One that reads zero but at the points of some tiles. */
    public PointReader ofTiles(IntPredicate some) {
        return new PointReader(this, Arrays.stream(used).filter(some).toArray());
    }

    /** All places that it reads, with repeats. */
    public IntStream places() {
        return Arrays.stream(used).flatMap(tile -> Reading.places(region, tile, terms.degree, withGhosts));
    }

    /** Of points that lie in the region, or on its wall if they come with its outward normals. */
    public static PointReader of(CutRegion region, List<double[]> points, List<double[]> normals, boolean withGhosts) {
        return new PointReader(region, points, tiles(region, points, normals), withGhosts);
    }

    /** The tiles that serve such points. */
    public static int[] tiles(CutRegion region, List<double[]> points, List<double[]> normals) {
        int[] tiles = new int[points.size()];
        region.workers.forEach(tiles.length, 20_000, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                int anchor =
                        normals.isEmpty() ? region.anchor(points.get(k)) : region.anchor(points.get(k), normals.get(k));
                tiles[k] = anchor < 0 ? -1 : region.tiles().serving(anchor);
            }
        });
        return tiles;
    }

    private Reading reading(int tile) {
        return region.kept(
                () -> Reading.of(region, tile, terms.degree, withGhosts, Reading.coefficients(terms)),
                "reading",
                tile,
                withGhosts);
    }

    /** A new array of a symbol's derivative in space at the points, given the value at each place. */
    public double[] read(Symbol derivative, IntToDoubleFunction array) {
        double[] values = new double[tiles.length];
        region.workers.forEach(used.length, 50L * terms.size * terms.size, (worker, from, to) -> {
            double[] factors = new double[terms.size];
            for (int k = from; k < to; k++) {
                double[] coefficients = reading(used[k]).values(array);
                for (int point : members[used[k]]) {
                    Arrays.fill(factors, 0);
                    terms.add(1, derivative, offsets[point], factors);
                    values[point] = Reading.dot(factors, coefficients);
                }
            }
        });
        return values;
    }

    /** The values alone, for a single use. It keeps no weights. */
    public double[] readOnce(IntToDoubleFunction array) {
        double[] values = new double[tiles.length];
        region.workers.forEach(used.length, 50L * terms.size * terms.size * terms.size, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                int[] points = members[used[k]];
                double[] found = Reading.of(
                                region,
                                used[k],
                                terms.degree,
                                withGhosts,
                                Arrays.stream(points)
                                        .mapToObj(point -> Surroundings.Linear.of(offsets[point], 1))
                                        .toList())
                        .values(array);
                IntStream.range(0, points.length).forEach(i -> values[points[i]] = found[i]);
            }
        });
        return values;
    }

    /** Gives the places that a derivative reads at one point, with their weights times a factor. */
    public void visit(int point, Symbol derivative, double factor, Kernel.Entries entries) {
        if (tiles[point] >= 0 && factor != 0) {
            Reading reading = reading(tiles[point]);
            double[] weights = reading.weights(terms, derivative, offsets[point]);
            for (int i = 0; i < weights.length; i++) {
                entries.add(reading.places()[i], factor * weights[i]);
            }
        }
    }
}
