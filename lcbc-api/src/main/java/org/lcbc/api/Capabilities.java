package org.lcbc.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The dimensions, orders and equation kinds that a plugin supports. Immutable.
 *
 * <p>A method meets an equation that is nonlinear, changes in time or is one of a system only if it declares
 * {@link #withGeneralSystems}, and an integrator needs the same for walls that are not plain. So it never meets a problem that
 * it was not written for.
 */
public final class Capabilities {
    private static final Capabilities ALL =
            new Capabilities(List.of(), List.of(), List.of(), false, false, false, false);

    // An empty list restricts nothing.
    private final List<Integer> dimensions;
    private final List<Integer> orders;
    private final List<EquationKind> kinds;
    private final boolean general;
    private final boolean ranks;
    private final boolean linearWaves;
    private final boolean constraints;

    private Capabilities(
            List<Integer> dimensions,
            List<Integer> orders,
            List<EquationKind> kinds,
            boolean general,
            boolean ranks,
            boolean linearWaves,
            boolean constraints) {
        this.constraints = constraints;
        this.linearWaves = linearWaves;
        this.ranks = ranks;
        this.general = general;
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
        return new Capabilities(
                Arrays.stream(supported).boxed().toList(), orders, kinds, general, ranks, linearWaves, constraints);
    }

    /** These, at the given orders only. */
    public Capabilities onlyOrders(int... supported) {
        return new Capabilities(
                dimensions, Arrays.stream(supported).boxed().toList(), kinds, general, ranks, linearWaves, constraints);
    }

    /** These, for the given kinds of equation only. */
    public Capabilities onlyKinds(EquationKind... supported) {
        return new Capabilities(dimensions, orders, List.of(supported), general, ranks, linearWaves, constraints);
    }

    /** These, for an integrator, solver, kernel or closure that also serves the systems that {@code SemiDiscreteSystem.isGeneral()} describes. */
    public Capabilities withGeneralSystems() {
        return new Capabilities(dimensions, orders, kinds, true, ranks, linearWaves, constraints);
    }

    /** These, for an integrator, solver or kernel that also works where each of several ranks holds a piece of the grid. An integrator or kernel that does not say so is tried first, and such a solver is refused. */
    public Capabilities withRanks() {
        return new Capabilities(dimensions, orders, kinds, general, true, linearWaves, constraints);
    }

    /** These, for an integrator that serves the general systems which have a {@code SemiDiscreteSystem.linearWave()}. */
    public Capabilities withLinearWaves() {
        return new Capabilities(dimensions, orders, kinds, general, ranks, true, constraints);
    }

    /**
     * These, for an integrator of general systems that also serves variables with constraints, as a pressure drop for a given flow. It must take
     * each new state from {@code shifted} solves, as a stiffly accurate method does: no rate can give such a variable.
     */
    public Capabilities withConstraints() {
        return new Capabilities(dimensions, orders, kinds, general, ranks, linearWaves, true);
    }

    /** Whether variables with constraints are supported. */
    public boolean supportsConstraints() {
        return constraints;
    }

    /** Whether linear waves are supported beyond the stencil form. */
    public boolean supportsLinearWaves() {
        return linearWaves;
    }

    /** Whether several ranks are known to be supported. */
    public boolean supportsRanks() {
        return ranks;
    }

    /** Whether general systems are supported. */
    public boolean supportsGeneralSystems() {
        return general;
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
