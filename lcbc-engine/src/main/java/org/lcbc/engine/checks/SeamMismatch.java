package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;

/**
 * How a field differs between the two ends of a periodic axis.
 *
 * @param size the field's largest size
 */
public record SeamMismatch(double jump, double size) {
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
        return jump(geometry.sampler(fields), geometry.nodes(), axis, 0);
    }

    /** Of the source, the coefficient of u, the initial data and each wall's data. */
    public static List<SeamMismatch> ofData(MappedProblem problem, int axis) {
        Geometry geometry = problem.geometry();
        double t = problem.typicalTime();
        List<SeamMismatch> findings = new ArrayList<>();
        findings.add(of(geometry, problem.terms().source(), geometry.nodes(), axis, t));
        findings.add(of(geometry, problem.terms().value(), geometry.nodes(), axis, 0));
        for (int k = 0; k < problem.timeDerivatives(); k++) {
            findings.add(of(geometry, problem.initial(k), geometry.nodes(), axis, 0));
        }
        for (Wall wall : problem.walls().values()) {
            findings.add(of(geometry, wall.data(), geometry.nodes().on(wall.face()), axis, t));
        }
        return findings;
    }

    private static SeamMismatch of(Geometry geometry, Field field, Lattice lattice, int axis, double t) {
        LatticeSampler sampler = geometry.sampler(List.of(field));
        return new SeamMismatch(
                jump(sampler, lattice, axis, t),
                sampler.survey(lattice, t).get(0).largest());
    }

    private static double jump(LatticeSampler sampler, Lattice lattice, int axis, double t) {
        double[][] low = sampler.values(lattice.with(axis, 0), t);
        double[][] high = sampler.values(lattice.with(axis, 1), t);
        double largest = 0;
        for (int field = 0; field < low.length; field++) {
            for (int i = 0; i < low[field].length; i++) {
                largest = Math.max(largest, Math.abs(high[field][i] - low[field][i]));
            }
        }
        return largest;
    }
}
