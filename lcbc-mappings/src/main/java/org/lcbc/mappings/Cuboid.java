package org.lcbc.mappings;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;

/** A box with edges along the axes. */
public final class Cuboid implements MappingPlugin {
    @Override
    public String name() {
        return "box";
    }

    @Override
    public String description() {
        return "A box with edges along the axes";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stretching.after(Ranges.X, Ranges.Y, Ranges.Z);
    }

    @Override
    public Mapping create(Context context) {
        Mapping box = Mapping.of(
                Ranges.along(0, context.get(Ranges.X)),
                Ranges.along(1, context.get(Ranges.Y)),
                Ranges.along(2, context.get(Ranges.Z)));
        return Stretching.apply(box, context);
    }
}
