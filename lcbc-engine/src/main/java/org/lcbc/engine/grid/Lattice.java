package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;

/**
 * A tensor product of unit coordinates, numbered with axis 0 fastest.
 *
 * @param ticks the coordinates along each axis
 */
public record Lattice(List<double[]> ticks) {
    /** The nodes of a grid. */
    public static Lattice nodes(Grid grid) {
        return new Lattice(IntStream.range(0, grid.dimension())
                .mapToObj(axis -> IntStream.rangeClosed(0, grid.cells(axis))
                        .mapToDouble(i -> (double) i / grid.cells(axis))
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

    public int size() {
        return ticks.stream().mapToInt(line -> line.length).reduce(1, (a, b) -> a * b);
    }

    /** A point as samplers take it: three coordinates and the time. */
    public double[] point(int number, double t) {
        double[] point = {0, 0, 0, t};
        move(point, number);
        return point;
    }

    /** Overwrites the coordinates of a point. */
    public void move(double[] point, int number) {
        for (int axis = 0, rest = number; axis < ticks.size(); rest /= length(axis++)) {
            point[axis] = ticks.get(axis)[rest % length(axis)];
        }
    }

    /** Writes the coordinates of a run of points into a sampler's inputs. */
    void load(int first, int count, FieldSampler sampler) {
        for (int axis = 0, repeat = 1; axis < ticks.size(); repeat *= length(axis++)) {
            double[] line = ticks.get(axis);
            double[] input = sampler.input(axis);
            int tick = first / repeat % line.length;
            for (int lane = 0, left = repeat - first % repeat; lane < count; lane++) {
                input[lane] = line[tick];
                if (--left == 0) {
                    left = repeat;
                    tick = tick + 1 == line.length ? 0 : tick + 1;
                }
            }
        }
    }
}
