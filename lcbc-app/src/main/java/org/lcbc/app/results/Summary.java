package org.lcbc.app.results;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.engine.checks.Difference;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.policy.Estimate;
import org.lcbc.engine.run.Assessment;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.run.SnapshotLog;

/** What a run came to: the figures at the final time, over all nodes, and those of its snapshots. */
public final class Summary {
    /** Wall times. Those of any coarser grids that were tried first count as set-up. */
    public record Seconds(double setup, double solve, double estimate) {}

    private final Frame last;
    private final List<Difference.Sample> snapshots;
    private final Optional<Assessment> assessment;
    private final Optional<double[]> error;
    private final Optional<Frame.Errors> errors;
    private final DoubleSummaryStatistics range;
    private final Seconds seconds;

    public Summary(Frame last, SnapshotLog log, Optional<Assessment> assessment, Seconds seconds) {
        this.last = last;
        this.assessment = assessment;
        this.seconds = seconds;
        snapshots = log.samples();
        error = last.error();
        errors = error.map(values -> Frame.largest(last.grid(), values));
        range = last.range();
    }

    public Frame last() {
        return last;
    }

    /** The computed minus the exact solution, if there is one. */
    public Optional<double[]> error() {
        return error;
    }

    /** The estimated size of the error as a grid array, if there is an estimate. */
    public Optional<double[]> estimatedError() {
        return assessment
                .flatMap(found -> found.last().map())
                .map(map -> map.on(last.grid(), 2).withGhosts());
    }

    public List<String> warnings() {
        Journal journal = last.simulation().journal();
        return assessment.map(found -> found.allWarnings(journal)).orElseGet(journal::warnings);
    }

    private List<String> notes() {
        return assessment.map(found -> found.notes(last.simulation().journal())).orElse(List.of());
    }

    /** The object that {@code run --json} prints. */
    public Map<String, Object> json() {
        Simulation simulation = last.simulation();
        Map<String, Object> json = Json.object("points", last.grid().points(), "steps", last.steps());
        json.put("dt", simulation.isAdaptive() ? last.time() / last.steps() : simulation.dt());
        json.putAll(Json.object("min", range.getMin(), "max", range.getMax()));
        errors.ifPresent(largest -> json.put("max_error", largest.max()));
        putReadings(json, last.readings(), assessment.map(Assessment::last));
        json.put(
                "snapshots",
                IntStream.range(0, snapshots.size()).mapToObj(this::snapshot).toList());
        json.put("cells", simulation.model().cells());
        json.put("seconds", Json.object("setup", seconds.setup, "solve", seconds.solve, "estimate", seconds.estimate));
        json.put("decisions", Decisions.json(simulation.journal().decisions()));
        json.put("notes", notes());
        json.put("warnings", warnings());
        return json;
    }

    private Map<String, Object> snapshot(int k) {
        Difference.Sample sample = snapshots.get(k);
        Map<String, Object> json = Json.object("t", sample.time());
        putReadings(
                json, sample.probes(), assessment.map(found -> found.snapshots().get(k)));
        return json;
    }

    private void putReadings(Map<String, Object> json, double[] readings, Optional<Estimate> estimate) {
        Simulation simulation = last.simulation();
        Estimate known = estimate.orElseGet(() -> Estimate.unknown(0, readings.length, 0));
        json.putAll(Json.object("probes", Readings.probes(simulation, readings), "estimated_error", known.largest()));
        json.put("probe_errors", Readings.probes(simulation, known.probes()));
        if (!simulation.variables().isEmpty()) {
            json.put("variables", Readings.variables(simulation, readings));
            json.put("variable_errors", Readings.variables(simulation, known.probes()));
        }
    }

    /** The same for people, by heading. */
    public Map<String, String> facts() {
        Simulation simulation = last.simulation();
        Map<String, String> facts =
                setting(simulation, last.steps() + " adaptive " + (last.steps() == 1 ? "step" : "steps"));
        facts.put("Solution", "from " + Digits.of(range.getMin(), 7) + " to " + Digits.of(range.getMax(), 7));
        assessment.ifPresent(found -> facts.put("Estimated error", describe(found.last())));
        assessment
                .flatMap(found -> found.snapshots().stream()
                        .filter(one -> one.largest() >= 0)
                        .max(Comparator.comparingDouble(Estimate::share)))
                .ifPresent(worst ->
                        facts.put("Worst snapshot", "t = " + Figures.brief(worst.time()) + ": " + describe(worst)));
        errors.ifPresent(e -> facts.put(
                "Largest error",
                Digits.scientific(e.max()) + " (interior " + Digits.scientific(e.interior()) + ", faces "
                        + Digits.scientific(e.faces())
                        + (last.grid().dimension() > 1 ? ", corners " + Digits.scientific(e.corners()) : "") + ")"));
        double[] values = last.readings();
        int probes = simulation.model().probes().size();
        for (int k = 0; k < values.length; k++) {
            double margin = assessment.isPresent() ? assessment.get().last().probes()[k] : Double.NaN;
            String figure = Digits.of(values[k], 10) + (margin >= 0 ? " +/- " + Digits.of(margin, 2) : "");
            if (k < probes) {
                facts.put(
                        "Probe " + (k + 1),
                        "u" + Figures.point(simulation.model().probes().get(k)) + " = " + figure);
            } else {
                facts.put(simulation.variables().get(k - probes), figure);
            }
        }
        if (!notes().isEmpty()) {
            facts.put("Did no harm", String.join(". ", notes()));
        }
        facts.put(
                "Wall time",
                Digits.of(seconds.setup, 2) + " s to set up, " + Digits.of(seconds.solve, 2) + " s to solve"
                        + (assessment.isPresent() ? ", " + Digits.of(seconds.estimate, 2) + " s to estimate" : ""));
        return facts;
    }

    private String describe(Estimate estimate) {
        if (Double.isNaN(estimate.largest())) {
            return "unknown";
        }
        return Digits.of(estimate.largest(), 2) + ", or " + Digits.of(estimate.share(), 2)
                + " of the range, largest at "
                + last.simulation()
                        .geometry()
                        .describe(estimate.difference().orElseThrow().point());
    }

    /** The facts that are known before solving. */
    public static Map<String, String> setting(Simulation simulation) {
        return setting(simulation, "adaptive steps");
    }

    private static Map<String, String> setting(Simulation simulation, String adaptiveSteps) {
        Model model = simulation.model();
        Grid grid = simulation.geometry().grid();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Problem",
                model.kind() + ", " + grid.dimension() + "D, order "
                        + model.method().order());
        facts.put("Grid", grid + " cells, " + grid.points() + " points");
        String steps = simulation.isAdaptive()
                ? adaptiveSteps
                : simulation.steps()
                        + (simulation.steps() == 1 ? " step of " : " steps of ")
                        + Figures.brief(simulation.dt());
        model.time()
                .ifPresent(time -> facts.put(
                        "Time",
                        steps + " to t = " + Figures.brief(time.end()) + ", by "
                                + time.integrator().name() + ", of order "
                                + time.integrator().value().order() + " in time"));
        return facts;
    }
}
