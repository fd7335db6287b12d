package org.lcbc.mappings;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;

/** A {@link Disc} that is drawn out along z. */
public final class Cylinder implements MappingPlugin {
    @Override
    public String name() {
        return "cylinder";
    }

    @Override
    public String description() {
        return "A whole cylinder along z, of five blocks; cells count outward, along a quarter of the rim, and along z";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Disc.RADIUS, Ranges.Z);
    }

    @Override
    public Mapping create(Context context) {
        return Disc.of(context.get(Disc.RADIUS), List.of(Ranges.along(2, context.get(Ranges.Z))));
    }
}
