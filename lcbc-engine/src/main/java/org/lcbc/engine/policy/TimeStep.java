package org.lcbc.engine.policy;

import java.util.Collections;
import org.lcbc.api.NumericalException;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.space.Ingredients;
import org.lcbc.engine.space.InitialData;

/** A run of equal steps that ends exactly at the end. */
public record TimeStep(long count, double dt) {
    private static final double DEFAULT_CFL = 0.9;
    private static final double MOST_STEPS = 1e12;

    /** The fewest steps that are no longer than the target. */
    static TimeStep of(Model model, double target) {
        double end = model.time().orElseThrow().end();
        double count = Math.max(1, Math.ceil(end / target * (1 - 1e-12)));
        if (!(count <= MOST_STEPS)) {
            throw model.refuse(
                    "time.end",
                    "this takes " + Figures.brief(count) + " steps of " + Figures.brief(target)
                            + ". Use a shorter run, a longer step, fewer cells or an implicit integrator.");
        }
        return new TimeStep((long) count, end / count);
    }

    /** The user's step or the integrator's default. One beyond its limit is refused. {@code size} is that of u. */
    public static TimeStep choose(Ingredients parts, double size) {
        Model model = parts.problem().model();
        Model.Time time = model.time().orElseThrow();
        String name = time.integrator().name();
        double limit = time.integrator().value().stepLimit(parts.spectrum());
        if (!(limit > 0)) {
            throw new NumericalException(
                    "The integrator " + name + " has no stable step for this problem. Use another.");
        }
        double target = time.step().orElse(time.cfl().orElse(DEFAULT_CFL) * limit);
        if (Double.isInfinite(target)) {
            target = time.end() / Collections.max(model.cells());
            if (time.cfl().isPresent()) {
                parts.warnings().add("time.cfl has no effect on the implicit integrator " + name + ". Use time.step.");
            }
        }
        if (Math.min(target, time.end()) > limit * (1 + 1e-12)) {
            throw new NumericalException(model.places().apply(time.step().isPresent() ? "time.step" : "time.cfl")
                    + ": the step " + Figures.brief(target) + " is beyond the stability limit of " + name
                    + " on this grid, which is " + Figures.brief(limit)
                    + ". Use a smaller step, leave it out, or pick an implicit integrator.");
        }
        return of(
                model,
                resolve(parts, size, target, time.step().isEmpty() && time.cfl().isEmpty()));
    }

    /** A step that skips over the changes of the data gives a stable and wrong result, so it is shortened or flagged. */
    private static double resolve(Ingredients parts, double size, double target, boolean mayShorten) {
        MappedProblem problem = parts.problem();
        Lattice lattice = problem.geometry().nodes().thinned(8);
        double rate = Math.pow(Math.max(0, parts.coefficients().valueExtent().max), 1.0 / problem.timeDerivatives());
        rate = Math.max(rate, frequency(problem, problem.terms().source(), lattice, 1e-9 * size / problem.end()));
        for (Wall wall : problem.walls().values()) {
            rate = Math.max(rate, frequency(problem, wall.data(), lattice.on(wall.face()), 1e-9 * size));
        }
        if (rate * target <= 0.7) {
            return target;
        }
        String fact = "The step " + Figures.brief(target) + " is long beside the time scale of the data, about "
                + Figures.brief(1 / rate);
        if (mayShorten && rate * target > 1.5) {
            parts.warnings().add(fact + ", so a shorter one is used. Set time.step to choose it yourself.");
            return 0.25 / rate;
        }
        parts.warnings().add(fact + ", so the error in time may be large. Set a smaller time.step.");
        return target;
    }

    private static double frequency(MappedProblem problem, Field data, Lattice lattice, double negligible) {
        if (!data.dependsOnTime()) {
            return 0;
        }
        double size = InitialData.largest(problem, data, lattice);
        return size <= negligible
                ? 0
                : Math.sqrt(InitialData.largest(problem, data.timeDerivative().timeDerivative(), lattice) / size);
    }
}
