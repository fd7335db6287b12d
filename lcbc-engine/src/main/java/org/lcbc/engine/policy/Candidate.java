package org.lcbc.engine.policy;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.RunPlan;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Scheme;
import org.lcbc.engine.solve.SemiDiscreteAdapter;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.Discretizer;
import org.lcbc.engine.space.SampledProblem;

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

    final Discretizer discretizer;
    final SampledProblem sampled;
    final Scheme scheme;
    final Role role;
    private @Nullable Discretization discretization;
    private @Nullable SemiDiscreteSystem system;

    Candidate(Discretizer discretizer, SampledProblem sampled, Scheme scheme, Role role) {
        this.discretizer = discretizer;
        this.sampled = sampled;
        this.scheme = scheme;
        this.role = role;
    }

    @Override
    public Grid grid() {
        return sampled.layout().blocks().get(0).grid();
    }

    @Override
    public double end() {
        return sampled.model().end();
    }

    @Override
    public Integrator integrator() {
        return sampled.model().time().orElseThrow().integrator().value();
    }

    @Override
    public Spectrum spectrum() {
        return sampled.assumes(Assumption.FIXED_WEIGHTS)
                ? sampled.spectrum()
                : discretization().spectrum();
    }

    @Override
    public SemiDiscreteSystem system() {
        if (system == null) {
            system = new SemiDiscreteAdapter(discretization());
        }
        return system;
    }

    Discretization discretization() {
        if (discretization == null) {
            discretization = discretizer.discretize(sampled, scheme);
        }
        return discretization;
    }

    /** Another scheme for the same problem. */
    Candidate with(Scheme other, Role otherRole) {
        return new Candidate(discretizer, sampled, other, otherRole);
    }

    boolean isImplicit() {
        return Double.isInfinite(integrator().stepLimit(sampled.spectrum()));
    }
}
