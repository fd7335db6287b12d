package org.lcbc.mappings;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;

/** A segment of the x axis. */
public final class Interval implements MappingPlugin {
    @Override
    public String name() {
        return "interval";
    }

    @Override
    public String description() {
        return "A segment of the x axis";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stretching.after(Ranges.X);
    }

    @Override
    public Mapping create(Context context) {
        return Stretching.apply(Mapping.of(Ranges.along(0, context.get(Ranges.X))), context);
    }
}
