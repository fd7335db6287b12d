package org.lcbc.face;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.InterfacePlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** The interface that blocks have unless a problem names another. */
public final class PerfectContact implements InterfacePlugin {
    static final Parameter<Field> SOURCE = Parameter.field(
                    "source", "what is made in the interface, for each unit of area")
            .orElse(Field.ZERO);

    @Override
    public String name() {
        return "perfect";
    }

    @Override
    public String description() {
        return "u and the flux are continuous";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SOURCE);
    }

    @Override
    public InterfaceCondition create(Context context) {
        return InterfaceCondition.continuous().plusSource(context.get(SOURCE));
    }
}
