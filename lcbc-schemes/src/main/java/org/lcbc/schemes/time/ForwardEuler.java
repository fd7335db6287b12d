package org.lcbc.schemes.time;

import java.util.List;
import java.util.stream.LongStream;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** u(t + dt) = u + dt (Q u + f). */
public final class ForwardEuler implements IntegratorPlugin {
    @Override
    public String name() {
        return "forward-euler";
    }

    @Override
    public String description() {
        return "explicit, of first order in time";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all()
                .onlyKinds(EquationKind.HEAT)
                .withGeneralSystems()
                .withRanks();
    }

    @Override
    public Integrator create(Context context) {
        return new Integrator() {
            @Override
            public int order() {
                return 1;
            }

            /** The ellipse of the paper's section 6.1, and the limit that smooth, advected modes set. */
            @Override
            public double stepLimit(Spectrum spectrum) {
                return Math.min(1 / Math.hypot(spectrum.decay() / 2, spectrum.oscillation()), 2 / spectrum.drift());
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                return new Run(system, dt);
            }
        };
    }

    private static final class Run implements Stepper {
        private final SemiDiscreteSystem system;
        private final double dt;
        private double[] u;
        private double[] spare;

        Run(SemiDiscreteSystem system, double dt) {
            this.system = system;
            this.dt = dt;
            u = system.initial(0);
            spare = system.newArray();
        }

        @Override
        public void advance(long step) {
            advance(step, 1);
        }

        @Override
        public void advance(long step, int count) {
            system.fuse(() -> LongStream.range(step, step + count).forEach(this::step));
        }

        private void step(long step) {
            double[] next = spare;
            Sum sum = new Sum().add(1, u);
            if (system.isGeneral()) {
                system.apply(u, Moment.at(step * dt), next);
                system.combine(sum.add(dt, next), next);
            } else {
                system.addSource(sum, dt, Moment.at(step * dt));
                system.kernel().apply(system.order(), dt, u, sum, next);
            }
            system.fillGhosts(next, Moment.at((step + 1) * dt));
            spare = u;
            u = next;
        }

        @Override
        public double[] solution() {
            return u;
        }

        @Override
        public List<double[]> state() {
            return List.of(u);
        }
    }
}
