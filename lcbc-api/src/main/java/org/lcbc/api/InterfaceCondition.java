package org.lcbc.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Field;

/**
 * What holds where two blocks meet. The flux of a block is that of its {@link Operator#flux equation}: for heat, k grad u. Fields
 * may depend on position and time, and on {@link Field#normal}, which points from the first block into the second. They may hold
 * the values {@link #first()} and {@link #second()}; {@link Field#unknown()} is their mean. Immutable.
 */
public final class InterfaceCondition {
    private final @Nullable Field flow;
    private final Field source;

    private InterfaceCondition(@Nullable Field flow, Field source) {
        this.flow = flow;
        this.source = source;
    }

    /** u and the flux are continuous. */
    public static InterfaceCondition continuous() {
        return new InterfaceCondition(null, Field.ZERO);
    }

    /** u may jump, and so much flows from the first block into the second, for each unit of area. It should rise with the first value. */
    public static InterfaceCondition transfer(Field flow) {
        return new InterfaceCondition(flow, Field.ZERO);
    }

    /** The unknown on the side of the first block. */
    public static Field first() {
        return first("");
    }

    /** The same for an unknown of a system. */
    public static Field first(String unknown) {
        return Field.unknown("<" + unknown);
    }

    /** The unknown on the side of the second block. */
    public static Field second() {
        return second("");
    }

    /** The same for an unknown of a system. */
    public static Field second(String unknown) {
        return Field.unknown(">" + unknown);
    }

    /** This, with so much more made in the interface for each unit of area. Where u may jump, each side gets half. */
    public InterfaceCondition plusSource(Field more) {
        return new InterfaceCondition(flow, source.plus(more));
    }

    /** What {@link #transfer} was given; absent if u is continuous. */
    public Optional<Field> flow() {
        return Optional.ofNullable(flow);
    }

    /** What is made in the interface. */
    public Field source() {
        return source;
    }
}
