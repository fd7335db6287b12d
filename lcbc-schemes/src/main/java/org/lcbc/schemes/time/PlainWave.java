package org.lcbc.schemes.time;

import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.LinearWave;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/** A system in stencil form as a linear wave. It has one block, no damping and no layers. */
record PlainWave(SemiDiscreteSystem system) implements LinearWave {
    @Override
    public double damping() {
        return 0;
    }

    @Override
    public double[] newDerivative() {
        return system.newArray();
    }

    @Override
    public void fillGhosts(int power, double[] u, Moment data) {
        system.fillGhosts(u, data);
    }

    @Override
    public void addDefect(int power, double weight, double[] u, Sum velocity, Moment data) {}

    @Override
    public void removeDefect(double rate, double scale, double dt, double[] next) {}

    @Override
    public void apply(int order, double scale, double[] u, Moment data, Sum sum, double[] out) {
        system.addSource(sum, scale, data);
        system.kernel().apply(order, scale, u, sum, out);
    }

    @Override
    public void combine(Sum sum, double[] out) {
        system.combine(sum, out);
    }

    @Override
    public void applyAbsorbing(double[] u, Moment data, Sum sum, double[] out, double[] next, double dt) {
        apply(system.order(), 1, u, data, sum, out);
    }

    @Override
    public void dissipate(double[] u, Sum change, double[] scratch, Moment data, double dt) {
        combine(change, scratch);
        system.fillGhosts(scratch, data);
        system.dissipate(u, scratch, dt);
    }
}
