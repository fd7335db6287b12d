package org.lcbc.schemes.time;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Lagrange;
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
        /** next = sum + the right side at time t. */
        void apply(double[] u, double t, Sum sum, double[] next);
    }

    /** The series of z / sinh(z), in powers of z^2. */
    private static final double[] OVER_SINH = {1, -1.0 / 6, 7.0 / 360, -31.0 / 15120};

    private final SemiDiscreteSystem system;
    private final double dt;
    private final Update update;
    private double[] u;

    /** The level before, or the initial velocity until the first step. */
    private double[] old;

    /** Only dissipation needs the new level and the old one at once. */
    private double @Nullable [] spare;

    ThreeLevelStepper(SemiDiscreteSystem system, double dt, Update update) {
        this.system = system;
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
        system.fuse(() -> LongStream.range(step, step + count).forEach(this::step));
    }

    private void step(long step) {
        double[] next = old;
        if (step == 0) {
            taylorStep();
        } else if (spare == null) {
            update.apply(u, step * dt, new Sum().add(2, u).add(-1, old), next);
        } else {
            next = spare;
            update.apply(u, step * dt, new Sum().add(2, u).add(-1, old), next);
            system.combine(new Sum().add(0.5, next).add(-0.5, old), old);
            system.fillGhosts(old, Moment.NONE.plus(0.5, (step + 1) * dt, 0).plus(-0.5, (step - 1) * dt, 0));
            system.dissipate(next, old, dt);
            spare = old;
        }
        system.fillGhosts(next, Moment.at((step + 1) * dt));
        old = u;
        u = next;
    }

    /** Replaces the initial velocity by the level at dt. The odd derivatives come first, since they read it. */
    private void taylorStep() {
        double[][] scratch = {spare == null ? system.newArray() : spare, system.newArray()};
        for (int first = 1; first >= 0; first--) {
            double[] lower = first == 1 ? old : u;
            for (int k = first + 2; k <= system.order() + 1; k += 2) {
                double[] derivative = scratch[k / 2 % 2];
                system.apply(lower, Moment.derivative(0, k - 2), derivative);
                system.fillGhosts(derivative, Moment.derivative(0, k));
                Sum sum = k == 3 ? new Sum().add(dt, old).add(1, u) : new Sum().add(1, old);
                system.combine(sum.add(Math.pow(dt, k) / Lagrange.factorial(k), derivative), old);
                lower = derivative;
            }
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
        update.apply(u, t, new Sum().add(2, u).add(-2, old), velocity);
        system.combine(new Sum().add(0.5 / dt, velocity), velocity);
        double[][] powers = {velocity.clone(), system.newArray()};
        for (int k = 1; k < system.order() / 2; k++) {
            Moment data = centralDifference(t, 2 * k - 2);
            system.fillGhosts(powers[1 - k % 2], data);
            system.apply(powers[1 - k % 2], data, powers[k % 2]);
            system.combine(new Sum().add(1, velocity).add(OVER_SINH[k] * Math.pow(dt, 2 * k), powers[k % 2]), velocity);
        }
        system.fillGhosts(velocity, Moment.derivative(t, 1));
        return Optional.of(velocity);
    }

    /** Of a time derivative of the data. It is a series about t, since the data may end there. */
    private Moment centralDifference(double t, int derivative) {
        Moment data = Moment.NONE;
        for (int k = 1; derivative + k < system.order(); k += 2) {
            data = data.plus(Math.pow(dt, k - 1) / Lagrange.factorial(k), t, derivative + k);
        }
        return data;
    }

    @Override
    public List<double[]> state() {
        return List.of(u, old);
    }
}
