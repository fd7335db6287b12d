package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.mapped.MappedProblem;

/** How the operator differs between the two ends of a periodic axis. */
public final class SeamMismatch {
    private SeamMismatch() {}

    /** The largest jump in the coefficients of Q, each relative to the diffusion. */
    public static double ofOperator(MappedProblem problem, int axis) {
        Geometry geometry = problem.geometry();
        Operator terms = problem.terms();
        List<Field> fields = new ArrayList<>();
        for (int k = 0; k < geometry.dimension(); k++) {
            Field diagonal = terms.secondDerivative(k, k);
            fields.add(diagonal.log());
            fields.add(terms.derivative(k).dividedBy(diagonal));
            fields.add(terms.secondDerivative(k, (k + 1) % geometry.dimension()).dividedBy(diagonal));
        }
        LatticeSampler sampler = geometry.sampler(fields);
        double[][] low = sampler.values(geometry.ownNodes().with(axis, 0), 0);
        double[][] high = sampler.values(geometry.ownNodes().with(axis, 1), 0);
        double largest = 0;
        for (int field = 0; field < low.length; field++) {
            for (int i = 0; i < low[field].length; i++) {
                largest = Math.max(largest, Math.abs(high[field][i] - low[field][i]));
            }
        }
        return geometry.partition().max(largest);
    }
}
