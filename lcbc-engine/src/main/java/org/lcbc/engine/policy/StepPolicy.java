package org.lcbc.engine.policy;

import org.lcbc.api.EquationKind;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.RunPlan;
import org.lcbc.api.time.StepControl;
import org.lcbc.engine.checks.Damping;
import org.lcbc.engine.checks.Scales;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Boundary;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.space.SampledProblem;

/** The default step control: the user's step, or else the integrator's. One beyond its limit is refused. */
public final class StepPolicy implements StepControl {
    /** The paper's safety factor, section 6.1. */
    private static final double DEFAULT_CFL = 0.9;

    /** With one axis, the end of an absorbing layer swells noise for some steps near the limit. A second axis leaves this much room anyway. */
    private static final double LAYER_CFL = 0.64;

    /** The damping times the step up to which a three-level scheme has its order, also on the coarser grids of the estimate. */
    private static final double LIGHT_DAMPING = 0.25;

    /** Up to this many radians of the data a step, about nine steps a period, nothing is said. */
    private static final double RESOLVED = 0.7;

    /** From this many, about four steps a period, a step skips over the data and gives a stable, wrong result. */
    private static final double SKIPPING = 1.5;

    /** The radians a step that are taken instead; order 4 then has about four digits. */
    private static final double SHORTENED = 0.25;

    /** With waves as long as the domain, both errors match on so many cells. */
    private static final double FULL_STEP_CELLS = 4;

    /** At this share of the step, order 8 has divided that error by 65,000, to about 1e-10. */
    private static final double LEAST_SHARE = 0.25;

    /** A controller or a reaction has time scales that no data show. */
    private static final int LEAST_REPORTS = 400;

    private static final int REPORTS_A_SWITCH = 4;

    /** More would not show in a plot. */
    private static final double MOST_REPORTS = 10_000;

    /** A step that stiff terms have shortened so many times, in a run of so many steps, belongs to another kind of method. */
    private static final double TOO_STIFF = 1000;

    private static final double MANY_STEPS = 1e7;

    /** Where damping has shortened the step so many times, in a run of so many steps, an implicit method is some ten times as quick. */
    private static final double STIFF = 30;

    private static final double TEDIOUS_STEPS = 2e5;

    /** Damping of this over the step leaves a 20,000th of any oscillation by its end. */
    private static final double OVERDAMPED = 20;

    /** For each cell along an axis, and in all at least: the steps of a wave that creeps as heat does. Order 4 then has about seven digits. */
    private static final int CREEPING_STEPS = 4;

    private static final int LEAST_CREEPING_STEPS = 200;

    private final SampledProblem sampled;

    public StepPolicy(SampledProblem sampled) {
        this.sampled = sampled;
    }

    @Override
    public double step(RunPlan plan) {
        Model model = sampled.model();
        Model.Time time = model.time().orElseThrow();
        String name = time.integrator().name();
        double limit = plan.integrator().stepLimit(plan.spectrum());
        if (!(limit > 0)) {
            throw new NumericalException(
                    "The integrator " + name + " has no stable step for this problem. Use another.");
        }
        double damping = sampled.parts().stream()
                .mapToDouble(part -> part.problem().damping())
                .max()
                .orElseThrow();
        double stiffness = Math.max(
                plan.integrator().stepLimit(sampled.spectrum()) / limit,
                damping / (2 * sampled.spectrum().waveRate()));
        if (stiffness > STIFF && time.end() / limit > TEDIOUS_STEPS && mayStepImplicitly(time, stiffness)) {
            String finding =
                    "damping would make its steps " + Figures.rough(stiffness) + " times as short as the grid does";
            throw new NumericalException(finding, new SecondTry(SecondTry.Cure.IMPLICIT, finding));
        }
        if (stiffness > TOO_STIFF && time.end() / limit > MANY_STEPS) {
            throw model.refuse(
                    "equation",
                    "Its terms of lower order, or a wall's, make the step of " + name + " " + Figures.rough(stiffness)
                            + " times as short as the grid would, so the run would take "
                            + Figures.rough(time.end() / limit) + " steps. "
                            + (model.kind() == EquationKind.WAVE
                                    ? "Set time.integrator = \"sdirk\", which is implicit, and damps what its steps do not resolve."
                                    : "Leave out time.integrator, so that an implicit one runs."));
        }
        double target = time.step().orElse(time.cfl().orElse(defaultCfl(plan.integrator())) * limit);
        if (Double.isInfinite(target)) {
            target = model.kind() == EquationKind.WAVE
                            && !model.method().forced().earlierRelease()
                    ? ofImplicitWave()
                    : time.end() / model.allCells().getMax();
            if (time.cfl().isPresent()) {
                sampled.journal()
                        .warn("time.cfl has no effect on the implicit integrator " + name + ". Use time.step.");
            }
        }
        if (Math.min(target, time.end()) > limit * (1 + 1e-12)) {
            throw new NumericalException(model.places().apply(time.step().isPresent() ? "time.step" : "time.cfl")
                    + ": the step " + Figures.brief(target) + " is beyond the stability limit of " + name
                    + " on this grid, which is " + Figures.brief(limit)
                    + ". Use a smaller step, leave it out, or pick an implicit integrator.");
        }

        if (sampled.stepsAsLinearWave() && damping * Math.min(target, time.end()) > LIGHT_DAMPING) {
            throw new NumericalException("The damping acts within " + Figures.brief(1 / damping)
                    + ", which is too fast for " + name + " at the step " + Figures.brief(target)
                    + ". Leave out time.integrator, or set a smaller time.step.");
        }
        if (time.mayAdapt()) {
            return reportSpacing(sampled);
        }
        if (time.tolerance().isPresent()) {
            sampled.journal()
                    .warn("time.tolerance has no effect on the integrator " + name + ", whose steps do not adapt.");
        }
        return resolve(target, time.step().isEmpty() && time.cfl().isEmpty());
    }

    /** An implicit method would damp away any other stiff term unseen, so only damping itself calls for one. */
    private boolean mayStepImplicitly(Model.Time time, double stiffness) {
        return time.implicitStandIn().isPresent()
                && time.step().isEmpty()
                && time.cfl().isEmpty()
                && !sampled.model().method().forced().earlierRelease()
                && sampled.plan().all().noneMatch(each -> each.boundary() instanceof Boundary.Layer)
                && Damping.range(sampled).getMax()
                        > stiffness * sampled.spectrum().waveRate() / 4;
    }

    /** The time in which a wave crosses a cell, unless it is damped everywhere before a far longer step ends. */
    private double ofImplicitWave() {
        Model model = sampled.model();
        int cells = model.allCells().getMax();
        double creeping = model.end() / Math.max(LEAST_CREEPING_STEPS, CREEPING_STEPS * cells);
        return Damping.range(sampled).getMin() * creeping >= OVERDAMPED
                ? creeping
                : Math.min(model.end() / cells, 1 / sampled.spectrum().waveRate());
    }

    /** * The stages of a Runge-Kutta method cannot be given consistent values of a wall that is nonlinear or changes in time. That
     * leaves a wave with an error of h^3, or h^2 if the equation is so, times the cfl to the method's order, so the cfl falls until this matches the error in space.
     */
    private double defaultCfl(Integrator integrator) {
        Model model = sampled.model();
        boolean layerOnALine = model.dimension() == 1
                && !model.method().forced().earlierRelease()
                && sampled.plan().all().anyMatch(each -> each.boundary() instanceof Boundary.Layer);
        double full = layerOnALine ? LAYER_CFL : DEFAULT_CFL;
        if (model.kind() != EquationKind.WAVE || sampled.assumes(Assumption.AFFINE)) {
            return full;
        }
        double excess = Math.max(
                0,
                Math.min(model.method().order(), integrator.order())
                        - (sampled.assumes(Assumption.LINEAR_TIME_INVARIANT) ? 3 : 2));
        return full
                * Math.max(
                        LEAST_SHARE,
                        Math.min(
                                1, Math.pow(FULL_STEP_CELLS / model.allCells().getMax(), excess / integrator.order())));
    }

    /** How often a run of adaptive steps is shown: as an implicit method would step, and often enough for its data. */
    static double reportSpacing(SampledProblem sampled) {
        int least = Math.max(
                sampled.assumes(Assumption.FIXED_WEIGHTS)
                                && sampled.model().output().integrals().isEmpty()
                        ? 0
                        : LEAST_REPORTS,
                REPORTS_A_SWITCH * sampled.timeline().switches((int) (MOST_REPORTS / REPORTS_A_SWITCH)));
        double spacing = sampled.model().end()
                / Math.max(least, sampled.model().allCells().getMax());
        double rate = rate(sampled);
        return rate * spacing > SKIPPING
                ? Math.max(SHORTENED / rate, Math.min(spacing, sampled.model().end() / MOST_REPORTS))
                : spacing;
    }

    /** How fast the data change, at some sample times and any others. */
    public static double rate(SampledProblem sampled, double... alsoAt) {
        return sampled.parts().stream()
                .mapToDouble(each -> Scales.rate(each, DataPolicy.NOISE * Scales.size(each), alsoAt))
                .max()
                .orElseThrow();
    }

    private double resolve(double target, boolean mayShorten) {
        double rate = rate(sampled);
        // Above order 6, even a step that nearly skips keeps six digits.
        if (rate * target
                <= (sampled.model().time().orElseThrow().integrator().value().order() > 6 ? SKIPPING : RESOLVED)) {
            return target;
        }
        String scale = "the time scale of the data, about " + Figures.brief(1 / rate);
        String fact = "The step " + Figures.brief(target) + " is long beside " + scale;
        if (mayShorten && rate * target > SKIPPING) {
            sampled.journal().warn(fact + ", so a shorter one is used. Set time.step to choose it yourself.");
            sampled.journal()
                    .report(TimeStep.of(sampled.model(), SHORTENED / rate)
                            .inPlaceOf(TimeStep.of(sampled.model(), target), "that is long beside " + scale));
            return SHORTENED / rate;
        }
        sampled.journal().caution(fact + ", so the error in time may be large. Set a smaller time.step.", fact);
        return target;
    }
}
