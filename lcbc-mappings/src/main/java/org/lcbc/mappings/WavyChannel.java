package org.lcbc.mappings;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A channel of constant height between sinusoidal walls: y = y1 + (y2 - y1) s + amplitude sin(2 pi waves r). */
public final class WavyChannel implements MappingPlugin {
    private static final Parameter<List<Double>> X = Ranges.of("x", "x at the left and right faces", -1, 1);
    private static final Parameter<List<Double>> Y =
            Ranges.of("y", "y about which the bottom and top walls wave", -1, 1);
    private static final Parameter<Double> AMPLITUDE =
            Parameter.number("amplitude", "greatest displacement of the walls").orElse(0.1);
    private static final Parameter<Double> WAVES =
            Parameter.number("waves", "number of wavelengths along the channel").orElse(1.0);

    @Override
    public String name() {
        return "wavy-channel";
    }

    @Override
    public String description() {
        return "A channel of constant height between sinusoidal walls";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stretching.after(X, Y, AMPLITUDE, WAVES);
    }

    @Override
    public Mapping create(Context context) {
        Field wall = Field.coordinate(0)
                .times(2 * Math.PI * context.get(WAVES))
                .sin()
                .times(context.get(AMPLITUDE));
        return Stretching.apply(
                Mapping.of(
                        Ranges.along(0, context.get(X)),
                        Ranges.along(1, context.get(Y)).plus(wall)),
                context);
    }
}
