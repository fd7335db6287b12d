package org.lcbc.engine.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.MappedProblem;

/**
 * A slab, edge or corner of the absorbing layers. There each axis l is stretched by 1 + sigma_l / s in the Laplace transform.
 *
 * @param nodes the unknowns in it
 * @param faces the open faces that it lies beyond
 * @param stretched the axes whose sigma may differ from zero here. A body of revolution has axes round it that the grid lacks; each
 *     has the number of the grid's axes plus that of the coordinate that is its radius.
 */
public record LayerRegion(Box nodes, List<Face> faces, List<Integer> stretched) {
    /** The largest sigma, over the rate at which a wave crosses a cell. More would reflect, and shorten the step. */
    private static final double STRENGTH = 2;

    /** Sigma rises with this power of the depth. */
    private static final int POWER = 3;

    public static List<LayerRegion> all(MappedProblem problem) {
        Geometry geometry = problem.geometry();
        List<LayerRegion> regions = new ArrayList<>();
        if (geometry.stated().equals(geometry)) {
            return regions;
        }
        Box stated = geometry.statedNodes();
        for (int[] sides : Box.cube(geometry.dimension(), -1, 1).points()) {
            Box box = problem.unknowns();
            List<Face> faces = new ArrayList<>();
            for (int axis = 0; axis < sides.length; axis++) {
                int low = sides[axis] < 0 ? 0 : sides[axis] == 0 ? stated.low(axis) : stated.high(axis) + 1;
                int high =
                        sides[axis] < 0 ? stated.low(axis) - 1 : sides[axis] == 0 ? stated.high(axis) : box.high(axis);
                box = box.with(axis, Math.max(low, box.low(axis)), Math.min(high, box.high(axis)));
                if (sides[axis] != 0) {
                    faces.add(Face.of(axis, sides[axis] > 0));
                }
            }
            if (!faces.isEmpty() && faces.stream().allMatch(face -> geometry.margin(face) > 0)) {
                IntStream onGrid = IntStream.range(0, sides.length)
                        .filter(l -> faces.stream()
                                .anyMatch(face -> face.axis() == l
                                        || problem.terms()
                                                .secondDerivative(l, l)
                                                .dependsOn(face.axis())));
                regions.add(new LayerRegion(
                        box,
                        faces,
                        IntStream.concat(onGrid, isSphere(problem, faces) ? IntStream.empty() : around(problem, faces))
                                .boxed()
                                .toList()));
            }
        }
        return regions;
    }

    /** Whether some faces lie on a sphere that the grid has only the radius of. Its layer needs no further axes. */
    static boolean isSphere(MappedProblem problem, List<Face> faces) {
        return problem.grid().dimension() == 1 && around(problem, faces).count() == 2;
    }

    /** The axes round a body of revolution whose radius grows beyond some faces. The equation has u_r / r once for each. */
    private static IntStream around(MappedProblem problem, List<Face> faces) {
        Geometry geometry = problem.geometry();
        int d = geometry.dimension();
        double[] end = {0.5, 0.5, 0.5, 0};
        faces.forEach(face -> end[face.axis()] = face.isHigh() ? 1 : 0);
        return IntStream.range(0, problem.model().method().forced().earlierRelease() ? 0 : d)
                .flatMap(c -> {
                    Field radius = geometry.mapping().coordinates().get(c);
                    Field ratio = problem.physical()
                            .derivative(c)
                            .dividedBy(problem.physical().secondDerivative(c, c));
                    double power = geometry.evaluate(
                                    List.of(geometry.chart().pull(ratio).times(radius)), end)[0];
                    double slack = c == 0 && problem.model().symmetry() > 0 ? 0.5 : 1e-6;
                    boolean grows = faces.stream()
                                    .allMatch(face -> geometry.evaluate(
                                                                    List.of(radius.derivative(face.axis())
                                                                            .dividedBy(radius)),
                                                                    end)[0]
                                                    * (face.isHigh() ? 1 : -1)
                                            >= 0)
                            && faces.stream().anyMatch(face -> radius.dependsOn(face.axis()));
                    return IntStream.rangeClosed(1, 2)
                            .filter(m -> grows && Math.abs(power - m) < slack)
                            .flatMap(m -> IntStream.generate(() -> d + c).limit(m));
                });
    }

    /** The parts of them that this rank holds. The ranks on both sides of a cut hold the midpoints on it. */
    public static List<LayerRegion> own(MappedProblem problem) {
        return all(problem).stream()
                .map(region -> region.within(problem.geometry().partition().own()))
                .filter(region -> region.nodes.size() > 0)
                .toList();
    }

    public LayerRegion within(Box piece) {
        return new LayerRegion(nodes.intersection(piece), faces, stretched);
    }

    /** The points halfway between its nodes along an axis, and those at either end. Point i lies at i + 1/2. */
    public Box midpoints(int axis) {
        return nodes.with(axis, nodes.low(axis) - 1, nodes.high(axis));
    }

    /** The number of values that its filters remember. */
    public int memories() {
        return stretched.size()
                * (nodes.size()
                        + IntStream.range(0, nodes.dimension())
                                .map(axis -> midpoints(axis).size())
                                .sum());
    }

    /**
     * Sigma of an axis. Beyond a face, the index across it moves into the complex plane by D / s, with a D of that index alone.
     * The spacing h_l = c_ll^(-1/2) along each axis then changes by D / s times its derivative.
     */
    public Field sigma(MappedProblem problem, int axis) {
        Field sigma = Field.ZERO;
        for (Face face : faces) {
            Field shift = shift(problem, face);
            Field logSpacing = logSpacing(problem, axis);
            Field change = shift.times(logSpacing.derivative(face.axis()))
                    .plus(axis == face.axis() ? shift.derivative(axis) : Field.ZERO);
            sigma = sigma.plus(change.times(1.0 / problem.grid().cells(face.axis())));
        }
        return sigma;
    }

    /** Round a body of revolution the spacing is the radius. That is taken a hair inside the block, since it vanishes on the axis. */
    private static Field logSpacing(MappedProblem problem, int axis) {
        int d = problem.grid().dimension();
        return axis < d
                ? problem.terms().secondDerivative(axis, axis).log().times(-0.5)
                : problem.geometry()
                        .mapping()
                        .coordinates()
                        .get(axis - d)
                        .at(IntStream.range(0, d)
                                .mapToObj(
                                        k -> Field.coordinate(k).times(1 - 2e-8).plus(1e-8))
                                .toList())
                        .abs()
                        .log();
    }

    /** D starts half a cell beyond the face. Its scale is taken on the grid line where waves cross cells fastest. */
    private static Field shift(MappedProblem problem, Face face) {
        Geometry geometry = problem.geometry();
        int k = face.axis();
        int cells = problem.grid().cells(k);
        double thickness = geometry.margin(face) - 0.5;
        Field squaredRate = problem.terms().secondDerivative(k, k);
        Lattice end = geometry.nodes().on(face);
        double[] fastest = end.point(Math.max(0, geometry.survey(squaredRate, end).maxAt), 0);
        Field rate = squaredRate
                .at(IntStream.range(0, geometry.dimension())
                        .mapToObj(axis -> axis == k ? Field.coordinate(k) : Field.constant(fastest[axis]))
                        .toList())
                .sqrt()
                .times(JoinedLayers.haste(problem.part(), face));
        Field fromEnd = (face.isHigh() ? Field.coordinate(k).negate().plus(1) : Field.coordinate(k)).times(cells);
        Field depth = fromEnd.times(-1 / thickness).plus(1).max(Field.ZERO);
        return depth.pow(POWER + 1).times(rate).times((face.isHigh() ? 1 : -1) * STRENGTH * thickness / (POWER + 1));
    }

    /** The unit coordinates of a box of its nodes, or of its midpoints along an axis; -1 for none. */
    public static Lattice lattice(Grid grid, Box box, int between) {
        return new Lattice(IntStream.range(0, grid.dimension())
                .mapToObj(axis -> IntStream.rangeClosed(box.low(axis), box.high(axis))
                        .mapToDouble(i -> unit(grid, axis, i + (axis == between ? 0.5 : 0)))
                        .toArray())
                .toList());
    }

    private static double unit(Grid grid, int axis, double index) {
        double r = index / grid.cells(axis);
        return grid.isPeriodic(axis) ? r - Math.floor(r) : Math.max(0, Math.min(1, r));
    }
}
