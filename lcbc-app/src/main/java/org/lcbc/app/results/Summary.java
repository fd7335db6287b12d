package org.lcbc.app.results;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.lcbc.api.Grid;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** What a run came to: the figures at the final time, over all nodes. */
public final class Summary {
    private final Frame last;
    private final Optional<double[]> error;
    private final Optional<Frame.Errors> errors;
    private final DoubleSummaryStatistics range;
    private final double setupSeconds;
    private final double solveSeconds;

    public Summary(Frame last, double setupSeconds, double solveSeconds) {
        this.last = last;
        this.setupSeconds = setupSeconds;
        this.solveSeconds = solveSeconds;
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

    /** The object that {@code run --json} prints. */
    public Map<String, Object> json() {
        Simulation simulation = last.simulation();
        Map<String, Object> json = Json.object("points", last.grid().points(), "steps", simulation.steps());
        json.putAll(Json.object("dt", simulation.dt(), "min", range.getMin(), "max", range.getMax()));
        errors.ifPresent(largest -> json.put("max_error", largest.max()));
        json.put("probes", last.probes());
        json.put("seconds", Json.object("setup", setupSeconds, "solve", solveSeconds));
        json.put("decisions", Decisions.json(simulation.journal().decisions()));
        json.put("warnings", simulation.journal().warnings());
        return json;
    }

    /** The same for people, by heading. */
    public Map<String, String> facts() {
        Map<String, String> facts = setting(last.simulation());
        facts.put("Solution", "from " + Digits.of(range.getMin(), 7) + " to " + Digits.of(range.getMax(), 7));
        errors.ifPresent(e -> facts.put(
                "Largest error",
                Digits.scientific(e.max()) + " (interior " + Digits.scientific(e.interior()) + ", faces "
                        + Digits.scientific(e.faces())
                        + (last.grid().dimension() > 1 ? ", corners " + Digits.scientific(e.corners()) : "") + ")"));
        double[] values = last.probes();
        for (int k = 0; k < values.length; k++) {
            String point = Figures.point(last.simulation().model().probes().get(k));
            facts.put("Probe " + (k + 1), "u" + point + " = " + Digits.of(values[k], 10));
        }
        facts.put(
                "Wall time",
                Digits.of(setupSeconds, 2) + " s to set up, " + Digits.of(solveSeconds, 2) + " s to solve");
        return facts;
    }

    /** The facts that are known before solving. */
    public static Map<String, String> setting(Simulation simulation) {
        Model model = simulation.model();
        Grid grid = simulation.geometry().grid();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Problem",
                model.kind() + ", " + grid.dimension() + "D, order "
                        + model.method().order());
        facts.put("Grid", grid + " cells, " + grid.points() + " points");
        model.time()
                .ifPresent(time -> facts.put(
                        "Time",
                        simulation.steps() + (simulation.steps() == 1 ? " step of " : " steps of ")
                                + Figures.brief(simulation.dt()) + " to t = " + Figures.brief(time.end()) + ", by "
                                + time.integrator().name() + ", of order "
                                + time.integrator().value().order() + " in time"));
        return facts;
    }
}
