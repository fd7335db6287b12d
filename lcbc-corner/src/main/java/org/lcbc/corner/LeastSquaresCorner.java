package org.lcbc.corner;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.LocalSystem;
import org.lcbc.api.closure.Patch;

/**
 * The default closure of edges and corners. The polynomial matches every node in the domain, and obeys the rows of all
 * walls by least squares. That needs no table of cases, so it serves any conditions in any dimension.
 */
public final class LeastSquaresCorner implements CornerClosurePlugin {
    private static final Parameter<Double> PENALTY = Parameter.number(
                    "penalty", "the weight, per unit of skewness, on terms of high degree; if left out, chosen for stability")
            .optional()
            .within(0, 1000);

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "the rows of all faces that meet, by least squares";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PENALTY);
    }

    @Override
    public CornerClosure create(Context context) {
        return context.find(PENALTY)
                .map(penalty -> new Fit(penalty, List.of()))
                .orElse(new Fit(0.1, List.of(new Fit(1, List.of()), new Fit(0.01, List.of()))));
    }

    private record Fit(double penalty, List<CornerClosure> alternatives) implements CornerClosure {
        @Override
        public GhostRule close(Patch patch, List<Constraint> rows) {
            LocalSystem system = new LocalSystem(patch, rows, new int[patch.dimension()]);
            system.penaliseHighDegrees(penalty * patch.skewness());
            return system.rule(new CornerAlgebra("Use more cells, cells that are closer to square, or a lower order."));
        }
    }
}
