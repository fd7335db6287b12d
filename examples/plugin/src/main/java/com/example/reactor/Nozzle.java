package com.example.reactor;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A channel about the x axis, of width 1 at its ends, that narrows smoothly to a throat halfway along. */
public final class Nozzle implements MappingPlugin {
    private static final Parameter<Double> LENGTH =
            Parameter.number("length", "the extent in x").orElse(3.0);
    private static final Parameter<Double> THROAT =
            Parameter.number("throat", "the width halfway along").within(0.1, 1).orElse(0.6);

    @Override
    public String name() {
        return "nozzle";
    }

    @Override
    public String description() {
        return "A channel of width 1 that narrows to a throat";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LENGTH, THROAT);
    }

    @Override
    public Mapping create(Context context) {
        Field r = Field.coordinate(0);
        Field s = Field.coordinate(1);
        Field width =
                r.times(Math.PI).sin().pow(2).times(context.get(THROAT) - 1).plus(1);
        return Mapping.of(r.times(context.get(LENGTH)), s.minus(0.5).times(width));
    }
}
