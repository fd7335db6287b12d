package org.lcbc.engine.mapped;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.engine.cut.SurfaceSlopes;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Side;
import org.lcbc.engine.model.Validation;
import org.lcbc.engine.model.VariableLaws;

/**
 * Rewrites the physical formulas of one part, on a face or inside its block, in unit coordinates and with derivatives by the index. The
 * equations then replace the time derivatives that a state does not hold.
 */
final class Pullback {
    /** A coefficient this small beside the largest is a zero that rounding has missed, as on an orthogonal grid. */
    static final double ROUNDING = 1e-13;

    private static final Symbol U = Symbol.unknown();

    final Chart chart;

    private final Part part;
    private final Geometry geometry;
    private final Operator physical;
    private final Optional<Side> side;

    /** That side, if it is a face that the usual closures serve. */
    private final Optional<Face> face;

    private final String key;
    private @Nullable Field equation;

    /** Given the part's operator with a positive second-order part, and the key that refusals name. */
    Pullback(Part part, Geometry geometry, Operator physical, Optional<Side> side, String key) {
        this.side = side;
        this.part = part;
        this.geometry = geometry;
        this.physical = physical;
        face = side.filter(each -> !geometry.isCut(each)).map(Side::asFace);
        this.key = key;
        chart = geometry.chart(face);
    }

    Field of(Field field) {
        return ofOwn(Validation.withOwnUnknown(part, field, key));
    }

    /** The same for a field in which the own unknown has no name. */
    Field ofOwn(Field field) {
        Field own = Symbolic.substitute(
                field, symbol -> symbol.kind() == Symbol.Kind.DIFFUSIVITY ? diffusivity(symbol) : symbol.field());
        int symmetry = part.model().symmetry();
        Field revolved = part.block()
                .axis()
                .filter(axis -> symmetry > 0 && !side.equals(Optional.of(Side.of(axis.face()))))
                .map(axis -> axis.revolved(own, symmetry))
                .orElseGet(() -> Symbolic.revolved(own, symmetry));
        return byIndex(chart.pull(side.filter(geometry::isCut)
                .map(each -> geometry.projected(each, revolved))
                .orElse(revolved)));
    }

    private Field diffusivity(Symbol symbol) {
        int[] axes =
                IntStream.range(0, 3).filter(axis -> symbol.order(axis) > 0).toArray();
        return axes[axes.length - 1] < geometry.dimension()
                ? physical.secondDerivative(axes[0], axes[axes.length - 1])
                : Field.ZERO;
    }

    Field byIndex(Field field) {
        return MappedProblem.byIndex(field, geometry.grid());
    }

    /** The right side of its equation, with the source as the nodes have it. */
    Field equation() {
        if (equation == null) {
            equation = byIndex(rate(part, physical))
                    .plus(physical.source().isZero() ? Field.ZERO : NodalCondition.SOURCE.field());
        }
        return equation;
    }

    /** A field with the source's own formula, for points that are no nodes. */
    Field withSource(Field field) {
        return Symbolic.substitute(
                field, symbol -> symbol.equals(NodalCondition.SOURCE) ? chart.pull(physical.source()) : symbol.field());
    }

    /** The right side of an unknown's equation in unit coordinates, without its source. */
    Field rate(Part about, Operator operator) {
        return chart.pull(unforced(about, operator));
    }

    private Field unforced(Part about, Operator operator) {
        Field linear = about.unknown().isQuasilinear() ? Field.ZERO : operator.applyTo(U.field(), geometry.dimension());
        return linear.plus(MappedProblem.remainder(about, operator));
    }

    /** The whole right side of the equation of a symbol's unknown, as a physical field in which each unknown has its name. */
    private Field equationOf(Symbol symbol) {
        Part about = part.named(symbol);
        return Validation.withNames(
                about, unforced(about, about.operator()).plus(about.operator().source()), key);
    }

    /** Replaces the rates of variables, and the equation's own time derivative. Nothing changes in a steady problem. */
    Field eliminate(Field field) {
        int q = part.timeDerivatives();
        return Symbolic.substitute(field, symbol -> {
            int order = symbol.order(Window.TIME);
            if (symbol.spaceOrder() > 2) {
                throw refuse("The condition has a derivative of order " + symbol.spaceOrder()
                        + " in space. Use none above the second.");
            }
            if (order == 0 || q == 0) {
                return order == 0 ? symbol.field() : Field.ZERO;
            }
            if (VariableLaws.isRate(symbol) && symbol.spaceOrder() == 0) {
                return eliminate(of(VariableLaws.withoutRates(part, side, symbol.field(), key)));
            }
            if (symbol.kind() == Symbol.Kind.TOTAL || (order < q && !VariableLaws.isRate(symbol))) {
                return symbol.field();
            }
            boolean linked = symbol.kind() == Symbol.Kind.LINK || symbol.kind() == Symbol.Kind.POINT;
            if (order > q
                    || symbol.spaceOrder() > 0
                    || side.isEmpty()
                    || (linked && part.model().blocks().size() > 1)) {
                throw refuse("The condition needs a time derivative that the equation does not give. It may hold "
                        + (q == 1 ? "u_t" : "u_t, its derivatives in space, and u_tt")
                        + " on the face itself. Let a variable follow anything else.");
            }
            if (linked && q == 2 && part.model().method().order() > 4) {
                throw refuse(
                        "A wave whose value is that at another point can grow above order 4. Set method.order to 4, or join the faces with a periodic axis or an interface.");
            }
            if (linked) { // The point's coordinates are in unit coordinates already.
                return Validation.withOwnUnknown(part, equationOf(symbol).at(symbol.coordinates()), key);
            }
            return symbol.isOwn() ? equation() : of(equationOf(symbol));
        });
    }

    /** A field of the face without the terms in the own unknown that are rounding. That of u itself may be {@code kept}. */
    Field withoutNoise(Field field, boolean kept) {
        Face wall = face.orElseThrow();
        Map<Field, Field> terms = Symbolic.terms(field);
        Map<Field, Double> sizes = new HashMap<>();
        terms.forEach((term, factor) -> {
            if (!factor.dependsOnTime()
                    && Symbolic.bare(term)
                            .filter(symbol ->
                                    symbol.isOwn() && symbol.order(Window.TIME) == 0 && !(kept && symbol.equals(U)))
                            .isPresent()) {
                Window window = Window.cube(geometry.dimension(), 0).on(wall);
                Enclosure enclosure = new Enclosure(factor, geometry.resolution());
                Extent extent = geometry.survey(factor, geometry.nodes().on(wall));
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

    /** On a side that the fit closes, a field has derivatives only if that is smooth and closed. */
    void checkSpreading(Field pulled) {
        if (Symbolic.symbols(pulled).stream()
                .anyMatch(symbol -> symbol.kind() == Symbol.Kind.FIELD && symbol.spaceOrder() > 0)) {
            side.flatMap(each -> SurfaceSlopes.obstacle(geometry.region().orElseThrow(), each))
                    .ifPresent(fault -> {
                        throw refuse(fault);
                    });
        }
    }

    InputException refuse(String message) {
        return part.refuse(key, message);
    }
}
