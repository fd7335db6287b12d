package org.lcbc.testkit;

import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.AdaptiveStepper;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;

/** Backward Euler, whose error is estimated from two half steps. It has one fault. */
record ExtrapolatedEuler(Fault fault) implements AdaptiveIntegrator {
    enum Fault {
        HOPEFUL_ESTIMATE,
        NO_INTERPOLATION,
        EAGER
    }

    @Override
    public int order() {
        return 1;
    }

    @Override
    public double stepLimit(Spectrum spectrum) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public AdaptiveStepper start(SemiDiscreteSystem system) {
        double[] u = system.initial(0);
        return new AdaptiveStepper() {
            private double[] next = u;

            @Override
            public double attempt(double time, double dt) {
                double[] whole = step(u, time, dt);
                next = step(step(u, time, dt / 2), time + dt / 2, dt / 2);
                system.combine(new Sum().add(1, whole).add(-1, next), whole);
                if (fault == Fault.EAGER) {
                    accept();
                }
                return (fault == Fault.HOPEFUL_ESTIMATE ? 0.01 : 1) * system.norm(whole);
            }

            private double[] step(double[] from, double time, double dt) {
                double[] to = from.clone();
                double[] rhs = system.newArray();
                system.combine(new Sum().add(1 / dt, from), rhs);
                system.shifted(1 / dt).solve(to, rhs, Moment.at(time + dt));
                return to;
            }

            @Override
            public void interpolate(double share, double[] out) {
                double weight = fault == Fault.NO_INTERPOLATION ? 1 : share;
                system.combine(new Sum().add(1 - weight, u).add(weight, next), out);
            }

            @Override
            public void accept() {
                System.arraycopy(next, 0, u, 0, u.length);
            }

            @Override
            public double[] solution() {
                return u;
            }
        };
    }
}
