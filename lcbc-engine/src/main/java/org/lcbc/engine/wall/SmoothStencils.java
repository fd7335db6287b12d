package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;

/**
 * The stencils of a long region, interpolated to rounding from those at its Chebyshev points. That fails, and each anchor must be solved,
 * unless the operators' coefficients interpolate at every anchor and the series of every weight has died out.
 */
final class SmoothStencils {
    /** Of the largest coefficient or weight of its kind. */
    private static final double COEFFICIENT_ERROR = 1e-12;

    /** What is lost of a weight acts only on the change of u over a patch, and alternates along the wall. So u moves a thousand times less. */
    private static final double WEIGHT_ERROR = 1e-9;

    /** In anchors times the square of a patch's nodes: about a quarter of a second of solving. */
    private static final double LEAST_WORK = 1e7;

    /** A few lines may miss the roughest, so they must do better. */
    private static final double PROBE_MARGIN = 0.2;

    /** Weights seldom need a degree below half of this. */
    private static final int SHORTEST = 40;

    private static final int LEAST_DEGREE = 4;
    private static final int MOST_DEGREE = 200;

    private final Geometry geometry;
    private final Box anchors;

    /** By axis. Along one on which nothing changes, the degree is 0. */
    private final Chebyshev[] lines;

    private SmoothStencils(Geometry geometry, Box anchors) {
        this.geometry = geometry;
        this.anchors = anchors;
        lines = new Chebyshev[anchors.dimension()];
        Arrays.setAll(lines, axis -> new Chebyshev(anchors.low(axis), anchors.high(axis), 0));
    }

    static boolean isWorthTrying(Grid grid, Box anchors) {
        return IntStream.range(0, grid.dimension()).anyMatch(axis -> anchors.length(axis) >= SHORTEST)
                && anchors.size() * Math.pow(2 * grid.halo() + 1, 2 * grid.dimension()) > LEAST_WORK;
    }

    /** The stencil of each anchor, if this way is the cheaper. The solver gives those at the points of a lattice. */
    static Optional<Stencils> of(
            Geometry geometry, Box anchors, List<Field> coefficients, Function<Lattice, GhostStencil[]> solver) {
        SmoothStencils smooth = new SmoothStencils(geometry, anchors);
        return smooth.chooseDegrees(coefficients) ? smooth.solve(solver) : Optional.empty();
    }

    /** The anchors of a region in unit coordinates. */
    static Lattice lattice(Geometry geometry, Box anchors) {
        return new Lattice(IntStream.range(0, anchors.dimension())
                .mapToObj(axis -> Arrays.copyOfRange(
                        geometry.nodes().ticks().get(axis), anchors.low(axis), anchors.high(axis) + 1))
                .toList());
    }

    private double[] ticks(int axis) {
        return Arrays.stream(lines[axis].points())
                .map(i -> i / geometry.grid().cells(axis))
                .toArray();
    }

    private boolean isCheaper() {
        return Arrays.stream(lines).allMatch(line -> line.degree() <= MOST_DEGREE)
                && !Arrays.stream(lines).allMatch(Chebyshev::isWhole);
    }

    private boolean chooseDegrees(List<Field> coefficients) {
        LatticeSampler sampler = geometry.sampler(coefficients);
        Lattice all = lattice(geometry, anchors);
        double[][] exact = sampler.values(all, 0);
        double[] errors = Arrays.stream(exact)
                .mapToDouble(values -> COEFFICIENT_ERROR * largest(values))
                .toArray();
        // A coefficient that is rounding noise beside the others need not interpolate.
        double floor = 0.01 * largest(errors);
        for (int axis = 0; axis < lines.length; axis++) {
            int along = axis;
            boolean found =
                    anchors.length(axis) == 1 || coefficients.stream().noneMatch(field -> field.dependsOn(along));
            for (int degree = LEAST_DEGREE; !found; degree += 1 + degree / 6) {
                lines[axis] = lines[axis].withDegree(degree);
                if (!isCheaper()) {
                    return false;
                }
                Lattice coarse = all.with(axis, ticks(axis));
                double[][] values = sampler.values(coarse, 0);
                double[][] weights = lines[axis].weights();
                found = lines[axis].isWhole()
                        || IntStream.range(0, exact.length).allMatch(k -> {
                            double[] difference = along(coarse, along, weights, values[k], 1);
                            BoundaryData.addMultiple(difference, -1, exact[k]);
                            return largest(difference) <= Math.max(floor, errors[k]);
                        });
            }
        }
        return true;
    }

    /** A few lines along each axis give its degree, and the whole lattice then has to confirm them. */
    private Optional<Stencils> solve(Function<Lattice, GhostStencil[]> solver) {
        for (int axis = 0; axis < lines.length; axis++) {
            boolean settled = lines[axis].degree() == 0;
            while (!settled && !lines[axis].isWhole() && isCheaper()) {
                Lattice points = lattice().thinned(7).with(axis, ticks(axis));
                GhostStencil[] solved = solver.apply(points);
                StencilPacking packing = new StencilPacking(solved);
                settled = settle(axis, points, packing.pack(solved), packing);
            }
        }
        while (isCheaper()) {
            Lattice points = lattice();
            GhostStencil[] solved = solver.apply(points);
            if (Arrays.stream(solved).allMatch(solved[0]::equals)) {
                return Optional.of(Stencils.of(new GhostStencil[] {solved[0]}, anchors, geometry));
            }
            if (Arrays.stream(solved).map(GhostStencil::decision).distinct().count() > 1) {
                break;
            }
            StencilPacking packing = new StencilPacking(solved);
            double[] table = packing.pack(solved);
            boolean settled = true;
            for (int axis = 0; axis < lines.length; axis++) {
                settled &= lines[axis].degree() == 0 || lines[axis].isWhole() || settle(axis, points, table, packing);
            }
            if (settled) {
                return Optional.of(new Stencils(
                        interpolate(points, table, packing),
                        solved[0].decision().stream().toList()));
            }
        }
        return Optional.empty();
    }

    private Lattice lattice() {
        return new Lattice(
                IntStream.range(0, lines.length).mapToObj(this::ticks).toList());
    }

    /** Whether the series along an axis has died out. If not, its degree is raised to where a geometric decay would. */
    private boolean settle(int axis, Lattice points, double[] table, StencilPacking packing) {
        double tail = packing.relativeSize(along(points, axis, lines[axis].tail(), table, packing.length));

        boolean settled = tail <= (points.size() == lattice().size() ? 1 : PROBE_MARGIN) * WEIGHT_ERROR;
        if (!settled) {
            lines[axis] = lines[axis].withDegree(lines[axis].degree()
                    * (tail < 1e-3 ? 1.15 * Math.log(PROBE_MARGIN * WEIGHT_ERROR) / Math.log(tail) : 3));
        }
        return settled;
    }

    /** The last axis is left to the end, and taken a slab at a time, so that the weights of all anchors are held only once. */
    private GhostStencil[] interpolate(Lattice points, double[] solved, StencilPacking packing) {
        Box own = anchors.intersection(geometry.partition().own());
        if (own.size() == 0) {
            return new GhostStencil[0];
        }
        IntFunction<double[][]> ownWeights = axis -> Arrays.copyOfRange(
                lines[axis].weights(), own.low(axis) - anchors.low(axis), own.high(axis) + 1 - anchors.low(axis));
        int last = IntStream.range(0, lines.length)
                .filter(axis -> lines[axis].degree() > 0)
                .max()
                .orElseThrow();
        Lattice current = points;
        double[] table = solved;
        for (int axis = 0; axis < last; axis++) {
            if (lines[axis].degree() > 0) {
                table = along(current, axis, ownWeights.apply(axis), table, packing.length);
                current = current.with(axis, new double[own.length(axis)]);
            }
        }
        Lattice partial = current;
        double[] values = table;
        int perSlab = partial.size() / partial.length(last);
        double[][] weights = ownWeights.apply(last);
        GhostStencil[] distinct = new GhostStencil[perSlab * weights.length];
        geometry.workers().forEach(weights.length, 2L * values.length, (worker, from, to) -> {
            double[] slabs = along(partial, last, Arrays.copyOfRange(weights, from, to), values, packing.length);
            for (int k = 0; k < (to - from) * perSlab; k++) {
                distinct[from * perSlab + k] = packing.unpack(slabs, k);
            }
        });
        GhostStencil[] stencils = new GhostStencil[own.size()];
        Arrays.setAll(stencils, a -> {
            int[] anchor = own.point(a);
            int number = 0;
            for (int axis = last; axis >= 0; axis--) {
                number = lines[axis].degree() == 0 ? number : number * own.length(axis) + anchor[axis] - own.low(axis);
            }
            return distinct[number];
        });
        return stencils;
    }

    /** Applies a matrix along one axis of a table that has so many numbers for each point of a lattice. */
    private static double[] along(Lattice lattice, int axis, double[][] matrix, double[] table, int width) {
        int inner = width * IntStream.range(0, axis).map(lattice::length).reduce(1, (a, b) -> a * b);
        int count = lattice.length(axis);
        double[] result = new double[table.length / count * matrix.length];
        int piece = Math.min(inner, 1000);
        double[][] lines = new double[count][piece];
        double[] sum = new double[piece];
        for (int outer = 0; outer < table.length / count / inner; outer++) {
            for (int start = 0; start < inner; start += piece) {
                int length = Math.min(piece, inner - start);
                for (int k = 0; k < count; k++) {
                    System.arraycopy(table, (outer * count + k) * inner + start, lines[k], 0, length);
                }
                for (int i = 0; i < matrix.length; i++) {
                    Arrays.fill(sum, 0);
                    for (int k = 0; k < count; k++) {
                        BoundaryData.addMultiple(sum, matrix[i][k], lines[k]);
                    }
                    System.arraycopy(sum, 0, result, (outer * matrix.length + i) * inner + start, length);
                }
            }
        }
        return result;
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
