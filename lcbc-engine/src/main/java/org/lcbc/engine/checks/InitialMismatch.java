package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;

/**
 * The largest difference between B u and g on one wall at the start.
 *
 * @param size the change of u that it amounts to
 * @param point where, in unit coordinates
 */
public record InitialMismatch(Face face, double size, double[] point) {
    /** Of the initial u for 0, or the initial u_t for 1, on each wall. */
    public static List<InitialMismatch> of(MappedProblem problem, int derivative) {
        Geometry geometry = problem.geometry();
        Field u = problem.initial(derivative);
        List<InitialMismatch> findings = new ArrayList<>();
        for (LinearWall wall : problem.linearWalls().values()) {
            Field defect = wall.value()
                    .times(u)
                    .minus(derivative == 0 ? wall.data() : wall.data().timeDerivative());
            for (int axis = 0; axis < geometry.dimension(); axis++) {
                defect = defect.plus(wall.slopes()
                        .get(axis)
                        .times(u.derivative(axis))
                        .times(1.0 / problem.grid().cells(axis)));
            }
            Lattice lattice = geometry.nodes().on(wall.face()).thinned(geometry.dimension() == 3 ? 32 : 4096);
            double scale = derivative == 0 ? 1 : problem.end();
            Extent extent = geometry.survey(defect.abs().times(scale).dividedBy(problem.boundaryScale(wall)), lattice);
            findings.add(new InitialMismatch(wall.face(), extent.max, lattice.point(extent.maxAt, 0)));
        }
        return findings;
    }
}
