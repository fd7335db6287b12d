package org.lcbc.face;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.InterfacePlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** An interface with a resistance. */
public final class Contact implements InterfacePlugin {
    private static final Parameter<Field> CONDUCTANCE = Parameter.field(
                    "conductance", "the flux for each unit of the jump in u")
            .within(0, Double.POSITIVE_INFINITY);

    @Override
    public String name() {
        return "contact";
    }

    @Override
    public String description() {
        return "The flux is continuous, and is conductance times the jump in u";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CONDUCTANCE, PerfectContact.SOURCE);
    }

    @Override
    public InterfaceCondition create(Context context) {
        Field jump = InterfaceCondition.first().minus(InterfaceCondition.second());
        return InterfaceCondition.transfer(context.get(CONDUCTANCE).times(jump))
                .plusSource(context.get(PerfectContact.SOURCE));
    }
}
