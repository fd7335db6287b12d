package org.lcbc.schemes.time;

import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** A singly diagonally implicit Runge-Kutta method. */
public final class Sdirk implements IntegratorPlugin {
    @Override
    public String name() {
        return "sdirk";
    }

    @Override
    public String description() {
        return "implicit Runge-Kutta of order 4, L-stable; also for strongly damped waves";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all()
                .onlyKinds(EquationKind.HEAT, EquationKind.WAVE)
                .withGeneralSystems()
                .withConstraints()
                .withRanks();
    }

    @Override
    public Integrator create(Context context) {
        return new Integrator() {
            @Override
            public int order() {
                return Tableau.SDIRK.order;
            }

            @Override
            public double stepLimit(Spectrum spectrum) {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                return system.kind() == EquationKind.WAVE
                        ? new WaveRungeKutta(system, Tableau.SDIRK, dt)
                        : new RungeKutta(system, Tableau.SDIRK, dt, system.initial(0));
            }
        };
    }
}
