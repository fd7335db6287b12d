package org.lcbc.schemes.operators;

import java.util.Collections;
import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.OperatorPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** Transport with diffusion and a linear reaction. */
public final class AdvectionDiffusionReaction implements OperatorPlugin {
    private static final Parameter<Field> DIFFUSIVITY =
            Parameter.field("diffusivity", "the diffusivity").orElse(Field.ONE);
    private static final Parameter<List<Field>> VELOCITY =
            Parameter.fields("velocity", "one component per axis").optional();
    private static final Parameter<Field> REACTION =
            Parameter.field("reaction", "the rate of growth").orElse(Field.ZERO);

    @Override
    public String name() {
        return "advection-diffusion-reaction";
    }

    @Override
    public String description() {
        return "div(diffusivity*grad(u)) - velocity . grad(u) + reaction*u + f";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DIFFUSIVITY, VELOCITY, REACTION, GeneralOperator.SOURCE);
    }

    @Override
    public Operator create(Context context) {
        List<Field> velocity = context.find(VELOCITY).orElse(Collections.nCopies(context.dimension(), Field.ZERO));
        if (velocity.size() != context.dimension()) {
            throw new InputException("'velocity' has " + velocity.size() + " components. Give " + context.dimension()
                    + ", one per axis.");
        }
        Operator operator = Operator.zero()
                .plusDiffusion(context.get(DIFFUSIVITY))
                .plusValue(context.get(REACTION))
                .plusSource(context.get(GeneralOperator.SOURCE));
        for (int axis = 0; axis < velocity.size(); axis++) {
            operator = operator.plusDerivative(axis, velocity.get(axis).negate());
        }
        return operator;
    }
}
