package org.lcbc.schemes.time;

import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.LinearWave;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** The three-level wave scheme whose order in time matches that in space. */
public final class ModifiedEquation implements IntegratorPlugin {
    @Override
    public String name() {
        return "modified-equation";
    }

    @Override
    public String description() {
        return "explicit three-level wave scheme, of the order in space";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.WAVE).withLinearWaves().withRanks();
    }

    @Override
    public Integrator create(Context context) {
        return new Integrator() {
            @Override
            public int order() {
                return context.order();
            }

            /** Equation (116) of the paper. */
            @Override
            public double stepLimit(Spectrum spectrum) {
                return 1 / spectrum.waveRate();
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                LinearWave wave = system.linearWave().orElseGet(() -> new PlainWave(system));
                return new ThreeLevelStepper(
                        system,
                        wave,
                        dt,
                        !system.isGeneral() && system.kernel().operator().isConstant()
                                ? new CompactUpdate(system, dt)
                                : new StagedUpdate(wave, system.order(), dt));
            }
        };
    }
}
