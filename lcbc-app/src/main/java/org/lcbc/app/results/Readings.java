package org.lcbc.app.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.lcbc.engine.run.Simulation;

/** Takes apart the single numbers of a solution, or their errors: first the probes, then the walls' variables. */
public final class Readings {
    private Readings() {}

    static double[] probes(Simulation simulation, double[] readings) {
        return Arrays.copyOf(readings, simulation.model().probes().size());
    }

    public static Map<String, Double> variables(Simulation simulation, double[] readings) {
        Map<String, Double> variables = new LinkedHashMap<>();
        simulation
                .variables()
                .forEach(name ->
                        variables.put(name, readings[simulation.model().probes().size() + variables.size()]));
        return Collections.unmodifiableMap(variables);
    }
}
