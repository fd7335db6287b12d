package org.lcbc.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The dimensions, orders and equation kinds that a plugin supports. Immutable.
 *
 * <p>These speak of one linear equation with conditions free of time derivatives. Anything beyond that, such as a system
 * or a nonlinear term, will need a declaration of its own, so a plugin never meets a problem that it was not written for.
 */
public final class Capabilities {
    private static final Capabilities ALL = new Capabilities(List.of(), List.of(), List.of());

    // An empty list restricts nothing.
    private final List<Integer> dimensions;
    private final List<Integer> orders;
    private final List<EquationKind> kinds;

    private Capabilities(List<Integer> dimensions, List<Integer> orders, List<EquationKind> kinds) {
        this.dimensions = dimensions;
        this.orders = orders;
        this.kinds = kinds;
    }

    /** No restriction. */
    public static Capabilities all() {
        return ALL;
    }

    /** These, in the given dimensions only. */
    public Capabilities onlyDimensions(int... supported) {
        return new Capabilities(Arrays.stream(supported).boxed().toList(), orders, kinds);
    }

    /** These, at the given orders only. */
    public Capabilities onlyOrders(int... supported) {
        return new Capabilities(dimensions, Arrays.stream(supported).boxed().toList(), kinds);
    }

    /** These, for the given kinds of equation only. */
    public Capabilities onlyKinds(EquationKind... supported) {
        return new Capabilities(dimensions, orders, List.of(supported));
    }

    /** Whether a dimension is supported. */
    public boolean supportsDimension(int dimension) {
        return dimensions.isEmpty() || dimensions.contains(dimension);
    }

    /** Whether an order is supported. */
    public boolean supportsOrder(int order) {
        return orders.isEmpty() || orders.contains(order);
    }

    /** Whether a kind of equation is supported. */
    public boolean supportsKind(EquationKind kind) {
        return kinds.isEmpty() || kinds.contains(kind);
    }

    /** The restrictions in words; empty if there are none. */
    @Override
    public String toString() {
        return Stream.of(words("dimension", dimensions), words("order", orders), words("kind", kinds))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining("; "));
    }

    private static String words(String what, List<?> values) {
        return values.isEmpty()
                ? ""
                : values.stream().map(String::valueOf).collect(Collectors.joining(", ", what + " ", ""));
    }
}
