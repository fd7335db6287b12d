package org.lcbc.app;

import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;
import org.lcbc.app.assembly.Registry;

/** Integrators as a program might write them. */
final class Integrators {
    private Integrators() {}

    /** Forward Euler, whose stable region reaches to -2, with the reach that it claims. */
    static Integrator euler(double reach) {
        return of(spectrum -> reach / spectrum.decay(), (system, dt) -> {
            double[] u = system.initial(0);
            double[] rate = system.newArray();
            return stepper(u, step -> {
                system.apply(u, Moment.at(step * dt), rate);
                system.combine(new Sum().add(1, u).add(dt, rate), u);
                system.fillGhosts(u, Moment.at((step + 1) * dt));
            });
        });
    }

    /** The product of a built-in plugin, which no longer says what the plugin declares. */
    static Integrator builtIn(String name, EquationKind kind) {
        return Registry.discover().get(IntegratorPlugin.class, name).create(Context.of(1, 4, kind));
    }

    static Integrator of(ToDoubleFunction<Spectrum> limit, BiFunction<SemiDiscreteSystem, Double, Stepper> start) {
        return new Integrator() {
            @Override
            public int order() {
                return 1;
            }

            @Override
            public double stepLimit(Spectrum spectrum) {
                return limit.applyAsDouble(spectrum);
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                return start.apply(system, dt);
            }
        };
    }

    static Stepper stepper(double[] u, LongConsumer advance) {
        return new Stepper() {
            @Override
            public void advance(long step) {
                advance.accept(step);
            }

            @Override
            public double[] solution() {
                return u;
            }
        };
    }
}
