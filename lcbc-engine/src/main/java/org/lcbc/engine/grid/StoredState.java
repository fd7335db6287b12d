package org.lcbc.engine.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.lcbc.api.field.Field;

/**
 * A solution apart from its solver, which a run can start from on any grid.
 *
 * @param time the problem's own
 * @param values a grid array for each unknown of each block in turn
 * @param velocities the same for u_t; empty if that is not known
 * @param variables the single numbers, by their names
 * @param files those that it was read from
 * @param steady whether it solves a steady problem, and so has no time of its own
 */
public record StoredState(
        double time,
        List<String> unknowns,
        List<String> blocks,
        List<Geometry> geometries,
        List<double[]> values,
        List<double[]> velocities,
        Map<String, Double> variables,
        StoredWalls walls,
        List<Path> files,
        boolean steady,
        StoredError.Source error) {
    /** The same values as the result of a run. */
    public StoredState ofRun(boolean isSteady, StoredError.Source itsError) {
        return new StoredState(
                time, unknowns, blocks, geometries, values, velocities, variables, walls, files, isSteady, itsError);
    }

    /** An unknown or its velocity as a function of position. On an interface it takes the side of the named block. */
    public Field field(int unknown, int derivative, String block, StoredField.Use use) {
        return new StoredField(this, unknown, derivative, block, use).field();
    }
}
