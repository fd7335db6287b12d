package org.lcbc.schemes.time;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/**
 * Extrapolated backward differentiation, of order 4 at most. The system as it is linearised at the start is implicit. The rest of
 * the rate is explicit: it is read at the new time, on the polynomial through the earlier levels. So after the first steps one
 * set-up serves the whole run, with one solve a step, and moving boundary data cost no order.
 */
public final class Imex implements IntegratorPlugin {
    @Override
    public String name() {
        return "imex";
    }

    @Override
    public String description() {
        return "backward differentiation up to order 4, explicit in what is nonlinear";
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
        int order = Math.min(context.order(), 4);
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
                Function<double[], Stepper> oneStep =
                        u -> Laguerre.startingFrom(unused -> u).start(system, dt);
                return Bdf.isStable(order, system.spectrum(), dt)
                        ? new BdfStepper(system, order, oneStep, shift -> new Correction(system, shift), dt)
                        : oneStep.apply(system.initial(0));
            }
        };
    }

    /** One step of Newton's method, with the Jacobian of the start. */
    private static final class Correction implements SemiDiscreteSystem.ShiftedSolver {
        /** Of the solution: a correction so large that the step is checked, and a second one that is too large to leave out. */
        private static final double SUSPECT = 0.01;

        private final SemiDiscreteSystem system;
        private final SemiDiscreteSystem.ShiftedSolver linear;
        private final double shift;
        private final double[] residual;
        private final double[] change;

        Correction(SemiDiscreteSystem system, double shift) {
            this.system = system;
            this.shift = shift;
            linear = system.linearised(system.initial(0), Moment.at(0)).shifted(shift);
            residual = system.newArray();
            change = system.newArray();
        }

        @Override
        public void solve(double[] u, double[] rhs, Moment data) {
            system.fillGhosts(u, data);
            double size = correct(u, rhs, data);
            system.combine(new Sum().add(1, u).add(1, change), u);
            system.fillGhosts(u, data);
            if (!(size <= SUSPECT * system.norm(u)) && !(correct(u, rhs, data) <= SUSPECT * system.norm(u))) {
                throw new NumericalException(String.format(
                        Locale.ROOT,
                        "At t = %.4g the terms that imex takes explicitly are too stiff for its step, or the solution blows up."
                                + " Set a smaller time.step, or leave out time.integrator and time.step so that the steps adapt.",
                        data.time(0)));
            }
        }

        private double correct(double[] u, double[] rhs, Moment data) {
            system.apply(u, data, residual);
            system.combine(new Sum().add(1, residual).add(1, rhs).add(-shift, u), residual);
            Arrays.fill(change, 0);
            linear.solve(change, residual, Moment.NONE);
            return system.norm(change);
        }
    }
}
