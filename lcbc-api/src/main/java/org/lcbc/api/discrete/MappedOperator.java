package org.lcbc.api.discrete;

import org.lcbc.api.Grid;
import org.lcbc.api.status.Experimental;

/**
 * Q on the grid, in index units: the sum of second(k, l) d_k d_l over all k and l, first(k) d_k and value(), where d_k
 * is the derivative with respect to the index along axis k. The framework implements this, and may add methods.
 */
@Experimental
public interface MappedOperator {
    /** The grid. */
    Grid grid();

    /** The nodes of the grid's array at which the equation is applied. */
    Box unknowns();

    /** An entry of the symmetric matrix of second-order coefficients. */
    Coefficient second(int axis, int other);

    /** The coefficient of a first derivative. */
    Coefficient first(int axis);

    /** The coefficient of u. */
    Coefficient value();

    /** Whether every coefficient is a constant. */
    boolean isConstant();

    /** The threads to work on. */
    Workers workers();

    /** The processes that share the grid. */
    default Ranks ranks() {
        return Ranks.ONE;
    }
}
