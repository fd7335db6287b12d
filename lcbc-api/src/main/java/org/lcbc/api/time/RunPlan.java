package org.lcbc.api.time;

import org.lcbc.api.Grid;
import org.lcbc.api.status.Experimental;

/**
 * A time-dependent problem and the scheme that is proposed for it. The framework implements this, and may add methods.
 * A wrapper of a default stage passes on the plan that it was given.
 */
@Experimental
public interface RunPlan {
    /** The grid. */
    Grid grid();

    /** The final time. */
    double end();

    /** The integrator that will run. */
    Integrator integrator();

    /** Bounds on the eigenvalues of the discrete operator. */
    Spectrum spectrum();

    /** The proposed discretisation in space. It is made on first use, which can be costly. */
    SemiDiscreteSystem system();
}
