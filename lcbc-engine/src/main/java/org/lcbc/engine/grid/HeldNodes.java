package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.api.closure.WallFit;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.Reading;
import org.lcbc.engine.cut.Surroundings;
import org.lcbc.engine.cut.Terms;

/**
 * Reads the stored array of a material, which has NaN at the nodes that shapes have taken, near its walls. The shapes themselves are not
 * stored, so each cell has a polynomial that is fitted to the nodes around it. Thread-safe.
 */
final class HeldNodes {
    /** In cells: how far from its nodes a material may reach. */
    static final double REACH = 2;

    /** The same for a point that is a node. */
    private static final double AT_A_NODE = 1e-9;

    private final Grid grid;
    private final double[] array;
    private final WallFit fit;
    private final Terms terms;

    /** By the place of the nearest node. */
    private final Map<Integer, double[]> polynomials = new ConcurrentHashMap<>();

    HeldNodes(Grid grid, double[] array, WallFit fit) {
        this.grid = grid;
        this.array = array;
        this.fit = fit;
        terms = Terms.of(grid.dimension(), 2 * grid.halo());
    }

    /** In cells, from a unit point to the nearest node; infinite beyond its reach. */
    double distance(double[] unit) {
        double[] at = index(unit);
        return nearestHeld(at)
                .map(node -> distance(node, at))
                .filter(length -> length <= REACH)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double distance(int[] node, double[] at) {
        return Canvas.length(Canvas.moved(Canvas.point(node), -1, at));
    }

    private Optional<int[]> nearestHeld(double[] at) {
        return around(nearest(at), (int) REACH).min(Comparator.comparingDouble(node -> distance(node, at)));
    }

    /** At a unit point within its reach. */
    double at(double[] unit) {
        double[] at = index(unit);
        int[] centre = nearestHeld(at).orElseThrow();
        double[] offset = Canvas.moved(at, -1, Canvas.point(centre));
        if (Canvas.length(offset) < AT_A_NODE) {
            return array[grid.index(centre)];
        }
        double[] factors = new double[terms.size];
        terms.add(1, Symbol.unknown(), offset, factors);
        return Reading.dot(factors, polynomials.computeIfAbsent(grid.index(centre), any -> polynomial(centre)));
    }

    /** Those within some cells to which neighbouring nodes lead from one, without turning back. So none lies across a gap that holds a line of nodes. */
    private List<int[]> seenFrom(int[] centre, int reach) {
        List<int[]> seen = new ArrayList<>();
        Set<Integer> places = new HashSet<>();
        around(centre, reach)
                .filter(node -> distance(node, Canvas.point(centre)) <= reach)
                .sorted(Comparator.comparingDouble(node -> distance(node, Canvas.point(centre))))
                .forEachOrdered(node -> {
                    int place = grid.index(node);
                    if (seen.isEmpty()
                            || Box.cube(node.length, 0, 1).points().stream()
                                    .anyMatch(step -> places.contains(place
                                            + IntStream.range(0, node.length)
                                                    .map(axis -> step[axis]
                                                            * Integer.signum(centre[axis] - node[axis])
                                                            * grid.stride(axis))
                                                    .sum()))) {
                        seen.add(node);
                        places.add(place);
                    }
                });
        return seen;
    }

    private double[] polynomial(int[] centre) {
        int reach = terms.degree + 2;
        Function<int[], double[]> offset = node -> Canvas.moved(Canvas.point(node), -1, Canvas.point(centre));
        List<int[]> nodes = seenFrom(centre, reach);
        return new Reading(
                        nodes.stream().mapToInt(grid::index).toArray(),
                        fit.weights(Surroundings.ofValues(
                                grid.dimension(),
                                terms.degree,
                                nodes.stream().map(offset),
                                Reading.coefficients(terms))))
                .values(place -> array[place]);
    }

    private Stream<int[]> around(int[] centre, int reach) {
        return new Box(
                        Arrays.stream(centre).map(i -> i - reach).toArray(),
                        Arrays.stream(centre).map(i -> i + reach).toArray())
                .intersection(Box.nodes(grid)).points().stream().filter(node -> !Double.isNaN(array[grid.index(node)]));
    }

    private double[] index(double[] unit) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> axis < grid.dimension() ? unit[axis] * grid.cells(axis) : 0)
                .toArray();
    }

    private int[] nearest(double[] at) {
        return IntStream.range(0, grid.dimension())
                .map(axis -> (int) Math.max(0, Math.min(grid.cells(axis), Math.round(at[axis]))))
                .toArray();
    }
}
