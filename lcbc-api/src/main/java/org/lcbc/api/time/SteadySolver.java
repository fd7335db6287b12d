package org.lcbc.api.time;

import org.lcbc.api.NumericalException;
import org.lcbc.api.status.Experimental;

/** The stage of a solver that finds a steady solution. It stands where a time-dependent problem has its integrator. */
@Experimental
@FunctionalInterface
public interface SteadySolver {
    /**
     * An array of the system whose unknowns obey Q u + f = 0.
     *
     * @throws NumericalException if there is none, or it was not found
     */
    double[] solve(SemiDiscreteSystem system);
}
