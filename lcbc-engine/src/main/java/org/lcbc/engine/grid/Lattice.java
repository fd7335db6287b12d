package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.ranks.Partition;

/**
 * A tensor product of unit coordinates, numbered with axis 0 fastest.
 *
 * @param ticks the coordinates along each axis
 */
public record Lattice(List<double[]> ticks) {
    /** All nodes of a block. */
    public static Lattice nodes(Partition partition) {
        return of(partition, partition.all());
    }

    /** Some of them. */
    public static Lattice of(Partition partition, Box box) {
        return new Lattice(IntStream.range(0, box.dimension())
                .mapToObj(axis -> IntStream.rangeClosed(box.low(axis), box.high(axis))
                        .mapToDouble(i -> (double) i / partition.cells(axis))
                        .toArray())
                .toList());
    }

    /** The centres of a grid's cells. */
    public static Lattice centres(Grid grid) {
        return new Lattice(IntStream.range(0, grid.dimension())
                .mapToObj(axis -> Lagrange.nodes(0.5 / grid.cells(axis), 1.0 / grid.cells(axis), grid.cells(axis)))
                .toList());
    }

    public Lattice with(int axis, double... coordinates) {
        List<double[]> changed = new ArrayList<>(ticks);
        changed.set(axis, coordinates);
        return new Lattice(changed);
    }

    /** About so many intervals along each axis at most, with both ends kept. An odd count avoids symmetric zeros. */
    public Lattice thinned(int intervals) {
        int most = intervals | 1;
        return new Lattice(ticks.stream()
                .map(line -> line.length <= most + 1
                        ? line
                        : IntStream.rangeClosed(0, most)
                                .mapToDouble(k -> line[(int) ((long) k * (line.length - 1) / most)])
                                .toArray())
                .toList());
    }

    public Lattice on(Face face) {
        return with(face.axis(), face.isHigh() ? 1 : 0);
    }

    public int length(int axis) {
        return ticks.get(axis).length;
    }

    /** The number of points, where an array can hold them. */
    public int size() {
        return Math.toIntExact(count());
    }

    long count() {
        return ticks.stream().mapToLong(line -> line.length).reduce(1, (a, b) -> a * b);
    }

    /** A point as samplers take it: three coordinates and the time. */
    public double[] point(long number, double t) {
        double[] point = {0, 0, 0, t};
        move(point, number);
        return point;
    }

    /** Overwrites the coordinates of a point. */
    public void move(double[] point, long number) {
        long rest = number;
        for (int axis = 0; axis < ticks.size(); rest /= length(axis++)) {
            point[axis] = ticks.get(axis)[(int) (rest % length(axis))];
        }
    }

    /** Writes the coordinates of a run of points into a sampler's inputs. */
    void load(long first, int count, FieldSampler sampler) {
        long repeat = 1;
        for (int axis = 0; axis < ticks.size(); repeat *= length(axis++)) {
            double[] line = ticks.get(axis);
            double[] input = sampler.input(axis);
            int tick = (int) (first / repeat % line.length);
            long left = repeat - first % repeat;
            for (int lane = 0; lane < count; lane++) {
                input[lane] = line[tick];
                if (--left == 0) {
                    left = repeat;
                    tick = tick + 1 == line.length ? 0 : tick + 1;
                }
            }
        }
    }
}
