package org.lcbc.engine.policy;

import org.lcbc.api.Decision;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;

/** A run of equal steps that ends exactly at the end. */
public record TimeStep(long count, double dt) {
    /** Of a steady problem, or of a caller that steps by itself. */
    public static final TimeStep NONE = new TimeStep(0, 0);

    /** Days of work on even the smallest grid. */
    private static final double MOST_STEPS = 1e12;

    /** The fewest steps that are no longer than the target. */
    static TimeStep of(Model model, double target) {
        double end = model.time().orElseThrow().end();
        double count = Math.max(1, Math.ceil(end / target * (1 - 1e-12)));
        if (!(count <= MOST_STEPS)) {
            throw model.refuse(
                    model.time().orElseThrow().step().isPresent()
                            ? "time.step"
                            : model.time().orElseThrow().cfl().isPresent() ? "time.cfl" : "time.end",
                    "this takes " + Figures.brief(count) + " steps of " + Figures.brief(target)
                            + ". Use a shorter run, a longer step, fewer cells or an implicit integrator.");
        }
        return new TimeStep((long) count, end / count);
    }

    /** The decision to take this step in place of a longer one. */
    Decision inPlaceOf(TimeStep longer, String finding) {
        return Decision.of("step", Figures.brief(dt) + " in place of " + Figures.brief(longer.dt), finding)
                .forcedBy("time.step=" + dt)
                .forbiddenBy("time.step=" + longer.dt);
    }
}
