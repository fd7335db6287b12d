package org.lcbc.engine.wall;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;

/** Names faces, edges and corners in messages. */
public final class Places {
    private Places() {}

    /** Such as "left face" or "left-bottom corner". */
    public static String name(List<Face> faces, int dimension) {
        String kind = faces.size() == 1 ? " face" : faces.size() == dimension ? " corner" : " edge";
        return word(faces) + kind;
    }

    /** What follows the name of a face if there are several blocks. */
    static String ofBlock(MappedProblem problem) {
        return problem.model().blocks().size() > 1
                ? " of block " + problem.part().block().name()
                : "";
    }

    /** Two faces that meet, in the order of their axes. */
    public static List<Face> pair(Face face, Face other) {
        return face.axis() < other.axis() ? List.of(face, other) : List.of(other, face);
    }

    /** Such as "left-bottom", as a problem file spells it. */
    public static String word(List<Face> faces) {
        return faces.stream().map(Face::toString).collect(Collectors.joining("-"));
    }

    /** Such as "the left face and the top face". */
    public static String faces(Collection<Face> faces) {
        return Figures.list(faces.stream().map(face -> "the " + face + " face").toList());
    }

    /** Such as "the left-bottom corner and the left-top corner". */
    public static String corners(Collection<List<Face>> pairs, int dimension) {
        return Figures.list(
                pairs.stream().map(pair -> "the " + name(pair, dimension)).toList());
    }

    /** The assignment of a list of places to a key, such as "key=[left,top]". */
    public static String setting(String key, Collection<?> places) {
        return places.stream().map(Object::toString).collect(Collectors.joining(",", key + "=[", "]"));
    }

    /** The faces near a node, or else the nearest, described at the foot of the node on them. */
    public static String near(MappedProblem problem, int[] node) {
        Grid grid = problem.grid();
        ToIntFunction<Face> distance =
                face -> face.isHigh() ? grid.cells(face.axis()) - node[face.axis()] : node[face.axis()];
        List<Face> near = problem.closedFaces().stream()
                .filter(face ->
                        distance.applyAsInt(face) <= Math.min(grid.halo() + 1, (grid.cells(face.axis()) - 1) / 2))
                .toList();
        if (near.isEmpty()) {
            near = problem.closedFaces().stream().min(Comparator.comparingInt(distance)).stream()
                    .toList();
        }
        int[] foot = node.clone();
        near.forEach(face -> foot[face.axis()] = face.isHigh() ? grid.cells(face.axis()) : 0);
        return near.isEmpty()
                ? problem.geometry().describe(problem.geometry().unit(foot))
                : describe(problem, near, foot);
    }

    /** The name, the position, and the angle between the grid lines as the operator sees it. */
    public static String describe(MappedProblem problem, List<Face> faces, int[] node) {
        Geometry geometry = problem.geometry();
        double[] point = geometry.unit(node);
        String place = "the " + name(faces, node.length) + ofBlock(problem) + " at " + geometry.describe(point);
        return node.length == 1 ? place : place + " (angle " + Figures.brief(angle(problem, faces, node)) + " degrees)";
    }

    /** In degrees, between two faces, or between one and the grid line that meets it. */
    public static double angle(MappedProblem problem, List<Face> faces, int[] node) {
        Face a = faces.get(0);
        Face b = faces.size() > 1 ? faces.get(1) : Face.of((a.axis() + 1) % node.length, false);
        Field skew = problem.skewness(a.axis(), b.axis());
        double cosine =
                problem.geometry().evaluate(List.of(skew), problem.geometry().unit(node))[0]
                        * (a.isHigh() == b.isHigh() ? -1 : 1);
        return Math.toDegrees(Math.acos(faces.size() > 1 ? cosine : Math.abs(cosine)));
    }
}
