package org.lcbc.engine.solve;

import java.util.Arrays;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Linearisation;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/** The derivatives of a rate at one state, as an integrator asks for them. */
final class StateJacobian implements Linearisation {
    /** Of the run: how far the data are moved along their tangent, where the rate is not affine in them. */
    private static final double NUDGE = 1e-6;

    private final SemiDiscreteAdapter system;
    private final SemiDiscreteSystem tangent;
    private final double[] state;
    private final double time;
    private final double nudge;

    /** Given the length of the run. */
    StateJacobian(SemiDiscreteAdapter system, double[] u, double time, double end) {
        this.system = system;
        this.time = time;
        nudge = system.isAffine() ? end : NUDGE * end;
        state = u.clone();
        system.fillGhosts(state, Moment.at(time));
        tangent = system.linearised(state, Moment.at(time));
    }

    @Override
    public void apply(double[] change, double[] out) {
        tangent.fillGhosts(change, Moment.NONE);
        tangent.apply(change, Moment.NONE, out);
    }

    /** The data move along their exact derivative, so no switch nearby is felt. An affine rate has the same derivative at every state. */
    @Override
    public void timeDerivative(double[] out) {
        if (system.isAutonomous()) {
            Arrays.fill(out, 0);
            return;
        }
        double[] u = system.isAffine() ? system.newArray() : state.clone();
        double[] before = system.newArray();
        for (int sign = -1; sign <= 1; sign += 2) {
            Moment moved = Moment.at(time).plus(sign * nudge, time, 1);
            system.fillGhosts(u, moved);
            system.apply(u, moved, sign < 0 ? before : out);
        }
        system.combine(new Sum().add(0.5 / nudge, out).add(-0.5 / nudge, before), out);
    }

    @Override
    public void solve(double shift, double[] rhs, double[] change) {
        Arrays.fill(change, 0);
        ((SemiDiscreteAdapter) tangent).lastShifted(shift).solve(change, rhs, Moment.NONE);
    }
}
