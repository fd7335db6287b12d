package org.lcbc.engine.checks;

import java.util.List;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** Euler's methods, as cheap stand-ins in a trial of the discretisation in space. */
public enum Euler implements Integrator {
    FORWARD,
    BACKWARD;

    @Override
    public int order() {
        return 1;
    }

    @Override
    public double stepLimit(Spectrum spectrum) {
        return this == BACKWARD
                ? Double.POSITIVE_INFINITY
                : Math.min(1 / Math.hypot(spectrum.decay() / 2, spectrum.oscillation()), 2 / spectrum.drift());
    }

    @Override
    public Stepper start(SemiDiscreteSystem system, double dt) {
        double[] u = system.initial(0);
        double[] work = system.newArray();
        SemiDiscreteSystem.ShiftedSolver solver = this == BACKWARD ? system.shifted(1 / dt) : null;
        return new Stepper() {
            @Override
            public void advance(long step) {
                if (solver == null) {
                    system.apply(u, Moment.at(0), work);
                    system.combine(new Sum().add(1, u).add(dt, work), u);
                    system.fillGhosts(u, Moment.at(0));
                } else {
                    system.combine(new Sum().add(1 / dt, u), work);
                    solver.solve(u, work, Moment.at(0));
                }
            }

            @Override
            public double[] solution() {
                return u;
            }

            @Override
            public List<double[]> state() {
                return List.of(u);
            }
        };
    }
}
