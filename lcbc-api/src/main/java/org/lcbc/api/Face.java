package org.lcbc.api;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One end of one axis of the grid. There is one instance per face. */
public final class Face {
    private static final List<String> NAMES = List.of("left", "right", "bottom", "top", "back", "front");
    private static final List<Face> ALL =
            IntStream.range(0, 6).mapToObj(Face::new).toList();

    private final int index;

    private Face(int index) {
        this.index = index;
    }

    /** The low or the high end of axis 0, 1 or 2. */
    public static Face of(int axis, boolean high) {
        return ALL.get(2 * Objects.checkIndex(axis, 3) + (high ? 1 : 0));
    }

    /** The face called left, right, bottom, top, back or front. */
    public static Face named(String name) {
        if (!NAMES.contains(name)) {
            throw new InputException("There is no face '" + name + "'. Use one of " + String.join(", ", NAMES) + ".");
        }
        return ALL.get(NAMES.indexOf(name));
    }

    /** The faces of a grid of this dimension, in the order of {@link #index()}. */
    public static List<Face> all(int dimension) {
        return ALL.subList(0, 2 * dimension);
    }

    /** The axis that ends here. */
    public int axis() {
        return index / 2;
    }

    /** Whether the unit coordinate is 1 here, not 0. */
    public boolean isHigh() {
        return index % 2 == 1;
    }

    /** Twice the axis, plus one at the high end. */
    public int index() {
        return index;
    }

    /** The name as a problem file spells it. */
    @Override
    public String toString() {
        return NAMES.get(index);
    }
}
