package org.lcbc.schemes.operators;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Operator;
import org.lcbc.api.OperatorPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A multiple of the Laplacian. */
public final class Laplacian implements OperatorPlugin {
    private static final Parameter<Field> COEFFICIENT = Parameter.field(
                    "coefficient", "the diffusivity, or the square of the wave speed")
            .orElse(Field.ONE);

    @Override
    public String name() {
        return "laplacian";
    }

    @Override
    public String description() {
        return "coefficient*laplacian(u) + f";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(COEFFICIENT, GeneralOperator.SOURCE);
    }

    @Override
    public Operator create(Context context) {
        return Operator.zero().plusLaplacian(context.get(COEFFICIENT)).plusSource(context.get(GeneralOperator.SOURCE));
    }
}
