package org.lcbc.mappings;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A domain whose physical coordinates are given as functions of the unit coordinates. */
public final class FormulaMapping implements MappingPlugin {
    private static final Parameter<Field> X = Parameter.unitField("x", "x as a formula in r, s and w");
    private static final Parameter<Field> Y =
            Parameter.unitField("y", "y, for two or three dimensions").optional();
    private static final Parameter<Field> Z =
            Parameter.unitField("z", "z, for three dimensions").optional();

    @Override
    public String name() {
        return "formula";
    }

    @Override
    public String description() {
        return "x, y and z as formulas in the unit coordinates r, s and w";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stretching.after(X, Y, Z);
    }

    @Override
    public Mapping create(Context context) {
        if (context.find(Z).isPresent() && context.find(Y).isEmpty()) {
            throw new InputException("The domain has z but no y. Add y, or rename z to y.");
        }
        List<Field> coordinates = new ArrayList<>(List.of(context.get(X)));
        context.find(Y).ifPresent(coordinates::add);
        context.find(Z).ifPresent(coordinates::add);
        return Stretching.apply(Mapping.of(coordinates.toArray(new Field[0])), context);
    }
}
