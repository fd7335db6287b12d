package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;

/** The settings in which a plugin is tried, from what it declares. Lists are in the order of preference. */
final class Coverage {
    private static final List<Integer> ORDERS = List.of(4, 2, 6, 8);

    private final List<Integer> allDimensions;
    private final List<EquationKind> allKinds;
    private final List<Integer> dimensions;
    private final List<Integer> orders;
    private final List<EquationKind> kinds;

    /** The dimensions and kinds are all that a problem could ask of such a plugin. */
    Coverage(Capabilities declared, List<Integer> allDimensions, List<EquationKind> allKinds) {
        this.allDimensions = allDimensions;
        this.allKinds = allKinds;
        dimensions = allDimensions.stream().filter(declared::supportsDimension).toList();
        orders = ORDERS.stream().filter(declared::supportsOrder).toList();
        kinds = allKinds.stream().filter(declared::supportsKind).toList();
        assertFalse(
                dimensions.isEmpty() || orders.isEmpty() || kinds.isEmpty(),
                "No problem could use a plugin that declares only " + declared + ".");
    }

    /** The setting for checks that need only one. */
    Context usual() {
        return usual(dimensions.get(0), kinds.get(0));
    }

    /** One setting for each dimension. */
    List<Context> eachDimension() {
        return dimensions.stream()
                .map(dimension -> usual(dimension, kinds.get(0)))
                .toList();
    }

    /** One setting for each kind. */
    List<Context> eachKind() {
        return kinds.stream().map(kind -> usual(dimensions.get(0), kind)).toList();
    }

    /** Every dimension at every order, but three at the lowest only. */
    List<Context> eachOrder(EquationKind kind) {
        List<Context> settings = new ArrayList<>();
        for (int dimension : dimensions) {
            for (int order : dimension == 3 ? List.of(Collections.min(orders)) : orders) {
                settings.add(Context.of(dimension, order, kind));
            }
        }
        return settings;
    }

    /** Every dimension and order for one kind, and each other kind once. */
    List<Context> supported() {
        return Stream.concat(
                        eachOrder(kinds.get(0)).stream(), eachKind().stream().skip(1))
                .toList();
    }

    /** A setting of two dimensions or more, if there is one. */
    Optional<Context> withCorners() {
        return eachDimension().stream()
                .filter(setting -> setting.dimension() > 1)
                .findFirst();
    }

    /** The usual setting with one thing changed to what is not declared, in every way. */
    List<Context> unsupported() {
        Context usual = usual();
        List<Context> settings = new ArrayList<>();
        allDimensions.stream()
                .filter(dimension -> !dimensions.contains(dimension))
                .forEach(dimension -> settings.add(Context.of(dimension, usual.order(), usual.kind())));
        ORDERS.stream()
                .filter(order -> !orders.contains(order))
                .forEach(order -> settings.add(Context.of(usual.dimension(), order, usual.kind())));
        allKinds.stream()
                .filter(kind -> !kinds.contains(kind))
                .forEach(kind -> settings.add(Context.of(usual.dimension(), usual.order(), kind)));
        return settings;
    }

    private Context usual(int dimension, EquationKind kind) {
        return Context.of(dimension, dimension == 3 ? Collections.min(orders) : orders.get(0), kind);
    }
}
