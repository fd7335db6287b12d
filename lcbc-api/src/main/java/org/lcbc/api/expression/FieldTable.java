package org.lcbc.api.expression;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Field;

/** A value for each of some fields. A walk meets mostly new fields, for which the JVM would take longer to draw an identity hash than the walk takes. */
public final class FieldTable<T> {
    private @Nullable Field[] keys = new Field[32];

    /** Beside each key, the number of its value. */
    private int[] numbers = new int[keys.length];

    private final List<T> values = new ArrayList<>();

    public @Nullable T get(Field field) {
        int slot = slot(field);
        return keys[slot] == null ? null : values.get(numbers[slot]);
    }

    /** The field must have no value yet. */
    public void put(Field field, T value) {
        if (2 * values.size() >= keys.length) {
            @Nullable Field[] known = keys;
            int[] theirs = numbers;
            keys = new Field[4 * known.length];
            numbers = new int[keys.length];
            for (int k = 0; k < known.length; k++) {
                Field key = known[k];
                if (key != null) {
                    place(key, theirs[k]);
                }
            }
        }
        place(field, values.size());
        values.add(value);
    }

    private void place(Field field, int number) {
        int slot = slot(field);
        keys[slot] = field;
        numbers[slot] = number;
    }

    @SuppressWarnings("ReferenceEquality") // Fields are equal only if they are the same.
    private int slot(Field field) {
        int mask = keys.length - 1;
        int slot = field.hashCode() & mask;
        while (keys[slot] != null && keys[slot] != field) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
