package org.lcbc.api.closure;

import org.lcbc.api.status.Experimental;

/**
 * One number that the boundary data supply at a patch's centre: a tangential derivative of B Q^power u, which the
 * equation turns into derivatives of g and f.
 */
@Experimental
public final class Datum {
    private final int wall;
    private final int power;
    private final int[] derivatives;

    /** The datum of the wall across an axis, with an order of derivative per axis, which is 0 for that axis. */
    public Datum(int wall, int power, int[] derivatives) {
        this.wall = wall;
        this.power = power;
        this.derivatives = derivatives.clone();
    }

    /** The axis that the wall lies across. */
    public int wall() {
        return wall;
    }

    /** The power of Q. */
    public int power() {
        return power;
    }

    /** The order of the index derivative along an axis. */
    public int derivative(int axis) {
        return derivatives[axis];
    }

    /** The order of all tangential derivatives together. */
    public int totalDerivative() {
        int total = 0;
        for (int order : derivatives) {
            total += order;
        }
        return total;
    }
}
