package com.example;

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

/** The next level v solves v/dt - F(v, t + dt) = u/dt. LCBC does that solve, by Newton's method if F is not linear. */
public final class BackwardEuler implements IntegratorPlugin, Integrator {
    @Override
    public String name() {
        return "backward-euler";
    }

    @Override
    public String description() {
        return "The implicit Euler method, of order 1";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.HEAT).withGeneralSystems();
    }

    @Override
    public Integrator create(Context context) {
        return this;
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
    public Stepper start(SemiDiscreteSystem system, double dt) {
        SemiDiscreteSystem.ShiftedSolver solver = system.shifted(1 / dt);
        double[] u = system.initial(0);
        double[] rhs = system.newArray();
        return new Stepper() {
            @Override
            public void advance(long step) {
                system.combine(new Sum().add(1 / dt, u), rhs);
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
