package org.lcbc.api.time;

import org.lcbc.api.status.Experimental;

/** The stage of a solver that chooses the time step. */
@Experimental
@FunctionalInterface
public interface StepControl {
    /** The longest step to take, above zero. The run is cut into the fewest equal steps that are no longer. */
    double step(RunPlan plan);
}
