package org.lcbc.face;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;

/** The default face closure. */
public final class DefaultFace implements FaceClosurePlugin {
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
        return "compatibility conditions, by least squares on skewed grids";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PENALTY);
    }

    @Override
    public FaceClosure create(Context context) {
        return context.find(PENALTY)
                .map(penalty -> new CompatibilityClosure(penalty, List.of()))
                .orElse(new CompatibilityClosure(0.1, List.of(1.0, 0.01)));
    }
}
