package org.lcbc.corner;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.LocalSystem;

/** The most robust corner closure, by name. */
public final class FittedCorner implements CornerClosurePlugin {
    private static final Parameter<Integer> EXTRA = Parameter.integer("extra", "lines of nodes beyond half the order")
            .orElse(1)
            .within(0, 4);

    @Override
    public String name() {
        return "fitted";
    }

    @Override
    public String description() {
        return "the rows of all faces on a fitted polynomial: less accurate, and stable on very skewed grids";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EXTRA);
    }

    @Override
    public CornerClosure create(Context context) {
        return closure(context.get(EXTRA));
    }

    static CornerClosure closure(int extraLines) {
        return (patch, rows) ->
                LocalSystem.fitting(patch, rows, patch.halfWidth() + extraLines).rule(LeastSquaresCorner.ALGEBRA);
    }
}
