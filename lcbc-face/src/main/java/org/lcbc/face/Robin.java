package org.lcbc.face;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** a u + b u_n = g. */
public final class Robin implements BoundaryPlugin {
    private static final Parameter<Field> A = Parameter.field("a", "the coefficient of u");
    private static final Parameter<Field> B =
            Parameter.field("b", "the coefficient of u_n").orElse(Field.ONE);

    @Override
    public String name() {
        return "robin";
    }

    @Override
    public String description() {
        return "a*u + b*u_n = value";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(A, B, GeneralCondition.VALUE);
    }

    @Override
    public BoundaryCondition create(Context context) {
        return GeneralCondition.robin(context.get(A), context.get(B), context);
    }
}
