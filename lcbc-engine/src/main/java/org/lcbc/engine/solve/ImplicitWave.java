package org.lcbc.engine.solve;

import java.util.function.DoubleSupplier;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.space.Discretization;

/**
 * An implicit stage of a wave whose rate F needs the velocity. With the predictions u* and v*, and the weight w,
 *
 * <pre>v = v* + w (u - u*),    shift u - F(u, v) = shift u*.</pre>
 *
 * A variable z goes with the velocity, so its rate G obeys shift z - w G = shift z*. The unknowns x of Newton's method are u and z.
 */
final class ImplicitWave implements SemiDiscreteSystem.WaveSolver, Newton.Equations {
    /** A wall that prescribes its velocity from its own u converges within so many rounds, or not at all. */
    private static final int MOST_ROUNDS = 60;

    private final Discretization system;
    private final StateLayout layout;
    private final double shift;
    private final double weight;
    private final Newton newton;

    /** The places of the nodes whose velocity alone is prescribed. */
    private final int[] driven;

    private final double[] velocity;
    private final double[] right;
    private double[] predictedU = {};
    private double[] predictedVelocity = {};

    ImplicitWave(Discretization system, double shift, double weight, DoubleSupplier accuracy, double[] anchor) {
        this.system = system;
        this.shift = shift;
        this.weight = weight;
        layout = system.layout();
        velocity = system.newArray();
        right = system.newArray();
        driven = system.components().stream()
                .flatMapToInt(part -> part.nodal().drivenPlaces())
                .filter(any -> weight > 0)
                .toArray();
        newton = new Newton(system, this, shift, accuracy, anchor);
    }

    @Override
    public void solve(double[] u, double[] v, double[] uStar, double[] vStar, Moment data) {
        predictedU = layout.require(uStar);
        predictedVelocity = layout.require(vStar);
        int first = layout.firstScalar();
        System.arraycopy(layout.require(v), first, layout.require(u), first, layout.size() - first);
        system.combine(new Sum().add(shift, uStar), right);
        for (int i = first; i < layout.size(); i++) {
            right[i] = shift * vStar[i];
        }
        newton.solve(u, right, data);
        System.arraycopy(velocity, 0, v, 0, velocity.length);
    }

    @Override
    public void fill(double[] x, Moment data) {
        int first = layout.firstScalar();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            system.combine(new Sum().add(1, predictedVelocity).add(weight, x).add(-weight, predictedU), velocity);
            System.arraycopy(x, first, velocity, first, layout.size() - first);
            system.fill(x, velocity, data);
            boolean moved = false;
            for (int place : driven) {
                double value = predictedU[place] + (velocity[place] - predictedVelocity[place]) / weight;
                moved |= Math.abs(value - x[place]) > 1e-14 * (Math.abs(value) + Math.abs(predictedU[place]));
                x[place] = value;
            }
            if (!layout.group().any(moved)) {
                return;
            }
        }
        throw new NumericalException(
                "A wall that sets u_t from u changes too fast for this step. Take a shorter one, or give the wall a term in u_n.");
    }

    @Override
    public void rate(double[] x, Moment data, double[] out) {
        system.undampedRate(x, velocity, data, out);
        for (int i = layout.firstScalar(); i < layout.size(); i++) {
            out[i] *= weight;
        }
    }

    @Override
    public double[] further(double[] x, Moment data) {
        fill(x, data);
        return velocity;
    }

    @Override
    public Discretization linearised(double[] x, double[] further, double time) {
        system.fill(x, further, Moment.at(time));
        return system.linearised(x, further, Moment.at(time), weight);
    }
}
