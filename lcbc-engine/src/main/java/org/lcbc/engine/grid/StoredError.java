package org.lcbc.engine.grid;

import java.util.List;
import java.util.Map;

/**
 * The estimated error of a {@link StoredState}.
 *
 * @param values the computed minus the true solution, laid out like the state's values; empty if only its size is known
 * @param velocities the same for u_t
 * @param unlocated by the name of an unknown, the size of a further error that may lie anywhere
 * @param variables the size of the error of each variable, and of each field on a wall
 * @param complete false if the run, or one that it started from, had no estimate
 */
public record StoredError(
        List<double[]> values,
        List<double[]> velocities,
        Map<String, Double> unlocated,
        Map<String, Double> variables,
        boolean complete) {
    public static final StoredError NONE = new StoredError(List.of(), List.of(), Map.of(), Map.of(), true);

    public static final StoredError UNKNOWN = new StoredError(List.of(), List.of(), Map.of(), Map.of(), false);

    /** Gives the error, which may have to be estimated first. All ranks must ask together. */
    @FunctionalInterface
    public interface Source {
        StoredError get();

        /** The nodes of each run that is kept in memory until then. */
        default List<Long> pending() {
            return List.of();
        }
    }
}
