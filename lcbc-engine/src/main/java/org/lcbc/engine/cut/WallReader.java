package org.lcbc.engine.cut;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.closure.WallFit;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.model.Side;

/**
 * Reads what is known at the wall points of one side, at other places of that side. Each tile has a polynomial in its tangent plane.
 *
 * @param positions by place: those among the side's points that it reads
 */
public record WallReader(Side side, int[][] positions, double[][] weights) {
    /** A point is fitted if the cosine between its normal and that of the plane is above this. */
    static final double ALIGNED = 0.6;

    /** A fit reaches so many cells more than its degree. */
    static final double BEYOND_DEGREE = 2.5;

    /** At some of those points themselves, by their numbers in the region. */
    public static WallReader at(CutRegion region, int[] numbers) {
        Side side = region.points.get(numbers[0]).bounds();
        int[] all = region.pointsOn(side);
        return new WallReader(
                side,
                Arrays.stream(numbers)
                        .mapToObj(k -> new int[] {Arrays.binarySearch(all, k)})
                        .toArray(int[][]::new),
                Collections.nCopies(numbers.length, new double[] {1}).toArray(double[][]::new));
    }

    /** At any places, with their outward normals and the tiles that serve them. */
    public static WallReader of(
            CutRegion region, Side side, List<double[]> places, List<double[]> normals, int[] tiles) {
        WallReader reader = new WallReader(side, new int[tiles.length][], new double[tiles.length][]);
        IntStream.range(0, tiles.length)
                .boxed()
                .collect(Collectors.groupingBy(k -> tiles[k]))
                .forEach((tile, members) -> reader.fit(region, tile, members, places, normals.get(members.get(0))));
        return reader;
    }

    private void fit(CutRegion region, int tile, List<Integer> members, List<double[]> places, double[] normal) {
        Canvas canvas = region.canvas;
        int[] all = region.pointsOn(side);
        int degree = 2 * canvas.grid.halo();
        int[] near = tile < 0 || canvas.dimension == 1
                ? new int[0]
                : region.tiles().view(tile, degree + BEYOND_DEGREE).points().stream()
                        .mapToInt(View.Seen::number)
                        .filter(k -> region.points.get(k).bounds().equals(side)
                                && Canvas.dot(region.points.get(k).normal(), normal) > ALIGNED)
                        .toArray();
        if (near.length == 0) {
            for (int k : members) {
                positions[k] = IntStream.range(0, all.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> CutRegion.square(
                                canvas.offset(region.points.get(all[i]).at(), places.get(k)))))
                        .stream()
                        .mapToInt(Integer::intValue)
                        .toArray();
                weights[k] = new double[] {1};
            }
            return;
        }
        double[] origin = places.get(members.get(0));
        double[][] found = weights(
                region.fit,
                canvas.dimension,
                degree,
                canvas.indexNormal(normal, origin),
                Arrays.stream(near)
                        .mapToObj(k -> canvas.offset(region.points.get(k).at(), origin))
                        .toList(),
                members.stream().map(k -> canvas.offset(places.get(k), origin)).toList());
        int[] read = Arrays.stream(near).map(k -> Arrays.binarySearch(all, k)).toArray();
        for (int i = 0; i < found.length; i++) {
            positions[members.get(i)] = read;
            weights[members.get(i)] = found[i];
        }
    }

    /** For each target, the weights of the known points. All are offsets in cells, and only their parts along the wall count. */
    static double[][] weights(
            WallFit fit, int dimension, int degree, double[] normal, List<double[]> known, List<double[]> targets) {
        Plane tangent = Plane.of(dimension, normal);
        UnaryOperator<double[]> plane = offset -> tangent.within(tangent.turned(offset));
        return fit.weights(Surroundings.ofValues(
                dimension - 1,
                degree,
                known.stream().map(plane),
                targets.stream()
                        .map(offset -> Surroundings.Linear.of(plane.apply(offset), 1))
                        .toList()));
    }

    /** The same for a field's derivative in space. */
    public WallReader of(CutRegion region, Symbol derivative) {
        if (derivative.spaceOrder() == 0) {
            return this;
        }
        WallReader slopes = SurfaceSlopes.reader(region, side, derivative);
        WallReader both = new WallReader(side, new int[positions.length][], new double[positions.length][]);
        for (int k = 0; k < positions.length; k++) {
            Map<Integer, Double> sum = new TreeMap<>();
            for (int i = 0; i < positions[k].length; i++) {
                int point = positions[k][i];
                for (int j = 0; j < slopes.positions[point].length; j++) {
                    sum.merge(slopes.positions[point][j], weights[k][i] * slopes.weights[point][j], Double::sum);
                }
            }
            both.positions[k] =
                    sum.keySet().stream().mapToInt(Integer::intValue).toArray();
            both.weights[k] =
                    sum.values().stream().mapToDouble(Double::doubleValue).toArray();
        }
        return both;
    }

    /** A new array of the values at its places. */
    public double[] read(double[] onSide) {
        double[] values = new double[positions.length];
        for (int k = 0; k < values.length; k++) {
            for (int i = 0; i < positions[k].length; i++) {
                values[k] += weights[k][i] * onSide[positions[k][i]];
            }
        }
        return values;
    }
}
