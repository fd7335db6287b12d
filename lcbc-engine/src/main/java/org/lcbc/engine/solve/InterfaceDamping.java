package org.lcbc.engine.solve;

import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem.WaveSolver;
import org.lcbc.engine.space.Discretization;

/**
 * Follows an implicit stage of a wave with the damping that keeps skewed interfaces stable. That is as small as the closure's error, so it costs
 * no order to take it explicitly, and over no longer a span than an explicit step can bear.
 */
final class InterfaceDamping implements WaveSolver {
    private final Discretization system;
    private final WaveSolver stage;
    private final double span;
    private final double[] damped;
    private final double[] undamped;

    InterfaceDamping(Discretization system, WaveSolver stage, double span) {
        this.system = system;
        this.stage = stage;
        this.span = Math.min(span, 0.5 / system.sampled().spectrum().waveRate());
        damped = system.newArray();
        undamped = system.newArray();
    }

    @Override
    public void solve(double[] u, double[] velocity, double[] predictedU, double[] predictedVelocity, Moment data) {
        stage.solve(u, velocity, predictedU, predictedVelocity, data);
        system.rate(u, velocity, data, damped);
        system.undampedRate(u, velocity, data, undamped);
        system.combine(new Sum().add(1, velocity).add(span, damped).add(-span, undamped), velocity);
        system.fill(u, velocity, data);
    }
}
