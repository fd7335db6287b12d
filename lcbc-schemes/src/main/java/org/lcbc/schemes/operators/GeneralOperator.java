package org.lcbc.schemes.operators;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.OperatorPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** The general second-order operator, which every equation formula becomes. */
public final class GeneralOperator implements OperatorPlugin {
    static final Parameter<Field> SOURCE = Parameter.field("f", "the source").orElse(Field.ZERO);
    private static final Parameter<Field> VALUE = coefficient("c0", "u");

    private static Parameter<Field> coefficient(String name, String term) {
        return Parameter.field(name, "the coefficient of " + term).orElse(Field.ZERO);
    }

    private static Parameter<Field> first(int i) {
        return coefficient("c" + (i + 1), "u_" + "xyz".charAt(i));
    }

    private static Parameter<Field> second(int i, int j) {
        String term = "u_" + "xyz".charAt(i) + "xyz".charAt(j);
        return coefficient("c" + (i + 1) + (j + 1), i == j ? term : "2*" + term);
    }

    @Override
    public String name() {
        return "general";
    }

    @Override
    public String description() {
        return "c11*u_xx + 2*c12*u_xy + c22*u_yy + ... + c1*u_x + ... + c0*u + f";
    }

    @Override
    public List<Parameter<?>> parameters() {
        List<Parameter<?>> all = new ArrayList<>();
        for (int j = 0; j < 3; j++) {
            for (int i = 0; i <= j; i++) {
                all.add(second(i, j));
            }
        }
        all.addAll(List.of(first(0), first(1), first(2), VALUE, SOURCE));
        return all;
    }

    @Override
    public Operator create(Context context) {
        Operator operator = Operator.zero().plusValue(context.get(VALUE)).plusSource(context.get(SOURCE));
        for (int j = 0; j < 3; j++) {
            operator = operator.plusDerivative(j, read(first(j), j, context));
            for (int i = 0; i <= j; i++) {
                operator = operator.plusSecondDerivative(
                        i, j, read(second(i, j), j, context).times(i == j ? 1 : 2));
            }
        }
        return operator;
    }

    private static Field read(Parameter<Field> parameter, int axis, Context context) {
        Field coefficient = context.get(parameter);
        if (axis >= context.dimension() && !coefficient.isZero()) {
            throw new InputException(
                    "'" + parameter.name() + "' has no meaning in " + context.dimension() + "D. Leave it out.");
        }
        return coefficient;
    }
}
