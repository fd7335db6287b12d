package org.lcbc.app;

import java.util.List;
import org.lcbc.engine.run.Assessment;

/** The error of a solution, in space and time together, as solves on other grids show it. */
public final class ErrorEstimate {
    private final Assessment assessment;

    ErrorEstimate(Assessment assessment) {
        this.assessment = assessment;
    }

    /** The largest error at a node; NaN if it could not be estimated. */
    public double largest() {
        return assessment.last().largest();
    }

    /** The error at each of the problem's probes. */
    public double[] probes() {
        return assessment.last().probes().clone();
    }

    /** A warning with a remedy, if the error is above 1% of the solution's range, does not converge, or is unknown. */
    public List<String> warnings() {
        return assessment.warnings();
    }
}
