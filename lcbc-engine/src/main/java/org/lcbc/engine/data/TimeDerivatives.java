package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lcbc.api.field.Field;

/** The time derivatives of a field, each formed on first use, and something compiled from each. */
public final class TimeDerivatives<T> {
    private final List<Field> fields;
    private final Map<Integer, T> compiled = new HashMap<>();
    private final Function<Field, T> compiler;

    public TimeDerivatives(Field field, Function<Field, T> compiler) {
        this(new ArrayList<>(List.of(field)), compiler);
    }

    private TimeDerivatives(List<Field> fields, Function<Field, T> compiler) {
        this.fields = fields;
        this.compiler = compiler;
    }

    /** The same derivatives, which are formed once for both. */
    public <U> TimeDerivatives<U> compiledBy(Function<Field, U> other) {
        return new TimeDerivatives<>(fields, other);
    }

    public Field field(int order) {
        synchronized (fields) {
            while (fields.size() <= order) {
                fields.add(fields.get(fields.size() - 1).timeDerivative());
            }
            return fields.get(order);
        }
    }

    public synchronized T get(int order) {
        return compiled.computeIfAbsent(order, k -> compiler.apply(field(k)));
    }
}
