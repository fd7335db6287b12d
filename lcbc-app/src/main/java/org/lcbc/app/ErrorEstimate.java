package org.lcbc.app;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lcbc.app.results.Readings;
import org.lcbc.engine.run.Assessment;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.RunFigures;

/** The error of one unknown of a solution, in space and time together, as solves on other grids show it. */
public final class ErrorEstimate {
    private final Assessment assessment;

    private final Frame frame;

    ErrorEstimate(Assessment assessment, Frame frame) {
        this.frame = frame;
        this.assessment = assessment;
    }

    /** The largest error at a node; NaN if it could not be estimated. */
    public double largest() {
        return assessment.about(frame.unknown()).last().largest();
    }

    /** The error at each of the problem's probes. */
    public double[] probes() {
        return Readings.probes(frame, assessment.about(frame.unknown()).last().probes());
    }

    /** The errors of {@link Solution#maxima()}, and of their times. */
    public Extremes maxima() {
        return new Extremes(Extremes.require(assessment.overRun()).ofProbes(frame, 1), error -> error);
    }

    /** The same for {@link Solution#minima()}. */
    public Extremes minima() {
        return new Extremes(Extremes.require(assessment.overRun()).ofProbes(frame, -1), error -> error);
    }

    /** The error of {@link Solution#time()}, which is 0 unless {@code time.until} has ended the run. */
    public double time() {
        return assessment
                .overRun()
                .flatMap(RunFigures::ending)
                .map(RunFigures.Ending::time)
                .orElse(0.0);
    }

    /** The error of each of {@link Solution#variables()}. */
    public Map<String, Double> variables() {
        return Readings.variables(
                frame, unknown -> assessment.about(unknown).last().probes());
    }

    /** By name, the largest error of each {@link Solution#wallField}. */
    public Map<String, Double> wallFields() {
        return Collections.unmodifiableMap(assessment.wallFields());
    }

    /** The error of each of {@link Solution#integrals()}. */
    public Map<String, Double> integrals() {
        return Readings.integrals(frame, assessment.about(0).last().probes());
    }

    /**
     * What came in through each wall, by its name, and from "sources"; what was "stored"; and what is "unaccounted" for. They are totals
     * over the run, or rates if it is steady. A wave has the last two for its energy, if the equation conserves that. Otherwise empty.
     */
    public Map<String, Double> balance() {
        Map<String, Double> amounts = new LinkedHashMap<>();
        assessment.about(frame.unknown()).balance().ifPresent(balance -> {
            amounts.putAll(balance.gains());
            amounts.put("stored", balance.stored());
            amounts.put("unaccounted", balance.imbalance());
        });
        return Collections.unmodifiableMap(amounts);
    }

    /** A warning with a remedy, if the error is above 1% of the solution's range, does not converge, or is unknown. */
    public List<String> warnings() {
        return assessment.warnings();
    }
}
