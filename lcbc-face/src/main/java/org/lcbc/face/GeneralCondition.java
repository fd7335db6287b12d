package org.lcbc.face;

import java.util.List;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** The general first-order condition, which every boundary formula becomes. */
public final class GeneralCondition implements BoundaryPlugin {
    static final Parameter<Field> VALUE = Parameter.field("value", "the data g; if left out, from the exact solution")
            .optional();
    private static final Parameter<Field> A = coefficient("a", "u");
    private static final Parameter<Field> B = coefficient("b", "u_n");
    private static final List<Parameter<Field>> GRADIENT =
            List.of(coefficient("bx", "u_x"), coefficient("by", "u_y"), coefficient("bz", "u_z"));

    private static Parameter<Field> coefficient(String name, String term) {
        return Parameter.field(name, "the coefficient of " + term).orElse(Field.ZERO);
    }

    /** a u + b u_n = value. */
    static BoundaryCondition robin(Field a, Field b, Context context) {
        BoundaryCondition condition = BoundaryCondition.zero().plusValue(a).plusNormalDerivative(b);
        return context.find(VALUE).map(condition::equalTo).orElse(condition);
    }

    @Override
    public String name() {
        return "general";
    }

    @Override
    public String description() {
        return "a*u + b*u_n + bx*u_x + by*u_y + bz*u_z = value";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(A, B, GRADIENT.get(0), GRADIENT.get(1), GRADIENT.get(2), VALUE);
    }

    @Override
    public BoundaryCondition create(Context context) {
        BoundaryCondition condition = robin(context.get(A), context.get(B), context);
        for (int axis = 0; axis < GRADIENT.size(); axis++) {
            Field coefficient = context.get(GRADIENT.get(axis));
            if (axis >= context.dimension() && !coefficient.isZero()) {
                throw new InputException("'" + GRADIENT.get(axis).name() + "' has no meaning in " + context.dimension()
                        + "D. Leave it out.");
            }
            condition = condition.plusDerivative(axis, coefficient);
        }
        return condition;
    }
}
