package org.lcbc.engine.checks;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;

/** Measures the b of a wave u_tt + b u_t = ... */
public final class Damping {
    private Damping() {}

    /** Over the nodes of all parts, at some times. One that depends on the solution counts as zero. */
    public static DoubleSummaryStatistics range(SampledProblem sampled) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (SampledPart part : sampled.parts()) {
            Field b = Symbolic.partial(part.problem().remainder(), Symbol.unknown(Window.TIME))
                    .negate();
            Geometry geometry = part.problem().geometry();
            if (!b.isKnown() || b.constantValue().isPresent()) {
                range.accept(b.constantValue().orElse(0));
                continue;
            }
            for (double time : sampled.model().sampleTimes(b.dependsOnTime() ? 12 : 1)) {
                Extent extent = geometry.sampler(List.of(b))
                        .survey(geometry.nodes(), time)
                        .get(0);
                range.accept(extent.min);
                range.accept(extent.max);
            }
        }
        return range;
    }
}
