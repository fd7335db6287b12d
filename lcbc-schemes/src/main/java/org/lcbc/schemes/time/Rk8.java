package org.lcbc.schemes.time;

import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** The default integrator for waves whose walls the three-level scheme cannot serve. */
public final class Rk8 implements IntegratorPlugin {
    /** The stable region holds the left half of a disc of radius 5.96. */
    private static final double RADIUS = 5.9;

    @Override
    public String name() {
        return "rk8";
    }

    @Override
    public String description() {
        return "explicit Runge-Kutta of order 8 on u and u_t, for waves with any walls";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all()
                .onlyKinds(EquationKind.WAVE)
                .withGeneralSystems()
                .withRanks();
    }

    @Override
    public Integrator create(Context context) {
        return new Integrator() {
            @Override
            public int order() {
                return Tableau.DORMAND_PRINCE.order;
            }

            @Override
            public double stepLimit(Spectrum spectrum) {
                return RADIUS / Math.sqrt(spectrum.decay());
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                return new WaveRungeKutta(system, Tableau.DORMAND_PRINCE, dt);
            }
        };
    }
}
