package org.lcbc.schemes.time;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.AdaptiveStepper;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/**
 * Steps a general system u' = F(t, u) as u' = J u + r, with the Jacobian J at a {@link Forecast} of the step's middle. The remainder r = F - J u is
 * read along the last approximation of the step, and is the data of the next {@link LaguerreSeries}. The fixed point is a
 * collocation method, so nonlinear walls and moving data cost no order.
 */
final class LaguerreIteration implements AdaptiveStepper {
    /** Chebyshev points that all but reach both ends, so that no switch of a controller hides there. */
    private static final double[] SAMPLES = IntStream.range(0, LaguerreSeries.TERMS)
            .mapToDouble(j -> (1 - 0.999998 * Math.cos(Math.PI * j / (LaguerreSeries.TERMS - 1))) / 2)
            .toArray();

    private static final int MOST_SWEEPS = 20;

    /** The iteration may add this share of the step's own error. */
    private static final double SHARE = 0.05;

    /** A sweep that gains less than this is not worth another: a shorter step converges faster. */
    private static final double SLOW = 0.7;

    /** Of the solution's size: a change that is rounding, and one that is if it does not shrink. */
    private static final double ROUNDING = 2e-14;

    private static final double NOISE = 1e-9;

    /** Iterative solves may leave a change of up to this share. The step's control judges it, this many times over, since it may be slow convergence. */
    private static final double INEXACT = 3e-7;

    private static final double CAUTION = 10;

    private final SemiDiscreteSystem system;
    private final double[] u;
    private final LaguerreSeries series;
    private final double[][] remainders = new double[SAMPLES.length][];
    private final double[] stage;
    private final double[] rate;
    private final double[] linearRate;

    /** The end of the step as the last sweep left it. */
    private final double[] reached;

    /** An affine system needs none, since its first sweep is its last. */
    private final @Nullable Forecast forecast;

    /** How many remainders were read. One stands for all if nothing changes along the step. */
    private int readings;

    private double end;
    private double length;

    LaguerreIteration(SemiDiscreteSystem system, double[] u) {
        this.system = system;
        this.u = u;
        series = new LaguerreSeries(system, SAMPLES);
        Arrays.setAll(remainders, j -> system.newArray());
        stage = system.newArray();
        rate = system.newArray();
        linearRate = system.newArray();
        reached = system.newArray();
        forecast = system.isAffine() ? null : new Forecast(system);
    }

    private Sum guess(double elapsed) {
        return forecast == null ? new Sum().add(1, u) : forecast.after(elapsed, u);
    }

    @Override
    public double attempt(double time, double dt) {
        end = time + dt;
        length = dt;
        Moment middle = Moment.at(time + dt / 2);
        boolean affine = forecast == null;
        boolean moving = forecast != null && forecast.reach(dt);
        system.combine(guess(dt / 2), stage);
        system.fillGhosts(stage, middle);
        SemiDiscreteSystem linear = system.linearised(stage, middle);
        system.combine(guess(dt), reached);
        double before = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            readRemainders(linear, time, dt, sweep > 0, moving);
            series.expand(linear, u, dt, this::combineRemainders, sweep > 0, !affine);
            if (affine) {
                return series.error();
            }
            series.interpolate(1, stage);
            system.combine(new Sum().add(1, stage).add(-1, reached), rate);
            system.combine(new Sum().add(1, stage), reached);
            double change = system.norm(rate);
            double size = system.norm(reached);
            double ratio = change / before;
            double left = sweep > 1 && ratio < SLOW ? change * ratio / (1 - ratio) : change;
            if (sweep > 0
                    && (left <= Math.max(SHARE * series.error(), ROUNDING * size)
                            || (ratio > SLOW && change < NOISE * size))) {
                return series.error() + left;
            }
            if (sweep > 1 && ratio > SLOW && change < INEXACT * size) {
                return series.error() + CAUTION * change;
            }
            if (!Double.isFinite(change) || (sweep > 1 && ratio > SLOW)) {
                break;
            }
            before = change;
        }
        throw new NumericalException(String.format(
                Locale.ROOT,
                "The iteration within the step from t = %.4g did not converge: its last change was %.2g.",
                time,
                system.norm(rate)));
    }

    /** The first reading is along the guess, which may be {@code moving}. */
    private void readRemainders(SemiDiscreteSystem linear, double time, double dt, boolean expanded, boolean moving) {
        double[] times = new double[SAMPLES.length];
        Arrays.setAll(times, j -> time + SAMPLES[j] * dt);
        readings = expanded || moving || !system.isAutonomousAt(times) ? SAMPLES.length : 1;
        for (int j = 0; j < readings; j++) {
            if (expanded) {
                series.interpolate(SAMPLES[j], stage);
            } else {
                system.combine(guess(SAMPLES[j] * dt), stage);
            }
            Moment now = Moment.at(times[j]);
            system.fillGhosts(stage, now);
            system.apply(stage, now, rate);
            if (!Double.isFinite(system.norm(rate))) {
                throw new NumericalException("The equation has no finite value within the next step.");
            }
            Sum remainder = new Sum().add(1, rate);
            if (!expanded || !series.subtractRate(SAMPLES[j], remainder)) {
                if (expanded || moving || j == 0) {
                    linear.fillGhosts(stage, Moment.NONE);
                    linear.apply(stage, Moment.NONE, linearRate);
                }
                remainder.add(-1, linearRate);
            }
            system.combine(remainder, remainders[j]);
        }
    }

    private Moment combineRemainders(double[] weights, Sum sum) {
        for (int j = 0; j < weights.length; j++) {
            sum.add(weights[j], remainders[Math.min(j, readings - 1)]);
        }
        return Moment.NONE;
    }

    @Override
    public void interpolate(double share, double[] out) {
        series.interpolate(share, out);
    }

    @Override
    public void accept() {
        interpolate(1, u);
        if (forecast != null) {
            forecast.learn(this, length, u);
        }

        // A node that a wall holds up to the end of the step must take its value from that side of any switch.
        system.fillGhosts(u, Moment.at(end - SAMPLES[0] * length));
        system.fillGhosts(u, Moment.at(end));
    }

    @Override
    public double[] solution() {
        return u;
    }

    @Override
    public List<double[]> memory() {
        return forecast == null ? List.of() : forecast.memory();
    }
}
