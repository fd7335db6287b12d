package org.lcbc.schemes.time;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.LinearWave;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Stepper;

/**
 * u(t + dt) - 2 u + u(t - dt) = the sum over k = 1..p of 2 dt^2k / (2k)! times the 2k-th time derivative of u, which
 * the equation turns into derivatives in space. The first step is a Taylor series of the same kind. At
 * orders 2 to 6 these are the paper's schemes (113) to (115).
 */
final class ThreeLevelStepper implements Stepper {
    /** A way to evaluate the right side. */
    interface Update {
        /** next = scale (sum + the right side at time t). */
        void apply(double[] u, double t, double scale, Sum sum, double[] next);
    }

    /** The series of z / sinh(z), in powers of z^2. */
    private static final double[] OVER_SINH = {1, -1.0 / 6, 7.0 / 360, -31.0 / 15120};

    private final SemiDiscreteSystem system;
    private final LinearWave wave;
    private final Undamping undamping;
    private final double dt;
    private final Update update;
    private double[] u;

    /** The level before, or the initial velocity until the first step. */
    private double[] old;

    /** Only dissipation needs the new level and the old one at once. */
    private double @Nullable [] spare;

    ThreeLevelStepper(SemiDiscreteSystem system, LinearWave wave, double dt, Update update) {
        this.system = system;
        this.wave = wave;
        undamping = new Undamping(wave.damping());
        this.dt = dt;
        this.update = update;
        u = system.initial(0);
        old = system.initial(1);
        spare = system.isDissipative() ? system.newArray() : null;
    }

    static double weight(int k, double dt) {
        return 2 * Math.pow(dt, 2 * k) / Lagrange.factorial(2 * k);
    }

    @Override
    public void advance(long step) {
        advance(step, 1);
    }

    @Override
    public void advance(long step, int count) {
        advance(step, count, level -> {});
    }

    @Override
    public boolean advance(long first, int count, Consumer<double[]> levels) {
        system.fuse(() -> {
            for (long step = first; step < first + count; step++) {
                if (step > first) {
                    levels.accept(u);
                }
                step(step);
            }
        });
        return true;
    }

    private void step(long step) {
        double[] next = step == 0 || spare == null ? old : spare;
        if (step == 0) {
            taylorStep();
        } else {
            double behind = undamping.factor(-dt, system.order() + 1);
            double scale = 1 / undamping.factor(dt, system.order() + 1);
            wave.addDefect(
                    0,
                    1,
                    u,
                    undamping.velocity(u).add(-undamping.factor(-dt, system.order()) / (2 * dt), old),
                    Moment.at(step * dt));
            update.apply(u, step * dt, scale, new Sum().add(2, u).add(-behind, old), next);
            wave.removeDefect(undamping.factor(dt, system.order()) / (2 * dt), scale, dt, next);
        }
        if (next != old) {
            wave.dissipate(
                    next,
                    new Sum().add(0.5, next).add(-0.5, old),
                    old,
                    Moment.NONE.plus(0.5, (step + 1) * dt, 0).plus(-0.5, (step - 1) * dt, 0),
                    dt);
            spare = old;
        }
        wave.fillGhosts(0, next, Moment.at((step + 1) * dt));
        old = u;
        u = next;
    }

    /** out = Q u + f for the wave without damping. A program that wraps a plain system sees this as a call of its apply. */
    private void differentiate(double[] lower, Moment data, double[] out) {
        if (wave instanceof PlainWave) {
            system.apply(lower, data, out);
        } else {
            wave.apply(system.order(), 1, lower, data, new Sum().add(undamping.shift(), lower), out);
        }
    }

    /** Replaces the initial velocity by the level at dt. The odd derivatives come first, since they read it. */
    private void taylorStep() {
        double[][] scratch = {spare == null ? wave.newDerivative() : spare, wave.newDerivative()};
        if (!(wave instanceof PlainWave)) {
            wave.fillGhosts(0, u, Moment.at(0));
            wave.combine(new Sum().add(1, old).add(wave.damping() / 2, u), old);
            wave.fillGhosts(0, old, undamping.derivative(0, 1));
        }
        double scale = 1 / undamping.factor(dt, system.order() + 1);
        for (int first = 1; first >= (wave instanceof PlainWave ? 0 : 1); first--) {
            double[] lower = first == 1 ? old : u;
            for (int k = first + 2; k <= system.order() + 1; k += 2) {
                double[] derivative = scratch[k / 2 % 2];
                differentiate(lower, undamping.derivative(0, k - 2), derivative);
                wave.fillGhosts(k / 2, derivative, undamping.derivative(0, k));
                Sum sum = k == 3 ? new Sum().add(scale * dt, old).add(scale, u) : new Sum().add(1, old);
                wave.combine(sum.add(scale * Math.pow(dt, k) / Lagrange.factorial(k), derivative), old);
                lower = derivative;
            }
        }
        if (!(wave instanceof PlainWave)) {
            // The even derivatives are half of a usual step. Any others would leave an absorbing layer with a drift.
            wave.addDefect(
                    0,
                    1,
                    u,
                    undamping
                            .velocity(u)
                            .add(1 / (scale * dt), old)
                            .add(-(1 + 1 / scale - undamping.factor(dt, system.order())) / dt, u),
                    Moment.at(0));
            update.apply(u, 0, scale / 2, new Sum().add(2 / scale, old), old);
            wave.removeDefect(0, scale / 2, dt, old);
        }
    }

    @Override
    public double[] solution() {
        return u;
    }

    /**
     * The central difference is sinh(dt D) / (dt D) times the velocity, so the series of the inverse is applied to it. Its ghosts take the
     * data of that same difference, or Q would meet a jump at the wall.
     */
    @Override
    public Optional<double[]> velocity(long steps) {
        if (steps == 0) {
            return Optional.of(old);
        }
        double t = steps * dt;
        double[] velocity = system.newArray();
        wave.addDefect(0, 1, u, undamping.velocity(u), Moment.at(t));
        update.apply(u, t, 1, new Sum().add(2, u).add(-2 * undamping.factor(-dt, system.order() + 1), old), velocity);
        wave.removeDefect(0.5 / dt, 1, dt, velocity);
        wave.combine(new Sum().add(0.5 / dt, velocity), velocity);
        double[][] powers = {velocity.clone(), wave.newDerivative()};
        for (int k = 1; k < system.order() / 2; k++) {
            Moment data = centralDifference(t, 2 * k - 2);
            wave.fillGhosts(k - 1, powers[1 - k % 2], data);
            differentiate(powers[1 - k % 2], data, powers[k % 2]);
            wave.combine(new Sum().add(1, velocity).add(OVER_SINH[k] * Math.pow(dt, 2 * k), powers[k % 2]), velocity);
        }
        wave.combine(undamping.velocity(u).add(1, velocity), velocity);
        wave.fillGhosts(0, velocity, Moment.derivative(t, 1));
        return Optional.of(velocity);
    }

    /** Of a time derivative of the data. It is a series about t, since the data may end there. */
    private Moment centralDifference(double t, int derivative) {
        Moment data = Moment.NONE;
        for (int k = 1; derivative + k < system.order(); k += 2) {
            data = undamping.plus(data, Math.pow(dt, k - 1) / Lagrange.factorial(k), t, derivative + k);
        }
        return data;
    }

    @Override
    public List<double[]> state() {
        return List.of(u, old);
    }
}
