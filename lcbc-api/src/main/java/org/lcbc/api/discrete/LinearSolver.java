package org.lcbc.api.discrete;

import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.status.Experimental;

/** A method for the systems of steady problems and implicit steps. It keeps no state. */
@Experimental
public interface LinearSolver {
    /** A system that is ready for right-hand sides. */
    interface Prepared {
        /**
         * Solves on the unknowns of two grid arrays. x holds a first guess, and b is left as it was.
         *
         * @throws NumericalException if the system is singular or the iteration does not converge
         */
        void solve(double[] x, double[] b);

        /** The same, where two digits are enough. */
        default void estimate(double[] x, double[] b) {
            solve(x, b);
        }

        /** Whether it leaves a residual of rounding alone, whatever accuracy is asked for. */
        default boolean isExact() {
            return false;
        }
    }

    /** Does the work that all right-hand sides share. */
    Prepared prepare(LinearSystem system);

    /** The same for several unknowns. It is called only if the plugin declares general systems. */
    default Prepared prepareCoupled(CoupledSystem system) {
        throw new NumericalException("The linear solver does not support a system of unknowns. Choose another.");
    }

    /** About how many bytes {@link #prepare} takes on a grid. A problem that would not fit is refused beforehand. */
    default double memory(Grid grid) {
        return 0;
    }
}
