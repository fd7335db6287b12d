package com.example.reactor;

import java.util.List;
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

/** The trapezoidal rule: (2/dt) u' - Q u' = (2/dt) u + Q u + f(t) + f(t + dt), where u' is the next level. */
public final class CrankNicolson implements IntegratorPlugin, Integrator {
    @Override
    public String name() {
        return "crank-nicolson";
    }

    @Override
    public String description() {
        return "The implicit trapezoidal rule, of order 2";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.HEAT);
    }

    @Override
    public Integrator create(Context context) {
        return this;
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public double stepLimit(Spectrum spectrum) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Stepper start(SemiDiscreteSystem system, double dt) {
        SemiDiscreteSystem.ShiftedSolver solver = system.shifted(2 / dt);
        double[] u = system.initial(0);
        double[] rhs = system.newArray();
        return new Stepper() {
            @Override
            public void advance(long step) {
                system.apply(u, Moment.at(step * dt), rhs);
                system.combine(new Sum().add(2 / dt, u).add(1, rhs), rhs);
                solver.solve(u, rhs, Moment.at((step + 1) * dt));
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
