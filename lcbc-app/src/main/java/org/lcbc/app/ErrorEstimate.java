package org.lcbc.app;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.lcbc.app.results.Readings;
import org.lcbc.engine.run.Assessment;
import org.lcbc.engine.run.Simulation;

/** The error of a solution, in space and time together, as solves on other grids show it. */
public final class ErrorEstimate {
    private final Assessment assessment;

    private final Simulation simulation;

    ErrorEstimate(Assessment assessment, Simulation simulation) {
        this.simulation = simulation;
        this.assessment = assessment;
    }

    /** The largest error at a node; NaN if it could not be estimated. */
    public double largest() {
        return assessment.last().largest();
    }

    /** The error at each of the problem's probes. */
    public double[] probes() {
        return Arrays.copyOf(
                assessment.last().probes(), simulation.model().probes().size());
    }

    /** The error of each of {@link Solution#variables()}. */
    public Map<String, Double> variables() {
        return Readings.variables(simulation, assessment.last().probes());
    }

    /** A warning with a remedy, if the error is above 1% of the solution's range, does not converge, or is unknown. */
    public List<String> warnings() {
        return assessment.warnings();
    }
}
