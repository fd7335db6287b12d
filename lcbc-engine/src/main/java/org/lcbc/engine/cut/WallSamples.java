package org.lcbc.engine.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lcbc.api.closure.WallFit;
import org.lcbc.api.discrete.Box;

/** Values at scattered points of a wall, apart from their grid and shapes. Between them it fits a polynomial in the tangent plane. Immutable. */
public final class WallSamples {

    /** A physical place and the unit normal there, each with three coordinates. */
    public record Sample(double[] position, double[] normal, double value) {}

    /** In cells: a place that is nearer to a sample is that sample's, and one that is further is not on the wall. */
    private static final double SAME = 1e-9;

    private static final double FURTHEST = 3;

    private final int dimension;
    private final int degree;
    private final WallFit fit;

    /** The length of the longest side of a cell. */
    private final double cell;

    /** By cubes as wide as a fit reaches. */
    private final Map<List<Integer>, List<Sample>> cubes = new HashMap<>();

    /** Of a grid whose cells have no side longer than some length. */
    public WallSamples(List<Sample> samples, int dimension, double cell, int degree, WallFit fit) {
        this.dimension = dimension;
        this.cell = cell;
        this.degree = degree;
        this.fit = fit;
        samples.forEach(sample -> cubes.computeIfAbsent(cube(sample.position, new int[3]), any -> new ArrayList<>())
                .add(sample));
    }

    private double reach() {
        return degree + WallReader.BEYOND_DEGREE;
    }

    private List<Integer> cube(double[] x, int[] step) {
        return IntStream.range(0, dimension)
                .mapToObj(axis -> (int) Math.floor(x[axis] / (reach() * cell)) + step[axis])
                .toList();
    }

    /** Empty at a place that lies some cells from the wall. */
    public OptionalDouble at(double[] position) {
        double[] x = Arrays.copyOf(position, 3);
        Function<Sample, double[]> offset =
                sample -> Canvas.moved(new double[3], 1 / cell, Canvas.moved(sample.position, -1, x));
        List<Sample> near = Box.cube(dimension, -1, 1).points().stream()
                .flatMap(step -> cubes.getOrDefault(cube(x, step), List.of()).stream())
                .filter(sample -> Canvas.length(offset.apply(sample)) < reach())
                .sorted(Comparator.comparingDouble(sample -> Canvas.length(offset.apply(sample))))
                .toList();
        double distance = near.isEmpty() ? reach() : Canvas.length(offset.apply(near.get(0)));
        if (distance > FURTHEST) {
            return OptionalDouble.empty();
        }
        if (distance < SAME || dimension == 1) {
            return OptionalDouble.of(near.get(0).value);
        }
        double[] normal = near.get(0).normal;
        List<Sample> aligned = near.stream()
                .filter(sample -> Canvas.dot(sample.normal, normal) > WallReader.ALIGNED)
                .toList();
        double[] weights = WallReader.weights(
                fit, dimension, degree, normal, aligned.stream().map(offset).toList(), List.of(new double[3]))[0];
        return OptionalDouble.of(
                Reading.dot(weights, aligned.stream().mapToDouble(Sample::value).toArray()));
    }
}
