package org.lcbc.face;

import java.util.List;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.LocalSystem;
import org.lcbc.api.closure.Patch;

/**
 * The LCBC closure of a face. The polynomial matches the nodes on and inside the wall, and obeys the compatibility
 * rows. On a skewed grid it also keeps its terms of high total degree small, by least squares.
 */
final class CompatibilityClosure implements FaceClosure {
    private final double penalty;
    private final List<Double> fallbacks;

    /** The penalty rows have the length {@code penalty} times the skewness. */
    CompatibilityClosure(double penalty, List<Double> fallbacks) {
        this.penalty = penalty;
        this.fallbacks = fallbacks;
    }

    @Override
    public List<Constraint> rows(Patch patch, int axis) {
        return CompatibilityRows.of(patch, axis, 0);
    }

    @Override
    public GhostRule close(Patch patch) {
        return system(patch).rule(new FaceAlgebra());
    }

    LocalSystem system(Patch patch) {
        int wall = patch.walls().get(0);
        // The nodes on a Dirichlet wall already hold the condition itself.
        List<Constraint> rows =
                CompatibilityRows.of(patch, wall, 1 - patch.condition(wall).order());
        LocalSystem system = new LocalSystem(patch, rows, new int[patch.dimension()]);
        system.penaliseHighDegrees(penalty * patch.skewness());
        return system;
    }

    @Override
    public List<FaceClosure> alternatives() {
        return fallbacks.stream()
                .<FaceClosure>map(other -> new CompatibilityClosure(other, List.of()))
                .toList();
    }
}
