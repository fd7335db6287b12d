package org.lcbc.engine.policy;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.RunPlan;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.SampledProblem;
import org.lcbc.engine.space.Scheme;

/** A scheme that is proposed for a time-dependent problem. */
final class Candidate implements RunPlan {
    /** Why it is proposed, which says how hard it must be tried. */
    enum Role {
        STANDARD,
        /** The standard scheme has failed on this grid. */
        ALTERNATIVE,
        /** The standard scheme once more, before the problem is refused. */
        LAST_RESORT
    }

    final SampledProblem sampled;
    final Scheme scheme;
    final Role role;
    private @Nullable Discretization system;

    Candidate(SampledProblem sampled, Scheme scheme, Role role) {
        this.sampled = sampled;
        this.scheme = scheme;
        this.role = role;
    }

    @Override
    public Grid grid() {
        return sampled.problem().grid();
    }

    @Override
    public double end() {
        return sampled.problem().end();
    }

    @Override
    public Integrator integrator() {
        return sampled.model().time().orElseThrow().integrator().value();
    }

    @Override
    public Spectrum spectrum() {
        return sampled.isPlain() ? sampled.spectrum() : system().spectrum();
    }

    @Override
    public Discretization system() {
        if (system == null) {
            system = new Discretization(sampled, scheme);
        }
        return system;
    }

    boolean isImplicit() {
        return Double.isInfinite(integrator().stepLimit(sampled.spectrum()));
    }
}
