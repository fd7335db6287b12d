package org.lcbc.app.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.app.results.Digits;
import org.lcbc.app.results.Json;

/**
 * The outcome of a convergence study, by order and then by grid.
 *
 * @param estimated whether the errors are Richardson's estimates
 */
public record Study(String title, boolean estimated, List<Level> levels, List<String> warnings) {
    /** How the errors were found, in a sentence. */
    public String method() {
        return estimated
                ? "Largest errors by Richardson's estimate, from the differences between grids on their shared nodes."
                : "Largest errors against the exact solution.";
    }

    /** The table for people. Its first row holds the headings. */
    public List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>();
        for (Level level : levels) {
            Map<String, String> row = new LinkedHashMap<>();
            row.put("order", Integer.toString(level.cost().order()));
            row.put("cells", level.cost().grid().toString());
            if (level.cost().steps() > 0) {
                row.put("steps", Long.toString(level.cost().steps()));
            }
            if (estimated) {
                row.put("difference", Digits.scientific(level.difference()));
            }
            row.put("error", Digits.scientific(level.errors().all()));
            row.put("rate", Digits.fixed(level.rates().all()));
            row.put("interior", Digits.scientific(level.errors().interior()));
            row.put("faces", Digits.scientific(level.errors().faces()));
            row.put("corners", Digits.scientific(level.errors().corners()));
            level.cost()
                    .integrals()
                    .forEach((name, value) -> row.put(
                            row.containsKey(name) || name.equals("seconds") ? name + " (integral)" : name,
                            Digits.of(value, 12)));
            row.put("seconds", Digits.fixed(level.cost().seconds()));
            if (rows.isEmpty()) {
                rows.add(List.copyOf(row.keySet()));
            }
            rows.add(List.copyOf(row.values()));
        }
        return rows;
    }

    public Map<String, Object> json() {
        List<Map<String, Object>> rows = levels.stream().map(Study::figures).toList();
        return Json.object(
                "title", title, "method", estimated ? "richardson" : "exact", "levels", rows, "warnings", warnings);
    }

    /** The levels of {@link #json()} as CSV, with cells as in 20x40 and unknown figures empty. */
    public String csv() {
        StringBuilder text = new StringBuilder();
        for (Level level : levels) {
            Map<String, Object> figures = figures(level);
            figures.put("cells", level.cost().grid().toString().replace(" ", ""));
            figures.remove("integrals");
            level.cost().integrals().forEach((name, value) -> figures.put("integral_" + name, value));
            if (text.isEmpty()) {
                text.append(String.join(",", figures.keySet())).append('\n');
            }
            text.append(figures.values().stream()
                    .map(value -> value instanceof Double number && !Double.isFinite(number) ? "" : value.toString())
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString();
    }

    private static Map<String, Object> figures(Level level) {
        Level.Cost cost = level.cost();
        Map<String, Object> figures = Json.object("order", cost.order());
        figures.put(
                "cells",
                IntStream.range(0, cost.grid().dimension())
                        .map(cost.grid()::cells)
                        .toArray());
        figures.putAll(Json.object("points", cost.points(), "steps", cost.steps(), "dt", cost.dt()));
        put(figures, "error", level.errors());
        put(figures, "rate", level.rates());
        figures.putAll(Json.object("difference", level.difference(), "seconds", cost.seconds()));
        if (!cost.integrals().isEmpty()) {
            figures.put("integrals", cost.integrals());
        }
        return figures;
    }

    private static void put(Map<String, Object> figures, String name, Regions regions) {
        figures.put(name, regions.all());
        figures.put("interior_" + name, regions.interior());
        figures.put("face_" + name, regions.faces());
        figures.put("corner_" + name, regions.corners());
    }
}
