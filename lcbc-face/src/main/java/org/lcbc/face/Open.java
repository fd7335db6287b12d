package org.lcbc.face;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Parameter;

/** No wall: waves run on into a perfectly matched layer. */
public final class Open implements BoundaryPlugin {
    private static final Parameter<Integer> CELLS = Parameter.integer(
                    "cells", "the thickness of the layer; if left out, from the size of the grid")
            .within(8, 1000)
            .optional();

    @Override
    public String name() {
        return "open";
    }

    @Override
    public String description() {
        return "lets waves leave at any angle, into an absorbing layer beyond the face";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CELLS);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.WAVE);
    }

    @Override
    public BoundaryCondition create(Context context) {
        return BoundaryCondition.open(context.find(CELLS).orElse(0));
    }
}
