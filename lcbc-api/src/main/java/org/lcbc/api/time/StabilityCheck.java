package org.lcbc.api.time;

import java.util.Optional;
import org.lcbc.api.NumericalException;
import org.lcbc.api.status.Experimental;

/**
 * The stage of a solver that says whether a scheme is stable. It is asked about the standard scheme, and if that fails,
 * about safer ones in turn. When none passes, the problem is refused.
 */
@Experimental
@FunctionalInterface
public interface StabilityCheck {
    /**
     * Nothing if the plan is stable at this step. Otherwise the place and the evidence, in words that can follow "The
     * scheme is unstable".
     *
     * @throws NumericalException to refuse the problem at once
     */
    Optional<String> instability(RunPlan plan, double dt);
}
