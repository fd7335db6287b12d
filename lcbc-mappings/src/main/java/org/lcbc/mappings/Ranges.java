package org.lcbc.mappings;

import java.util.List;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** The ranges that domains are stated by. */
final class Ranges {
    static final Parameter<List<Double>> X = of("x", "x at the left and right faces", 0, 1);
    static final Parameter<List<Double>> Y = of("y", "y at the bottom and top faces", 0, 1);
    static final Parameter<List<Double>> Z = of("z", "z at the back and front faces", 0, 1);

    private Ranges() {}

    static Parameter<List<Double>> of(String name, String description, double from, double to) {
        return Parameter.range(name, description).orElse(List.of(from, to));
    }

    /** The affine function of one unit coordinate that runs through a range. */
    static Field along(int axis, List<Double> range) {
        return Field.coordinate(axis).times(range.get(1) - range.get(0)).plus(range.get(0));
    }
}
