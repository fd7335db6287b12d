package org.lcbc.api.time;

import org.lcbc.api.discrete.Sum;
import org.lcbc.api.status.Experimental;

/**
 * A general system that is one linear wave, u_tt + b u_t = Q u + f, whose walls and interfaces do not read u_t. Every time
 * derivative of u obeys the same equations, so a moment may be any combination of data. The framework implements this, and may add
 * methods. Its calls may stand within {@link SemiDiscreteSystem#fuse}, and write the nodes alone unless they say otherwise.
 */
@Experimental
public interface LinearWave {
    /** b, which is the same everywhere. */
    double damping();

    /** A new array of zeros for a derivative. It is shorter than a state, since it has no room for the memories of layers. */
    double[] newDerivative();

    /** Sets all nodes and ghosts that are no unknowns. */
    void fillGhosts(double[] u, Moment data);

    /** out = sum + scale (Q u + f) on all blocks, with differences of at least the given order. Layers count as plain cells. */
    void apply(int order, double scale, double[] u, Moment data, Sum sum, double[] out);

    /**
     * The same at full order and with the scale 1, and with what the absorbing layers make of it, at order 2 in time. The state u holds
     * their memories as they were half a step before it, and the state {@code next} gets those of a step later.
     */
    void applyAbsorbing(double[] u, Moment data, Sum sum, double[] out, double[] next, double dt);

    /** out = sum. */
    void combine(Sum sum, double[] out);

    /** Subtracts from u one step's dissipation, given a change that stands for dt u_t, and the data of that. It fills the change. */
    void dissipate(double[] u, double[] change, Moment data, double dt);
}
