package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;

/**
 * A box of boundary nodes whose patches have the same walls and the same targets.
 *
 * @param signs along each axis, 1 if the patch's axis runs like the grid's, and -1 if it is turned around
 * @param walls those of the faces that are linear walls
 * @param oneSided whether one of the faces takes no compatibility conditions
 * @param targets the offsets of the ghosts, along the patch's axes
 */
public record Region(
        Box anchors,
        List<Integer> signs,
        List<Face> faces,
        List<LinearWall> walls,
        boolean oneSided,
        List<int[]> targets) {
    /**
     * The regions of a problem's faces, edges and corners. Along an axis without a wall they hold the nodes that are
     * {@code margin} or more from the walls.
     */
    public static List<Region> all(MappedProblem problem, int margin) {
        Grid grid = problem.grid();
        int p = grid.halo();
        List<Region> regions = new ArrayList<>();
        for (int[] sides : Box.cube(grid.dimension(), -1, 1).points()) {
            Box anchors = problem.unknowns();
            Box reach = Box.cube(sides.length, 0, 0);
            List<Face> faces = new ArrayList<>();
            for (int axis = 0; axis < sides.length; axis++) {
                int n = grid.cells(axis);
                Face face = Face.of(axis, sides[axis] > 0);
                if (sides[axis] == 0) {
                    anchors = anchors.with(
                            axis,
                            problem.isClosed(Face.of(axis, false)) ? margin : anchors.low(axis),
                            problem.isClosed(Face.of(axis, true)) ? n - margin : anchors.high(axis));
                } else if (problem.isClosed(face)) {
                    faces.add(face);
                    anchors = anchors.with(axis, sides[axis] > 0 ? n : 0, sides[axis] > 0 ? n : 0);
                    reach = reach.with(axis, -p, p - 1);
                }
            }
            if (!faces.isEmpty()
                    && faces.size() == Arrays.stream(sides).map(Math::abs).sum()) {
                List<Integer> signs =
                        Arrays.stream(sides).mapToObj(side -> side > 0 ? -1 : 1).toList();
                regions.add(new Region(
                        anchors,
                        signs,
                        faces,
                        faces.stream()
                                .flatMap(face ->
                                        Stream.ofNullable(problem.linearWalls().get(face)))
                                .toList(),
                        faces.stream().anyMatch(problem::isOneSided),
                        reach.points().stream()
                                .filter(target -> Arrays.stream(target).anyMatch(i -> i < 0))
                                .toList()));
            }
        }
        return regions;
    }

    /**
     * The part of a corner that no single wall sets: what lies behind two walls, and behind a one-sided wall in the plane of
     * a Dirichlet wall. No equation there would relax the stiff condition.
     */
    Region core(MappedProblem problem) {
        return aimedAt(targets.stream()
                .filter(target -> Arrays.stream(target).filter(i -> i < 0).count() > 1
                        || (faces.stream().anyMatch(face -> problem.isOneSided(face) && target[face.axis()] < 0)
                                && walls.stream()
                                        .anyMatch(wall -> wall.isDirichlet()
                                                && target[wall.face().axis()] == 0)))
                .toList());
    }

    /** The nearest regular patches of one of the walls, aimed at this region's ghosts behind that wall alone. */
    Region offCentre(LinearWall wall, int p) {
        Box moved = anchors;
        Box reach = Box.cube(signs.size(), 0, 0);
        for (Face other : faces) {
            int axis = other.axis();
            reach = reach.with(axis, -p, -1);
            if (other != wall.face()) {
                int at = anchors.low(axis) + signs.get(axis) * p;
                moved = moved.with(axis, at, at);
                reach = wall.oneSided() && walls.stream().anyMatch(each -> each.face() == other && each.isDirichlet())
                        ? reach.with(axis, 1 - p, -1)
                        : reach;
            }
        }
        return new Region(
                moved,
                signs,
                List.of(wall.face()),
                List.of(wall),
                wall.oneSided(),
                reach.size() == 0 ? List.of() : reach.points());
    }

    /** The same region with the anchors of one piece, which may be none. */
    Region within(Box piece) {
        return new Region(anchors.intersection(piece), signs, faces, walls, oneSided, targets);
    }

    Region aimedAt(List<int[]> others) {
        return new Region(anchors, signs, faces, walls, oneSided, others);
    }

    /** What tells it from the other regions of problems of one structure. */
    public List<Object> shape() {
        return List.of(
                faces,
                walls.stream().map(LinearWall::homogeneous).toList(),
                Arrays.toString(anchors.point(0)),
                anchors.size(),
                Arrays.deepToString(targets.toArray()));
    }

    /** Whether all its faces are linear walls. */
    public boolean isLinear() {
        return walls.size() == faces.size();
    }

    public boolean isWalled(int axis) {
        return faces.stream().anyMatch(face -> face.axis() == axis);
    }

    /** The offset in a grid's array of an offset along the patch's axes. */
    int offset(int[] local, Grid grid) {
        int offset = 0;
        for (int axis = 0; axis < local.length; axis++) {
            offset += signs.get(axis) * local[axis] * grid.stride(axis);
        }
        return offset;
    }
}
