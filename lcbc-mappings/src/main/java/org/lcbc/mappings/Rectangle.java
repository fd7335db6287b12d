package org.lcbc.mappings;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;

/** A rectangle with sides along the axes. */
public final class Rectangle implements MappingPlugin {
    @Override
    public String name() {
        return "rectangle";
    }

    @Override
    public String description() {
        return "A rectangle with sides along the axes";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stretching.after(Ranges.X, Ranges.Y);
    }

    @Override
    public Mapping create(Context context) {
        return Stretching.apply(
                Mapping.of(Ranges.along(0, context.get(Ranges.X)), Ranges.along(1, context.get(Ranges.Y))), context);
    }
}
