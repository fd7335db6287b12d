package org.lcbc.engine.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.InputException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Side;

/**
 * The derivatives of a field along a smooth, closed cut wall, at the wall's own points. Each point has a polynomial in its tangent plane, and the
 * field is taken to be constant across that. Immutable.
 */
public final class SurfaceSlopes {

    /**
     * A fit does not see what alternates between neighbouring points. So a second derivative also pulls each value toward its fit, this
     * hard for a cell of length 1. That costs no order.
     */
    private static final double PULL = 4;

    /** In cells: a wall ends where another side comes this near. */
    private static final double TOUCHING = 1.5;

    /** A fit has at least so many points for each of its terms. */
    private static final double POINTS_A_TERM = 1.5;

    /** In cells: a wall that departs more from its fit has an edge. */
    private static final double ROUGHEST = 0.01;

    /**
     * The fit at one point.
     *
     * @param positions those among the side's points that it reads, itself first
     * @param length the physical one of a cell
     * @param weights by term of the polynomial up to degree 2, for offsets in cells
     * @param roughness how far the wall's own fit misses the point, in cells
     */
    private record Local(int[] positions, Plane plane, double length, double[][] weights, double roughness) {}

    private final CutRegion region;
    private final Side side;
    private final int[] numbers;
    private final Local[] fits;

    private SurfaceSlopes(CutRegion region, Side side) {
        this.region = region;
        this.side = side;
        numbers = region.pointsOn(side);
        fits = new Local[numbers.length];
        region.workers.forEach(fits.length, 100_000, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                fits[k] = fit(numbers[k]);
            }
        });
    }

    /** In words, what keeps a field on a side from having derivatives along it; empty if nothing does. */
    public static Optional<String> obstacle(CutRegion region, Side side) {
        return region.kept(
                () -> end(region, side)
                        .map(at -> "ends " + near(region, at))
                        .or(() -> of(region, side)
                                .edge()
                                .map(at -> "has an edge, or bends within a few cells, " + near(region, at)))
                        .map(
                                fault -> "A field can spread along a cut wall only if that is smooth and closed, and "
                                        + side.words() + " " + fault
                                        + ". Leave out the field's derivatives in space, or build the domain of [blocks] whose faces follow that wall. For a tight bend, use more cells."),
                "obstacle",
                side);
    }

    private static String near(CutRegion region, double[] at) {
        return "near " + Figures.point(Arrays.copyOf(region.canvas.position(at), region.canvas.dimension));
    }

    private static SurfaceSlopes of(CutRegion region, Side side) {
        return region.kept(() -> new SurfaceSlopes(region, side), "slopes", side);
    }

    private static Optional<double[]> end(CutRegion region, Side side) {
        Canvas canvas = region.canvas;
        return Arrays.stream(region.pointsOn(side))
                .mapToObj(region.points::get)
                .filter(point -> IntStream.range(0, canvas.dimension)
                                .anyMatch(axis -> !canvas.grid.isPeriodic(axis)
                                        && Math.min(point.at()[axis], canvas.grid.cells(axis) - point.at()[axis])
                                                < 1e-3)
                        || View.of(region, point.place(), point.at(), TOUCHING).points().stream()
                                .anyMatch(seen -> !region.points
                                        .get(seen.number())
                                        .bounds()
                                        .equals(side)))
                .map(WallPoint::at)
                .findFirst();
    }

    private Optional<double[]> edge() {
        return IntStream.range(0, fits.length)
                .filter(k -> !(fits[k].roughness <= ROUGHEST))
                .mapToObj(k -> region.points.get(numbers[k]).at())
                .findFirst();
    }

    /** The wall points within some cells of one. A {@link View} would miss those behind the bend of a hole. */
    private List<View.Seen> around(WallPoint centre, double reach) {
        int[] from = region.canvas.node(centre.place());
        Box steps = Box.cube(from.length, -(int) reach - 2, (int) reach + 2);
        int[] node = new int[from.length];
        return IntStream.range(0, steps.size())
                .map(k -> {
                    int[] step = steps.point(k);
                    Arrays.setAll(node, axis -> from[axis] + step[axis]);
                    return region.canvas.place(node);
                })
                .filter(place -> region.holds(place) && region.isAtWall(place))
                .distinct()
                .flatMap(region::pointsOf)
                .mapToObj(k -> new View.Seen(
                        k, region.canvas.offset(region.points.get(k).at(), centre.at())))
                .filter(seen -> Canvas.length(seen.offset()) < reach)
                .toList();
    }

    private Local fit(int number) {
        Canvas canvas = region.canvas;
        WallPoint centre = region.points.get(number);
        int degree = 2 * canvas.grid.halo() + 1;
        double length = IntStream.range(0, canvas.dimension)
                .mapToDouble(axis -> canvas.spacing(axis, centre.at()))
                .average()
                .orElseThrow();
        Plane plane = Plane.of(canvas.dimension, centre.normal());
        List<Integer> read = new ArrayList<>(List.of(number));
        List<double[]> offsets = new ArrayList<>(List.of(new double[3]));
        double turn = 1;
        for (View.Seen seen : around(centre, degree + WallReader.BEYOND_DEGREE - 1)) {
            WallPoint point = region.points.get(seen.number());
            double cosine = Canvas.dot(point.normal(), centre.normal());
            turn = Canvas.length(seen.offset()) < TOUCHING && cosine > Slenderness.FACING
                    ? Math.min(turn, cosine)
                    : turn;
            if (seen.number() != number && point.bounds().equals(side) && cosine > WallReader.ALIGNED) {
                read.add(seen.number());
                double[] offset = Canvas.moved(
                        canvas.position(Canvas.moved(centre.at(), 1, seen.offset())), -1, canvas.position(centre.at()));
                offsets.add(plane.turned(Canvas.moved(new double[3], 1 / length, offset)));
            }
        }
        while (degree > 2 && POINTS_A_TERM * Terms.of(canvas.dimension - 1, degree).size > read.size()) {
            degree--;
        }
        double[][] weights = region.fit.weights(Surroundings.ofValues(
                canvas.dimension - 1,
                degree,
                offsets.stream().map(plane::within),
                Reading.coefficients(Terms.of(canvas.dimension - 1, 2))));
        double[] heights =
                offsets.stream().mapToDouble(offset -> offset[plane.last()]).toArray();
        return new Local(
                read.stream().mapToInt(k -> Arrays.binarySearch(numbers, k)).toArray(),
                plane,
                length,
                weights,
                turn > WallReader.ALIGNED ? Math.abs(Reading.dot(weights[0], heights)) : Double.POSITIVE_INFINITY);
    }

    /**
     * Reads a physical derivative of the first or second order, over the count of cells along each of its axes, as {@code byIndex} has it.
     *
     * @throws InputException if the side has an {@link #obstacle}
     */
    static WallReader reader(CutRegion region, Side side, Symbol derivative) {
        obstacle(region, side).ifPresent(fault -> {
            throw new InputException(fault);
        });
        int[] axes = IntStream.range(0, region.canvas.dimension)
                .flatMap(axis -> IntStream.range(0, derivative.order(axis)).map(any -> axis))
                .toArray();
        if (axes.length > 2) {
            throw new InputException("On a cut wall a field has derivatives up to the second. Give " + derivative.name()
                    + "'s higher ones a field of their own.");
        }
        SurfaceSlopes slopes = of(region, side);
        return new WallReader(
                side,
                Arrays.stream(slopes.fits).map(Local::positions).toArray(int[][]::new),
                Arrays.stream(slopes.fits).map(fit -> slopes.weights(fit, axes)).toArray(double[][]::new));
    }

    private double[] weights(Local fit, int[] axes) {
        int d = fit.plane.last();
        Terms terms = Terms.of(d, 2);
        double[][] directions = new double[axes.length][];
        double scale = 1;
        for (int k = 0; k < axes.length; k++) {
            double[] unit = new double[3];
            unit[axes[k]] = 1;
            directions[k] = fit.plane.within(fit.plane.turned(unit));
            scale /= fit.length * region.canvas.grid.cells(axes[k]);
        }
        double[] factors = new double[terms.size];
        for (int[] along : Box.cube(axes.length, 0, d - 1).points()) {
            double share = IntStream.range(0, axes.length)
                    .mapToDouble(k -> directions[k][along[k]])
                    .reduce(1, (a, b) -> a * b);
            terms.add(share, Symbol.unknown(along), new double[3], factors);
        }
        double pull = axes.length == 2 ? PULL * Canvas.dot(directions[0], directions[1]) : 0;
        factors[0] += pull;
        double[] weights = new double[fit.positions.length];
        weights[0] = -pull * scale;
        for (int term = 0; term < factors.length; term++) {
            for (int i = 0; i < weights.length; i++) {
                weights[i] += scale * factors[term] * fit.weights[term][i];
            }
        }
        return weights;
    }
}
