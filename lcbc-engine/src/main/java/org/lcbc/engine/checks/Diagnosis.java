package org.lcbc.engine.checks;

import java.util.List;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.SampledPart;

/**
 * The quality of a discretisation, without solving.
 *
 * @param skewness the largest |c_kl| / sqrt(c_kk c_ll): for the Laplacian, the cosine of the grid's angle
 * @param cellRatio the largest sqrt(c_kk / c_ll): for the Laplacian, that of a cell's widths
 * @param stepLimit infinite for an implicit integrator or a steady problem
 * @param memory the estimate for a run, in bytes
 */
public record Diagnosis(
        double skewness,
        double cellRatio,
        Conditioning conditioning,
        double stepLimit,
        double dissipation,
        double memory) {
    /** The worst over all unknowns and blocks. */
    public static Diagnosis of(Discretization system) {
        return system.sampled().parts().stream()
                .map(part -> of(system, part))
                .reduce((a, b) -> new Diagnosis(
                        Math.max(a.skewness, b.skewness),
                        Math.max(a.cellRatio, b.cellRatio),
                        a.conditioning.union(b.conditioning),
                        a.stepLimit,
                        a.dissipation,
                        a.memory + b.memory))
                .orElseThrow();
    }

    private static Diagnosis of(Discretization system, SampledPart part) {
        MappedProblem problem = part.problem();
        Operator terms = problem.terms();
        Field skew = Field.ZERO;
        Field ratio = Field.ONE;
        for (int k = 0; k < problem.grid().dimension(); k++) {
            for (int l = 0; l < k; l++) {
                Field a = terms.secondDerivative(k, k).sqrt();
                Field b = terms.secondDerivative(l, l).sqrt();
                if (!part.coefficients().second(k, l).isZero()) {
                    skew = skew.max(terms.secondDerivative(k, l).abs().dividedBy(a.times(b)));
                }
                ratio = ratio.max(a.dividedBy(b)).max(b.dividedBy(a));
            }
        }
        List<Extent> extents = problem.geometry()
                .sampler(List.of(skew, ratio))
                .survey(problem.geometry().nodes(), 0);
        return new Diagnosis(
                extents.get(0).max,
                extents.get(1).max,
                Conditioning.of(problem, system.discretizer().closures(system.scheme())),
                problem.model()
                        .time()
                        .map(time -> time.integrator().value().stepLimit(system.spectrum()))
                        .orElse(Double.POSITIVE_INFINITY),
                system.scheme().dissipation(),
                MemoryEstimate.of(problem.part(), system.plan(), problem.geometry()));
    }
}
