package com.example;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** Newton's law of cooling: u_n = -h (u - ambient). */
public final class Convection implements BoundaryPlugin {
    private static final Parameter<Field> H = Parameter.field("h", "heat transfer coefficient over conductivity");
    private static final Parameter<Field> AMBIENT =
            Parameter.field("ambient", "temperature of the surroundings").orElse(Field.ZERO);

    @Override
    public String name() {
        return "convection";
    }

    @Override
    public String description() {
        return "u_n = -h*(u - ambient)";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(H, AMBIENT);
    }

    @Override
    public BoundaryCondition create(Context context) {
        Field h = context.get(H);
        return BoundaryCondition.zero()
                .plusNormalDerivative(Field.ONE)
                .plusValue(h)
                .equalTo(h.times(context.get(AMBIENT)));
    }
}
