package org.lcbc.api.time;

import org.lcbc.api.discrete.Sum;
import org.lcbc.api.status.Experimental;

/**
 * A general system that is one linear wave, u_tt + b u_t = Q u + f, whose walls and interfaces are linear too. Every time
 * derivative of u obeys the same equations, so a moment may be any combination of data. The framework implements this, and may add
 * methods. Its calls may stand within {@link SemiDiscreteSystem#fuse}, and write the nodes alone unless they say otherwise.
 */
@Experimental
public interface LinearWave {
    /** b, which is the same everywhere. */
    double damping();

    /** A new array of zeros for a derivative. It is shorter than a state, since it has no room for the memories of layers. */
    double[] newDerivative();

    /**
     * Sets all nodes and ghosts that are no unknowns, in a time derivative of the order 2 power, or one more. A wall that reads u_t is
     * extrapolated without its condition, and only as accurately as a step needs that derivative.
     */
    void fillGhosts(int power, double[] u, Moment data);

    /** Adds to the defect of each wall that reads u_t a multiple of what its condition leaves of such a filled array and a velocity. */
    void addDefect(int power, double weight, double[] u, Sum velocity, Moment data);

    /**
     * Completes those defects by the velocity {@code rate} times {@code next}, and uses them up: next gains {@code scale} times what a step
     * of dt makes of the ghosts that remove them from its central difference.
     */
    void removeDefect(double rate, double scale, double dt, double[] next);

    /** out = sum + scale (Q u + f) on all blocks, with differences of at least the given order. Layers count as plain cells. */
    void apply(int order, double scale, double[] u, Moment data, Sum sum, double[] out);

    /**
     * The same at full order and with the scale 1, and with what the absorbing layers make of it, at order 2 in time. The state u holds
     * their memories as they were half a step before it, and the state {@code next} gets those of a step later.
     */
    void applyAbsorbing(double[] u, Moment data, Sum sum, double[] out, double[] next, double dt);

    /** out = sum. */
    void combine(Sum sum, double[] out);

    /** Subtracts from u one step's dissipation, given a change that stands for dt u_t, and the data of that. The scratch array may be a term of the change, and is overwritten. */
    void dissipate(double[] u, Sum change, double[] scratch, Moment data, double dt);
}
