package org.lcbc.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lcbc.api.field.Field;

/**
 * A smooth, one-to-one map from the unit interval, square or cube onto the domain, of either orientation. The framework
 * derives the metrics. Immutable.
 */
public final class Mapping {
    private final List<Field> coordinates;
    private final int periodic;

    private final Map<String, Mapping> blocks;
    private final List<Integer> cellsTaken;

    private Mapping(List<Field> coordinates, int periodic, Map<String, Mapping> blocks, List<Integer> cellsTaken) {
        this.blocks = blocks;
        this.cellsTaken = cellsTaken;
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
        return new Mapping(List.of(coordinates), 0, Map.of(), List.of(0, 1, 2));
    }

    /**
     * A domain of several blocks, by names of letters, digits and _. Faces that coincide are joined, and the others take the conditions
     * of their own names. The methods of the result, except {@link #blocks}, speak of the first block.
     */
    public static Mapping ofBlocks(Map<String, Mapping> blocks) {
        Mapping first = blocks.values().stream()
                .findFirst()
                .orElseThrow(() -> new InputException("A domain needs at least one block."));
        blocks.forEach((name, block) -> {
            if (!name.matches("\\w{1,32}") || block.dimension() != first.dimension() || !block.blocks.isEmpty()) {
                throw new InputException(
                        "The block '" + name
                                + "' needs a name of letters, digits and _, the dimension of the others, and no blocks of its own.");
            }
        });
        return new Mapping(
                first.coordinates,
                first.periodic,
                Collections.unmodifiableMap(new LinkedHashMap<>(blocks)),
                first.cellsTaken);
    }

    /** This block, with each axis taking the entry of a problem's {@code cells} that has the given number, in place of its own. */
    public Mapping takingCells(int... entries) {
        if (entries.length != dimension()) {
            throw new IllegalArgumentException("Give one entry for each of the " + dimension() + " axes");
        }
        return new Mapping(
                coordinates,
                periodic,
                blocks,
                Arrays.stream(entries)
                        .mapToObj(entry -> Objects.checkIndex(entry, entries.length))
                        .toList());
    }

    /** The entry of a problem's {@code cells} that an axis takes. */
    public int cellsTaken(int axis) {
        return cellsTaken.get(axis);
    }

    /** What {@link #ofBlocks} was given; empty for a domain that is one block. */
    public Map<String, Mapping> blocks() {
        return blocks;
    }

    /** This mapping with the ends of an axis joined. */
    public Mapping withPeriodic(int axis) {
        return new Mapping(coordinates, periodic | (1 << Objects.checkIndex(axis, dimension())), blocks, cellsTaken);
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
