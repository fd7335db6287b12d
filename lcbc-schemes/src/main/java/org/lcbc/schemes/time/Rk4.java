package org.lcbc.schemes.time;

import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** The classical Runge-Kutta method. */
public final class Rk4 implements IntegratorPlugin {
    @Override
    public String name() {
        return "rk4";
    }

    @Override
    public String description() {
        return "explicit Runge-Kutta of order 4, for heat and waves";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all()
                .onlyKinds(EquationKind.HEAT, EquationKind.WAVE)
                .withGeneralSystems()
                .withRanks();
    }

    @Override
    public Integrator create(Context context) {
        boolean wave = context.kind() == EquationKind.WAVE;
        return new Integrator() {
            @Override
            public int order() {
                return 4;
            }

            /** The stable region holds the left half of a disc of radius 2.6, and the imaginary axis up to 2.8. */
            @Override
            public double stepLimit(Spectrum spectrum) {
                return wave
                        ? 2.8 / Math.sqrt(spectrum.decay())
                        : 2.6 / Math.hypot(spectrum.decay(), spectrum.oscillation());
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                return wave
                        ? new WaveRungeKutta(system, Tableau.CLASSICAL, dt)
                        : new RungeKutta(system, Tableau.CLASSICAL, dt, system.initial(0));
            }
        };
    }
}
