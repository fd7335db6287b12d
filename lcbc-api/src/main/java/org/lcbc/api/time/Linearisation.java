package org.lcbc.api.time;

/**
 * The derivatives of a rate F(u, t) at one state and time, for Rosenbrock and exponential methods. J is that by u, and takes in what the
 * walls do. The framework implements this, and may add methods.
 */
public interface Linearisation {
    /** out = J change. This sets the ghosts of the change, and out must be another array. */
    void apply(double[] change, double[] out);

    /** out = the derivative of F by the time, with the unknowns held still. */
    void timeDerivative(double[] out);

    /** Overwrites a change with the solution of (shift - J) change = rhs. Calls in a row with one shift and one J share a set-up. */
    void solve(double shift, double[] rhs, double[] change);
}
