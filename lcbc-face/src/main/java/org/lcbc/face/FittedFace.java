package org.lcbc.face;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;

/** The most robust face closure, by name. */
public final class FittedFace implements FaceClosurePlugin {
    private static final Parameter<Integer> EXTRA = Parameter.integer("extra", "lines of nodes beyond half the order")
            .orElse(1)
            .within(0, 4);

    @Override
    public String name() {
        return "fitted";
    }

    @Override
    public String description() {
        return "compatibility conditions on a fitted polynomial: less accurate, and stable on very skewed grids";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EXTRA);
    }

    @Override
    public FaceClosure create(Context context) {
        return new CompatibilityClosure(patch -> CompatibilityClosure.fitting(patch, context.get(EXTRA)));
    }
}
