package org.lcbc.testkit;

import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** The classical Runge-Kutta method, with the classical mistake: each stage takes the boundary data of its own time. */
final class StageTimeRk4 implements Integrator {
    private static final double[] TIMES = {0, 0.5, 0.5, 1};
    private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

    @Override
    public int order() {
        return 4;
    }

    @Override
    public double stepLimit(Spectrum spectrum) {
        return 2.6 / spectrum.decay();
    }

    @Override
    public Stepper start(SemiDiscreteSystem system, double dt) {
        double[] u = system.initial(0);
        double[] stage = new double[u.length];
        double[][] slopes = new double[TIMES.length][u.length];
        return new Stepper() {
            @Override
            public void advance(long step) {
                Sum next = new Sum().add(1, u);
                for (int i = 0; i < TIMES.length; i++) {
                    Moment data = Moment.at((step + TIMES[i]) * dt);
                    system.combine(new Sum().add(1, u).add(TIMES[i] * dt, slopes[Math.max(0, i - 1)]), stage);
                    system.fillGhosts(stage, data);
                    system.apply(stage, data, slopes[i]);
                    next.add(WEIGHTS[i] * dt, slopes[i]);
                }
                system.combine(next, u);
                system.fillGhosts(u, Moment.at((step + 1) * dt));
            }

            @Override
            public double[] solution() {
                return u;
            }
        };
    }
}
