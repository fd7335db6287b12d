package org.lcbc.api.discrete;

import java.util.List;
import org.lcbc.api.status.Experimental;

/**
 * The matrix of several unknowns on one grid, all with the same box of unknown nodes. An array holds the grid's array of each
 * in turn. The framework implements this, and may add methods.
 */
@Experimental
public interface CoupledSystem {
    /** Each unknown's own matrix. What couples them is of lower order, or lies on the walls. */
    List<LinearSystem> blocks();

    /** out = A x. A row reads no node that is more than four halos away along any axis. */
    void apply(double[] x, double[] out);
}
