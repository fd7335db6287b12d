package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.model.Model;

/** Maps a condition that is not plain to its {@link ShortCondition}. */
public final class ShortMapping {
    private static final Symbol U = Symbol.unknown();
    private static final Symbol RATE = Symbol.unknown(Window.TIME);

    /** A coefficient this small beside the largest is a zero that rounding has missed, as on an orthogonal grid. */
    private static final double ROUNDING = 1e-13;

    private final Model model;
    private final Geometry geometry;
    private final Operator physical;
    private final Face face;
    private final List<BoundaryCondition> parts;
    private final List<Field> regions;
    private final Chart chart;
    private final int q;
    private final Field equation;

    /** By the variable's symbol, before the equation has replaced anything. */
    private final Map<String, Field> rates = new HashMap<>();

    private ShortMapping(Model model, Geometry geometry, Operator physical, Face face) {
        this.model = model;
        this.geometry = geometry;
        this.physical = physical;
        this.face = face;
        BoundaryCondition condition = Objects.requireNonNull(model.conditions().get(face));
        parts = condition.parts();
        chart = geometry.chart().facing(face.axis(), face.isHigh());
        regions = condition.regions().stream().map(chart::pull).toList();
        q = model.kind().timeDerivatives();
        equation = rate(model, physical).plus(physical.source().isZero() ? Field.ZERO : ShortCondition.SOURCE.field());
    }

    /** The right side of an unknown's equation, without its source. */
    private Field rate(Model about, Operator operator) {
        Field plain = about.unknown().isQuasilinear() ? Field.ZERO : operator.applyTo(U.field(), geometry.dimension());
        return byIndex(chart.pull(plain.plus(MappedProblem.remainder(about, operator))));
    }

    /** The whole right side of another unknown's equation, as this unknown sees it. */
    private Field rateOf(Symbol other) {
        Model about = model.about(other);
        return Symbolic.substitute(
                rate(about, about.operator()).plus(chart.pull(about.operator().source())),
                symbol -> symbol.named(
                                symbol.name().isEmpty()
                                        ? other.name()
                                        : symbol.name().equals(model.name(0)) ? "" : symbol.name())
                        .field());
    }

    public static ShortCondition of(Model model, Geometry geometry, Operator physical, Face face) {
        return new ShortMapping(model, geometry, physical, face).map();
    }

    private ShortCondition map() {
        for (int k = 0; k < parts.size(); k++) {
            for (String name : parts.get(k).variables()) {
                rates.put(name(k, name), pull(k, parts.get(k).rate(name)));
            }
        }
        List<ShortCondition.Variable> variables = new ArrayList<>();
        List<ShortCondition.Part> stated = new ArrayList<>();
        Field flux = Field.ZERO;
        Field share = Field.ZERO;
        Field[] held = {Field.ZERO, Field.ZERO};
        for (int k = 0; k < parts.size(); k++) {
            BoundaryCondition part = parts.get(k);
            for (String name : part.variables()) {
                variables.add(new ShortCondition.Variable(
                        name(k, name), part.initial(name), eliminate(pull(k, part.rate(name)))));
            }
            Field residual = withoutNoise(pull(
                    k,
                    part.applyTo(U.field(), geometry.dimension())
                            .minus(part.data().orElseThrow())));
            stated.add(new ShortCondition.Part(indicator(k), residual));
            checkCoupling(residual);
            Field row = eliminate(residual);
            if (Symbolic.symbols(row).stream().anyMatch(symbol -> ShortCondition.isAcross(symbol, face))) {
                Field outward =
                        Symbolic.partial(residual, Symbol.unknown(face.axis())).times(face.isHigh() ? 1 : -1);
                flux = flux.plus(weighed(
                        k,
                        scaled(
                                row,
                                outward.isZero()
                                        ? Symbolic.partial(row, Symbol.unknown(face.axis(), face.axis()))
                                        : outward)));
            } else {
                int level = heldLevel(row);
                held[level] = held[level].plus(weighed(k, scaled(row, Symbolic.partial(row, level == 0 ? U : RATE))));
                share = share.plus(indicator(k));
            }
        }
        Set<Integer> conducting = IntStream.range(0, geometry.dimension())
                .filter(axis -> axis != face.axis()
                        && stated.stream()
                                .anyMatch(part ->
                                        Symbolic.symbols(part.residual()).contains(Symbol.unknown(axis, axis))))
                .boxed()
                .collect(Collectors.toSet());
        return new ShortCondition(
                flux, levels(held[0], held[1]), share, variables, stated, conducting, Optional.empty());
    }

    /** Another unknown is read from its nodes alone, which is accurate enough up to its first derivatives. */
    private void checkCoupling(Field residual) {
        for (Symbol symbol : Symbolic.symbols(residual)) {
            if (symbol.kind() == Symbol.Kind.UNKNOWN
                    && !symbol.isOwn()
                    && (symbol.spaceOrder() > 1 || symbol.order(Window.TIME) >= Math.max(1, q))) {
                throw refuse(
                        "This holds a higher derivative of " + symbol.name()
                                + ". At a wall, unknowns may be coupled through their values, their first derivatives in space and a wave's velocities.");
            }
        }
    }

    /** Parts that share a node are weighed against each other, so they need a common scale. */
    private Field scaled(Field row, Field lead) {
        return parts.size() == 1 || lead.isZero() ? row : row.dividedBy(lead);
    }

    /** 0 if an expression without a derivative across the wall fixes u, and 1 if it fixes u_t. */
    private int heldLevel(Field row) {
        List<Symbol> local =
                Symbolic.symbols(row).stream().filter(Symbol::isOwn).toList();
        if (local.isEmpty() || local.stream().anyMatch(symbol -> symbol.spaceOrder() > 0)) {
            throw refuse(
                    local.isEmpty()
                            ? "The condition does not hold " + model.name(0)
                                    + " on the face itself, so it says nothing there. Give it or its normal derivative a coefficient that is not zero."
                            : "The condition has derivatives along the face, but none across it. Add a term in u_n, or give u itself.");
        }
        return local.contains(RATE) ? 1 : 0;
    }

    /** A wave keeps the row of its equation on a wall that holds it. Without that it grows from order 6. */
    private List<Field> levels(Field value, Field velocity) {
        if (!value.isZero() && !velocity.isZero()) {
            throw refuse("One part of the face gives u, and another u_t. Give the same on both.");
        }
        if (q < 2 || (value.isZero() && velocity.isZero())) {
            return value.isZero() ? List.of() : List.of(value);
        }
        Field second = value.isZero() ? velocity : eliminate(value.timeDerivative());
        return List.of(value, second, eliminate(second.timeDerivative()));
    }

    /** A field of one part, with its variables under their full names and its integrals kept to that part. */
    private Field pull(int part, Field field) {
        Field named = Symbolic.substitute(field, symbol -> switch (symbol.kind()) {
            case VARIABLE -> symbol.appliedTo(Field.variable(name(part, symbol.name())));
            case DIFFUSIVITY -> diffusivity(symbol);
            default -> symbol.field();
        });
        return Symbolic.substitute(
                byIndex(chart.pull(Symbolic.revolved(named, model.symmetry()))),
                symbol -> symbol.kind() == Symbol.Kind.INTEGRAL
                        ? weighed(part, withoutNoise(symbol.integrand())).integral()
                        : symbol.field());
    }

    private Field diffusivity(Symbol symbol) {
        int[] axes =
                IntStream.range(0, 3).filter(axis -> symbol.order(axis) > 0).toArray();
        return axes[axes.length - 1] < geometry.dimension()
                ? physical.secondDerivative(axes[0], axes[axes.length - 1])
                : Field.ZERO;
    }

    /** Such as "right.T". Where several parts declare one name, each has its own, and the later ones bear their number. */
    private String name(int part, String name) {
        return model.block().variableName(model.unknown(), face, part, name);
    }

    private Field byIndex(Field field) {
        return MappedProblem.byIndex(field, geometry.grid());
    }

    /** Where the weight is zero, the field need have no value. */
    private Field weighed(int part, Field field) {
        Field weight = ShortCondition.weight(part).field();
        return parts.size() == 1 || field.isZero()
                ? field
                : weight.minus(ROUNDING).select(weight.times(field), Field.ZERO);
    }

    private Field indicator(int part) {
        Field result = regions.get(part).step();
        for (int k = 0; k < part; k++) {
            result = regions.get(k).select(Field.ZERO, result);
        }
        return result;
    }

    /** Replaces the rates of variables, and the equation's own time derivative. Nothing changes in a steady problem. */
    private Field eliminate(Field field) {
        return Symbolic.substitute(field, symbol -> {
            int order = symbol.order(Window.TIME);
            if (symbol.spaceOrder() > 2) {
                throw refuse("The condition has a derivative of order " + symbol.spaceOrder()
                        + " in space. Use none above the second.");
            }
            if (order == 0 || q == 0) {
                return order == 0 ? symbol.field() : Field.ZERO;
            }
            if (symbol.kind() == Symbol.Kind.VARIABLE) {
                // A weight has no rate.
                Field rate = rates.getOrDefault(symbol.name(), Field.ZERO);
                for (int n = 1; n < order; n++) {
                    rate = rate.timeDerivative();
                }
                return eliminate(rate);
            }
            if (order < q) {
                return symbol.field();
            }
            if (order > q || symbol.spaceOrder() > 0 || symbol.kind() == Symbol.Kind.POINT) {
                throw refuse("The condition needs a time derivative that the equation does not give. It may hold "
                        + (q == 1 ? "u_t" : "u_t, its derivatives in space, and u_tt")
                        + " on the face itself. Let a variable follow anything else.");
            }
            return symbol.isOwn() ? equation : rateOf(symbol);
        });
    }

    private Field withoutNoise(Field field) {
        Map<Field, Field> terms = Symbolic.terms(field);
        Map<Field, Double> sizes = new HashMap<>();
        terms.forEach((term, factor) -> {
            if (!factor.dependsOnTime()
                    && Symbolic.bare(term)
                            .filter(symbol -> symbol.isOwn() && symbol.order(Window.TIME) == 0)
                            .isPresent()) {
                Window window = Window.cube(geometry.dimension(), 0).on(face);
                Enclosure enclosure = new Enclosure(factor, geometry.resolution());
                Extent extent = geometry.survey(factor, geometry.nodes().on(face));
                sizes.put(
                        term,
                        extent.nonFiniteAt >= 0
                                ? Double.NaN
                                : Math.max(
                                        extent.largest(),
                                        enclosure.range(window).size()));
            }
        });
        double floor = ROUNDING
                * sizes.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        return terms.entrySet().stream()
                .filter(term -> !(sizes.getOrDefault(term.getKey(), Double.NaN) <= floor))
                .map(term -> term.getValue().times(term.getKey()))
                .reduce(Field.ZERO, Field::plus);
    }

    private InputException refuse(String message) {
        return model.refuse("boundary." + face, message);
    }
}
