package org.lcbc.face;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** u = g. */
public final class Dirichlet implements BoundaryPlugin {
    @Override
    public String name() {
        return "dirichlet";
    }

    @Override
    public String description() {
        return "u = value";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(GeneralCondition.VALUE);
    }

    @Override
    public BoundaryCondition create(Context context) {
        return GeneralCondition.robin(Field.ONE, Field.ZERO, context);
    }
}
