package org.lcbc.engine.run;

import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.SteadySolver;
import org.lcbc.engine.policy.CornerPolicy;
import org.lcbc.engine.policy.SteadyPolicy;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.SteadyState;

/** The default steady solver. */
public final class SteadySolve implements SteadySolver {
    private final Discretization standard;

    public SteadySolve(Discretization standard) {
        this.standard = standard;
    }

    /** A program's stand-in for the discretisation is solved as it is, since no other scheme can be made from it. */
    @Override
    public double[] solve(SemiDiscreteSystem system) {
        SteadyState state;
        if (system == standard) {
            state = SteadyPolicy.settle(standard);
            state.system().ghosts().decisions().forEach(standard::report);
        } else {
            state = SteadyState.through(system, standard);
            CornerPolicy.review(standard, state.solution());
        }
        SteadyPolicy.review(state);
        return state.solution();
    }
}
