package org.lcbc.engine.run;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.data.Moments;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.MeasuredSpectrum;

/** Stops an explicit run whose nonlinear terms have become too stiff for its step. They might otherwise ring without blowing up. */
final class StiffnessWatch extends ForwardingSystem {
    /** A measurement costs about as much as a twentieth of so many rates. */
    private static final int EVERY = 1000;

    /** A wall that rings is stiff only at some of its swings, so the stiffest of so many rates in a row is measured. */
    private static final int IN_A_ROW = 6;

    private final Discretization system;
    private final Integrator integrator;
    private final double dt;
    private int calls = EVERY - EVERY / 5;
    private @Nullable Discretization stiffest;

    StiffnessWatch(SemiDiscreteSystem watched, Discretization system, Integrator integrator, double dt) {
        super(watched);
        this.system = system;
        this.integrator = integrator;
        this.dt = dt;
    }

    @Override
    public void apply(double[] u, Moment data, double[] out) {
        inspect(u, null, data);
        super.apply(u, data, out);
    }

    @Override
    public void apply(double[] u, double[] velocity, Moment data, double[] out) {
        inspect(u, velocity, data);
        super.apply(u, velocity, data, out);
    }

    private static double strength(Discretization tangent) {
        return tangent.components().stream()
                .mapToDouble(each -> each.nodal().rows().strength())
                .sum();
    }

    private void inspect(double[] u, double @Nullable [] velocity, Moment data) {
        calls = (calls + 1) % EVERY;
        if (calls >= IN_A_ROW) {
            return;
        }
        Discretization now = system.linearised(u, velocity, data);
        stiffest = calls == 0 || stiffest == null || strength(now) > strength(stiffest) ? now : stiffest;
        double limit = calls < IN_A_ROW - 1 ? dt : integrator.stepLimit(MeasuredSpectrum.of(stiffest));
        if (dt > limit * (1 + 1e-9)) {
            throw new NumericalException("By " + system.model().when(Moments.time(data))
                    + " the problem has become too stiff for the step " + Figures.brief(dt) + ", whose limit is now "
                    + Figures.brief(limit) + ". It may be about to blow up. If not, set a smaller time.step"
                    + (velocity == null ? ", or leave out time.integrator so that an implicit method runs." : "."));
        }
    }
}
