package org.lcbc.app.output;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcbc.app.run.Frame;
import org.lcbc.app.run.Simulation;

/** What a run came to: the figures at the final time, over all nodes. */
@SuppressWarnings("ArrayRecordComponent")
public record Summary(
        Simulation simulation,
        DoubleSummaryStatistics range,
        Optional<Frame.Errors> errors,
        double[] probes,
        double setupSeconds,
        double solveSeconds) {

    public static Summary of(Frame last, double setupSeconds, double solveSeconds) {
        return new Summary(last.simulation(), last.range(), last.errors(), last.probes(), setupSeconds, solveSeconds);
    }

    /** The object that {@code run --json} prints. */
    public Map<String, Object> json(List<String> warnings) {
        Map<String, Object> json = Json.object(
                "points", simulation.geometry().grid().points(),
                "steps", simulation.steps(),
                "dt", simulation.dt(),
                "min", range.getMin(),
                "max", range.getMax());
        errors.ifPresent(largest -> json.put("max_error", largest.max()));
        json.put("probes", probes);
        json.put("seconds", Json.object("setup", setupSeconds, "solve", solveSeconds));
        json.put("warnings", warnings);
        return json;
    }
}
