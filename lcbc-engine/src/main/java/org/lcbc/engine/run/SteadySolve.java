package org.lcbc.engine.run;

import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.SteadySolver;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.policy.CornerPolicy;
import org.lcbc.engine.policy.SteadyPolicy;
import org.lcbc.engine.solve.SemiDiscreteAdapter;
import org.lcbc.engine.solve.SteadyState;
import org.lcbc.engine.space.Discretization;

/** The default steady solver. */
public final class SteadySolve implements SteadySolver {
    private final Discretization standard;
    private Plan plan;

    public SteadySolve(Discretization standard) {
        this.standard = standard;
        plan = standard.plan();
    }

    /** That of the last solve. */
    Plan plan() {
        return plan;
    }

    /** A program's stand-in for the discretisation is solved as it is, since no other scheme can be made from it. */
    @Override
    public double[] solve(SemiDiscreteSystem system) {
        SteadyState state;
        if (SemiDiscreteAdapter.adapts(system, standard)) {
            state = SteadyPolicy.settle(standard);
            state.system().reportClosures();
            plan = state.system().plan();
        } else {
            state = SteadyState.through(system, standard);
            CornerPolicy.review(standard, state.solution());
        }
        SteadyPolicy.review(state);
        return state.solution();
    }
}
