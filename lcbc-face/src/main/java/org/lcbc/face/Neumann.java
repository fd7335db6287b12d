package org.lcbc.face;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** u_n = g. */
public final class Neumann implements BoundaryPlugin {
    @Override
    public String name() {
        return "neumann";
    }

    @Override
    public String description() {
        return "u_n = value, along the outward unit normal";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(GeneralCondition.VALUE);
    }

    @Override
    public BoundaryCondition create(Context context) {
        return GeneralCondition.robin(Field.ZERO, Field.ONE, context);
    }
}
