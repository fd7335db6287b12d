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
 * @param stretched the axes whose sigma may differ from zero here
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
                regions.add(new LayerRegion(
                        box,
                        faces,
                        IntStream.range(0, sides.length)
                                .filter(l -> faces.stream()
                                        .anyMatch(face -> face.axis() == l
                                                || problem.terms()
                                                        .secondDerivative(l, l)
                                                        .dependsOn(face.axis())))
                                .boxed()
                                .toList()));
            }
        }
        return regions;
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
            Field logSpacing =
                    problem.terms().secondDerivative(axis, axis).log().times(-0.5);
            Field change = shift.times(logSpacing.derivative(face.axis()))
                    .plus(axis == face.axis() ? shift.derivative(axis) : Field.ZERO);
            sigma = sigma.plus(change.times(1.0 / problem.grid().cells(face.axis())));
        }
        return sigma;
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
                .sqrt();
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
