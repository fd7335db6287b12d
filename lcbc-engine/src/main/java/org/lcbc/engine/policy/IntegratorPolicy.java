package org.lcbc.engine.policy;

import java.util.Optional;
import java.util.function.Function;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.Integrator;
import org.lcbc.engine.checks.IntegratorTrial;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.ranks.Group;

/** Refuses an integrator that does not do what it declares, or that declares nothing and solves another equation. */
final class IntegratorPolicy {
    /** A start of first order misses the change over eight steps by an eighth; the other equation, a thousandfold. */
    private static final double SAME_EQUATION = 0.3;

    /** Beating and the start of a multistep method raise noise a few times, never this many. */
    private static final double MOST_GROWTH = 100;

    /** A step that is 1% too long multiplies the roughest mode of heat by 50 in so many steps. */
    private static final int EXPLICIT_STEPS = 200;

    private static final int IMPLICIT_STEPS = 16;

    /** Of the noise: the tolerance of iterative solves, with a wide margin. */
    private static final double SAME_ON_RANKS = 1e-7;

    private IntegratorPolicy() {}

    /** One that takes its own norms, or counts on the whole grid, would give each rank a wrong piece. So would such a kernel. */
    static void checkRanks(Candidate candidate, double dt) {
        Model model = candidate.sampled.model();
        Model.Chosen<?> integrator = model.time().orElseThrow().integrator();
        boolean declared = integrator.capabilities().supportsRanks();
        Model.Chosen<?> doubted = declared ? model.method().kernel() : integrator;
        Group group = candidate.sampled.layout().group();
        if (group.size() > 1
                && !doubted.capabilities().supportsRanks()
                && group.any(!(departureOnRanks(candidate, dt) <= SAME_ON_RANKS))) {
            throw model.refuse(
                    declared ? "method.kernel" : "time.integrator",
                    "'" + doubted.name()
                            + "' cannot be distributed among ranks: in a trial, it did not give the result of one process. Choose another, or run one process.");
        }
    }

    private static double departureOnRanks(Candidate candidate, double dt) {
        try {
            return new IntegratorTrial(candidate.discretizer, candidate.sampled).departureOnRanks(dt);
        } catch (InputException refusal) {
            throw refusal;
        } catch (RuntimeException failure) {
            return Double.NaN;
        }
    }

    static void checkKind(Candidate candidate) {
        Model model = candidate.sampled.model();
        Model.Chosen<Integrator> integrator = model.time().orElseThrow().integrator();
        EquationKind other = model.kind() == EquationKind.HEAT ? EquationKind.WAVE : EquationKind.HEAT;
        // No integrator serves a steady problem, so one that claims to has declared no kind.
        if (integrator.capabilities().supportsKind(EquationKind.STEADY)
                && tried(candidate, candidate.sampled.journal(), trial -> trial.departureFrom(other))
                                .orElse(1.0)
                        < SAME_EQUATION) {
            throw model.refuse(
                    "time.integrator",
                    "The integrator " + integrator.name() + " does not support a " + model.kind()
                            + " equation: in a trial it solved a " + other + " equation instead. Choose another.");
        }
    }

    static void checkLimit(Candidate candidate, TimeStep step, Journal journal) {
        long least = candidate.isImplicit() ? IMPLICIT_STEPS : EXPLICIT_STEPS;
        Optional<IntegratorTrial.Growth> growth = tried(
                candidate,
                journal,
                trial -> trial.growth(step.dt(), least, Math.max(least, step.count()), MOST_GROWTH));
        if (growth.isPresent() && !(growth.get().factor() <= MOST_GROWTH)) {
            double limit = candidate.integrator().stepLimit(candidate.spectrum());
            throw new NumericalException("The integrator "
                    + candidate
                            .sampled
                            .model()
                            .time()
                            .orElseThrow()
                            .integrator()
                            .name() + " is unstable at the step "
                    + Figures.brief(step.dt()) + ": in a trial without walls or data, noise grew more than "
                    + Figures.brief(MOST_GROWTH) + "-fold in " + growth.get().steps() + " steps. "
                    + (step.dt() > limit
                            ? "Keep the step below its limit, " + Figures.brief(limit) + "."
                            : "Its stepLimit(), " + Figures.brief(limit) + ", is too large. Report this to its author,"
                                    + " and set a smaller time.step or choose another integrator."));
        }
    }

    /** An integrator that is written for one grid cannot run on a trial's. It may still run, but unchecked. */
    private static <T> Optional<T> tried(Candidate candidate, Journal journal, Function<IntegratorTrial, T> measure) {
        try {
            return Optional.of(measure.apply(new IntegratorTrial(candidate.discretizer, candidate.sampled)));
        } catch (InputException refusal) {
            throw refusal;
        } catch (RuntimeException failure) {
            journal.warn("The integrator could not be checked, since a trial on a small periodic grid failed: "
                    + failure + ". An integrator should work on any system that it is started on.");
            return Optional.empty();
        }
    }
}
