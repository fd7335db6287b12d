package org.lcbc.engine.ghost;

import java.util.List;
import java.util.stream.Collectors;
import org.lcbc.api.Face;
import org.lcbc.api.Operator;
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
        return faces.stream().map(Face::toString).collect(Collectors.joining("-")) + kind;
    }

    /** The name, the position, and the angle between the grid lines as the operator sees it. */
    public static String describe(MappedProblem problem, List<Face> faces, int[] node) {
        Geometry geometry = problem.geometry();
        double[] point = geometry.unit(node);
        String place = "the " + name(faces, node.length) + " at " + geometry.describe(point);
        if (node.length == 1) {
            return place;
        }
        Face a = faces.get(0);
        Face b = faces.size() > 1 ? faces.get(1) : Face.of((a.axis() + 1) % node.length, false);
        Operator terms = problem.terms();
        Field skew = terms.secondDerivative(a.axis(), b.axis())
                .dividedBy(terms.secondDerivative(a.axis(), a.axis()).sqrt())
                .dividedBy(terms.secondDerivative(b.axis(), b.axis()).sqrt());
        double cosine = geometry.evaluate(List.of(skew), point)[0] * (a.isHigh() == b.isHigh() ? -1 : 1);
        double degrees = Math.toDegrees(Math.acos(faces.size() > 1 ? cosine : Math.abs(cosine)));
        return place + " (angle " + Figures.brief(degrees) + " degrees)";
    }
}
