package org.lcbc.api;

import java.util.List;
import java.util.Objects;
import org.lcbc.api.field.Field;

/**
 * A smooth, one-to-one map from the unit interval, square or cube onto the domain, of either orientation. The framework
 * derives the metrics. Immutable.
 */
public final class Mapping {
    private final List<Field> coordinates;
    private final int periodic;

    private Mapping(List<Field> coordinates, int periodic) {
        this.coordinates = coordinates;
        this.periodic = periodic;
    }

    /** The mapping with one to three physical coordinates, as fields of the unit coordinates. */
    public static Mapping of(Field... coordinates) {
        if (coordinates.length < 1 || coordinates.length > 3) {
            throw new InputException("A mapping has 1 to 3 coordinates, not " + coordinates.length + ".");
        }
        for (Field coordinate : coordinates) {
            if (coordinate.dependsOnTime() || coordinate.dependsOnNormal()) {
                throw new InputException("A domain cannot depend on t or the normal. Use the unit coordinates only.");
            }
        }
        return new Mapping(List.of(coordinates), 0);
    }

    /** This mapping with the ends of an axis joined. */
    public Mapping withPeriodic(int axis) {
        return new Mapping(coordinates, periodic | (1 << Objects.checkIndex(axis, dimension())));
    }

    /** The number of axes. */
    public int dimension() {
        return coordinates.size();
    }

    /** The physical coordinates. */
    public List<Field> coordinates() {
        return coordinates;
    }

    /** Whether the ends of an axis are joined. */
    public boolean isPeriodic(int axis) {
        return (periodic & (1 << axis)) != 0;
    }
}
