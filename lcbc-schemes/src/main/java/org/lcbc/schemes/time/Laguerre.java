package org.lcbc.schemes.time;

import java.util.function.Function;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.AdaptiveStepper;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;

/** The default integrator for u_t. */
public final class Laguerre implements IntegratorPlugin {
    @Override
    public String name() {
        return "laguerre";
    }

    @Override
    public String description() {
        return "implicit, L-stable and of order 7, with steps that adapt to its error";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all()
                .onlyKinds(EquationKind.HEAT)
                .withGeneralSystems()
                .withConstraints()
                .withRanks();
    }

    @Override
    public Integrator create(Context context) {
        return startingFrom(system -> system.initial(0));
    }

    /** The method, which advances a given array in place. */
    static AdaptiveIntegrator startingFrom(Function<SemiDiscreteSystem, double[]> initial) {
        return new AdaptiveIntegrator() {
            @Override
            public int order() {
                return LaguerreSeries.TERMS - 1;
            }

            @Override
            public double stepLimit(Spectrum spectrum) {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public AdaptiveStepper start(SemiDiscreteSystem system) {
                double[] u = initial.apply(system);
                return system.isGeneral() ? new LaguerreIteration(system, u) : new LaguerreStepper(system, u);
            }
        };
    }
}
