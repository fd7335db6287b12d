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
import org.lcbc.engine.model.Boundary;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Plan;

/** Maps the condition of a wall that is extrapolated, or of an axis, to its {@link NodalCondition}. */
final class ConditionMapping {
    private static final Symbol U = Symbol.unknown();
    private static final Symbol RATE = Symbol.unknown(Window.TIME);

    /** A coefficient this small beside the largest is a zero that rounding has missed, as on an orthogonal grid. */
    private static final double ROUNDING = 1e-13;

    private final Part part;
    private final Geometry geometry;
    private final Operator physical;
    private final Face face;
    private final List<BoundaryCondition> pieces;
    private final List<Field> regions;
    private final Chart chart;
    private final int q;
    private final boolean stiff;
    private final boolean withEquation;
    private final Field equation;

    /** By the variable's symbol, before the equation has replaced anything. */
    private final Map<String, Field> rates = new HashMap<>();

    private ConditionMapping(
            Part part,
            Geometry geometry,
            Operator physical,
            Face face,
            BoundaryCondition condition,
            Plan.Treatment treatment) {
        stiff = treatment.stiff();
        withEquation = treatment.withEquation();
        this.part = part;
        this.geometry = geometry;
        this.physical = physical;
        this.face = face;

        pieces = condition.parts();
        chart = geometry.chart().facing(face.axis(), face.isHigh());
        regions = condition.regions().stream().map(chart::pull).toList();
        q = part.timeDerivatives();
        equation = byIndex(rate(part, physical))
                .plus(physical.source().isZero() ? Field.ZERO : NodalCondition.SOURCE.field());
    }

    /** The right side of an unknown's equation in unit coordinates, without its source. */
    private Field rate(Part about, Operator operator) {
        Field linear = about.unknown().isQuasilinear() ? Field.ZERO : operator.applyTo(U.field(), geometry.dimension());
        return chart.pull(linear.plus(MappedProblem.remainder(about, operator)));
    }

    /** The whole right side of another unknown's equation, as this unknown sees it. */
    private Field rateOf(Symbol other) {
        Part about = part.named(other);
        return Symbolic.substitute(
                byIndex(rate(about, about.operator()))
                        .plus(chart.pull(about.operator().source())),
                symbol -> symbol.named(
                                symbol.name().isEmpty()
                                        ? other.name()
                                        : symbol.name().equals(part.name(0)) ? "" : symbol.name())
                        .field());
    }

    /** On an axis the solution is even, so its row says that the slope vanishes. */
    static NodalCondition of(Part part, Geometry geometry, Operator physical, Plan.Treatment treatment) {
        Boundary boundary = treatment.boundary();
        BoundaryCondition condition = boundary instanceof Boundary.Axis
                ? BoundaryCondition.neumann(Field.ZERO)
                : Objects.requireNonNull(part.conditions().get(boundary.face()));
        return new ConditionMapping(part, geometry, physical, boundary.face(), condition, treatment).map();
    }

    private NodalCondition map() {
        for (int k = 0; k < pieces.size(); k++) {
            for (String name : pieces.get(k).variables()) {
                rates.put(name(k, name), pull(k, pieces.get(k).rate(name)));
            }
        }
        List<NodalCondition.Variable> variables = new ArrayList<>();
        List<NodalCondition.Piece> stated = new ArrayList<>();
        Field flux = Field.ZERO;
        Field share = Field.ZERO;
        Field[] dirichlet = {Field.ZERO, Field.ZERO};
        for (int k = 0; k < pieces.size(); k++) {
            BoundaryCondition piece = pieces.get(k);
            for (String name : piece.variables()) {
                variables.add(new NodalCondition.Variable(
                        name(k, name), piece.initial(name), eliminate(pull(k, piece.rate(name)))));
            }
            Field residual = withoutNoise(pull(
                    k,
                    piece.applyTo(U.field(), geometry.dimension())
                            .minus(piece.data().orElseThrow())));
            stated.add(new NodalCondition.Piece(indicator(k), residual));
            checkCoupling(residual);
            Field row = stiff
                    ? StiffRow.of(
                            residual,
                            face,
                            MappedProblem.map(physical, geometry),
                            symbol -> acceleration(symbol, residual))
                    : eliminate(residual);
            if (Symbolic.symbols(row).stream().anyMatch(symbol -> NodalCondition.isAcross(symbol, face))) {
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
                int level = dirichletLevel(row);
                dirichlet[level] =
                        dirichlet[level].plus(weighed(k, scaled(row, Symbolic.partial(row, level == 0 ? U : RATE))));
                share = share.plus(indicator(k));
            }
        }
        Set<Integer> conducting = IntStream.range(0, geometry.dimension())
                .filter(axis -> axis != face.axis()
                        && stated.stream()
                                .anyMatch(piece ->
                                        Symbolic.symbols(piece.residual()).contains(Symbol.unknown(axis, axis))))
                .boxed()
                .collect(Collectors.toSet());
        return new NodalCondition(
                flux,
                levels(dirichlet[0], dirichlet[1]),
                share,
                variables,
                stated,
                conducting,
                Optional.empty(),
                stiff ? StiffRow.compliance(stated.get(0).residual(), face) : Field.ZERO);
    }

    /** What the equation of a wave gives for u_tt, or for a slope of that. */
    private Field acceleration(Symbol symbol, Field residual) {
        int axis = symbol.order(1) + 2 * symbol.order(2);
        Field whole = rate(part, physical).plus(chart.pull(physical.source()));
        return symbol.spaceOrder() == 0
                ? equation
                : StiffRow.finite(byIndex(whole.derivative(axis)), residual, geometry, face)
                        .times(1.0 / geometry.grid().cells(axis));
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
        return pieces.size() == 1 || lead.isZero() ? row : row.dividedBy(lead);
    }

    /** 0 if an expression without a derivative across the wall fixes u, and 1 if it fixes u_t. */
    private int dirichletLevel(Field row) {
        List<Symbol> local =
                Symbolic.symbols(row).stream().filter(Symbol::isOwn).toList();
        if (local.isEmpty() || local.stream().anyMatch(symbol -> symbol.spaceOrder() > 0)) {
            throw refuse(
                    local.isEmpty()
                            ? "The condition does not hold " + part.name(0)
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
        if (withEquation && q < 2) {
            return List.of(value, Field.ZERO, q == 0 ? equation : eliminate(value.timeDerivative()));
        }
        if (q < 2 || (value.isZero() && velocity.isZero())) {
            return value.isZero() ? List.of() : List.of(value);
        }
        Field second = value.isZero() ? velocity : eliminate(value.timeDerivative());
        return List.of(value, second, eliminate(second.timeDerivative()));
    }

    /** A field of one piece, with its variables under their full names and its integrals kept to that piece. */
    private Field pull(int piece, Field field) {
        Field named = Symbolic.substitute(field, symbol -> switch (symbol.kind()) {
            case VARIABLE -> symbol.appliedTo(Field.variable(name(piece, symbol.name())));
            case DIFFUSIVITY -> diffusivity(symbol);
            default -> symbol.field();
        });
        return Symbolic.substitute(
                byIndex(chart.pull(Symbolic.revolved(named, part.model().symmetry()))),
                symbol -> symbol.kind() == Symbol.Kind.INTEGRAL
                        ? weighed(piece, withoutNoise(symbol.integrand())).integral()
                        : symbol.field());
    }

    private Field diffusivity(Symbol symbol) {
        int[] axes =
                IntStream.range(0, 3).filter(axis -> symbol.order(axis) > 0).toArray();
        return axes[axes.length - 1] < geometry.dimension()
                ? physical.secondDerivative(axes[0], axes[axes.length - 1])
                : Field.ZERO;
    }

    /** Such as "right.T". Where several pieces declare one name, each has its own, and the later ones bear their number. */
    private String name(int piece, String name) {
        return part.block().variableName(part.unknown(), face, piece, name);
    }

    private Field byIndex(Field field) {
        return MappedProblem.byIndex(field, geometry.grid());
    }

    /** Where the weight is zero, the field need have no value. */
    private Field weighed(int piece, Field field) {
        Field weight = NodalCondition.weight(piece).field();
        return pieces.size() == 1 || field.isZero()
                ? field
                : weight.minus(ROUNDING).select(weight.times(field), Field.ZERO);
    }

    private Field indicator(int piece) {
        Field result = regions.get(piece).step();
        for (int k = 0; k < piece; k++) {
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

                Field rate = Objects.requireNonNull(rates.get(symbol.name()));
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
                            .filter(symbol ->
                                    symbol.isOwn() && symbol.order(Window.TIME) == 0 && !(stiff && symbol.equals(U)))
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
        return part.refuse("boundary." + face, message);
    }
}
