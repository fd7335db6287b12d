package org.lcbc.schemes.time;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Parameter;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** Backward differentiation of the order of the differences in space, up to 6, past which it is unstable. */
public final class Bdf implements IntegratorPlugin {
    private static final Parameter<Boolean> ONE_STEP = Parameter.flag(
                    "one_step",
                    "whether the L-stable starter takes every step; if left out, only where advection needs it")
            .optional();

    @Override
    public String name() {
        return "bdf";
    }

    @Override
    public String description() {
        return "implicit backward differentiation, of the order in space up to 6";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ONE_STEP);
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
        int order = Math.min(context.order(), 6);
        return new Integrator() {
            @Override
            public int order() {
                return order;
            }

            @Override
            public double stepLimit(Spectrum spectrum) {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                Tableau starter = Tableau.chain(Math.min(order + 1, 6));
                // The chain has its order on linear equations only.
                Function<double[], Stepper> oneStep = u -> system.isGeneral()
                        ? Laguerre.startingFrom(unused -> u).start(system, dt)
                        : new RungeKutta(system, starter, dt, u);
                Optional<Boolean> forced = context.find(ONE_STEP);
                if (!forced.orElse(!isStable(order, system.spectrum(), dt))) {
                    return new BdfStepper(system, order, oneStep, system::shifted, dt);
                }
                if (forced.isEmpty()) {
                    system.warn("Advection is too strong for BDF" + order + " at this step, so an L-stable one-step"
                            + " method of the same order runs in its place. It takes "
                            + (system.isGeneral() ? "8 or more" : starter.stages()) + " solves a step.");
                    system.report(Decision.of(
                                    "one-step",
                                    "an L-stable one-step method throughout",
                                    "advection is too strong for BDF" + order + " at this step")
                            .forcedBy("time.integrator=bdf", "time.integrator.one_step=true")
                            .forbiddenBy("time.integrator=bdf", "time.integrator.one_step=false"));
                }
                return oneStep.apply(system.initial(0));
            }
        };
    }

    /** Whether the edge of the unstable region, the sum of (1 - e^(-i theta))^j / j, stays clear of the spectrum. */
    static boolean isStable(int order, Spectrum spectrum, double dt) {
        for (int degrees = 1; degrees < 180; degrees++) {
            double half = Math.toRadians(degrees) / 2;
            double real = 0;
            double imaginary = 0;
            for (int j = 1; j <= order; j++) {
                double size = Math.pow(2 * Math.sin(half), j) / j;
                real += size * Math.cos(j * (Math.PI / 2 - half));
                imaginary += size * Math.sin(j * (Math.PI / 2 - half));
            }
            if (imaginary * imaginary < -real * spectrum.drift() * dt
                    && Math.abs(imaginary) < spectrum.oscillation() * dt) {
                return false;
            }
        }
        return true;
    }
}
