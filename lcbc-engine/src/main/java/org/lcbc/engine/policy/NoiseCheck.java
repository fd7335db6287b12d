package org.lcbc.engine.policy;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.time.RunPlan;
import org.lcbc.api.time.StabilityCheck;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Memo;
import org.lcbc.engine.model.Scheme;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;

/**
 * The default stability check. It first tries the integrator alone, and then {@link UnknownStability each unknown} by itself, since what
 * couples those of a system is of lower order.
 */
public final class NoiseCheck implements StabilityCheck {
    private final SampledProblem sampled;
    private final List<UnknownStability> unknowns;
    private final Set<Double> stepsTried = new HashSet<>();

    private final boolean full;

    /** Only a wave has trials that are not {@code full}. */
    public NoiseCheck(SampledProblem sampled, boolean full) {
        this.full = full || sampled.model().kind() != EquationKind.WAVE;
        this.sampled = sampled;
        unknowns = IntStream.range(0, sampled.layout().unknowns())
                .mapToObj(unknown -> new UnknownStability(sampled, unknown, this.full))
                .toList();
    }

    @Override
    public Optional<String> instability(RunPlan plan, double dt) {
        if (!(plan instanceof Candidate candidate)) {
            throw new IllegalArgumentException(
                    "The default stability check takes only the plans that the solver makes");
        }
        Scheme scheme = candidate.scheme;
        List<MappedProblem> parts =
                sampled.parts().stream().map(SampledPart::problem).toList();
        // The trials of a nonlinear problem start from its data.
        Memo memo = sampled.assumes(Assumption.AFFINE) && sampled.assumes(Assumption.LINEAR_TIME_INVARIANT)
                ? parts.get(0).memo()
                : Memo.NONE;
        return memo.get(
                sampled.journal(),
                remarks -> tried(candidate, dt, remarks),
                "stability",
                full,
                dt,
                candidate.role,
                scheme.withSmoothStart(),
                parts.stream()
                        .flatMap(part -> part.linearWalls().values().stream())
                        .map(LinearWall::homogeneous)
                        .toList());
    }

    /** If it may have cut the trials of a scheme short, the same check with full ones. */
    Optional<NoiseCheck> inFull(Candidate candidate, TimeStep step) {
        return !full && unknowns.stream().anyMatch(each -> each.mayTryWhole(candidate, step))
                ? Optional.of(new NoiseCheck(sampled, true))
                : Optional.empty();
    }

    private Optional<String> tried(Candidate candidate, double dt, Journal journal) {
        TimeStep step = new TimeStep((long) Math.rint(candidate.end() / dt), dt);
        if (!sampled.model().time().orElseThrow().mayAdapt() && stepsTried.add(dt)) {
            IntegratorPolicy.checkLimit(candidate, step, journal);
        }
        return unknowns.stream()
                .flatMap(each -> each.instability(candidate, step).stream())
                .findFirst();
    }
}
