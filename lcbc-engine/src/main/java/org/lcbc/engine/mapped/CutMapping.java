package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.WallPoint;
import org.lcbc.engine.grid.CutPoints;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Material;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.model.Side;

/** Maps the conditions of the walls and interfaces that one part has on a cut grid. */
final class CutMapping {
    private final Part part;
    private final Geometry geometry;
    private final Operator physical;
    private final CutRegion region;

    /** Whether the equation is linear and time-invariant. */
    private final boolean linear;

    private CutMapping(Part part, Geometry geometry, Operator physical, CutRegion region, boolean linear) {
        this.linear = linear;
        this.part = part;
        this.geometry = geometry;
        this.physical = physical;
        this.region = region;
    }

    static List<CutCondition> of(Part part, Geometry geometry, Operator physical, Plan plan) {
        return geometry.region()
                .map(region -> new CutMapping(
                                part, geometry, physical, region, plan.assumes(Assumption.LINEAR_TIME_INVARIANT))
                        .map())
                .orElse(List.of());
    }

    private List<CutCondition> map() {
        Map<Object, WallPoint> first = new LinkedHashMap<>();
        region.points.forEach(point -> first.putIfAbsent(point.beyond() >= 0 ? point.beyond() : point.side(), point));
        List<CutCondition> conditions = new ArrayList<>();
        first.values().forEach(point -> conditions.addAll(point.beyond() >= 0 ? List.of(contact(point)) : wall(point)));
        return conditions;
    }

    private List<CutCondition> wall(WallPoint point) {
        Side side = point.side();
        boolean axis = side.face().filter(part.block()::isAxis).isPresent();
        BoundaryCondition condition =
                axis ? BoundaryCondition.neumann(Field.ZERO) : part.walls().get(side);
        if (condition == null) {
            throw part.refuse(
                    "boundary",
                    "There is no condition on " + side.words() + ", which bounds the domain at "
                            + geometry.stated().describe(region.canvas.unit(point.at(), 0)) + ". Add one, as in "
                            + side.name().split("\\.", -1)[0]
                            + " = \"u = 0\", or cover every wall not named with all = \"u_n = 0\".");
        }
        Pullback pullback = new Pullback(part, geometry, physical, Optional.of(side), side.key());
        List<Field> residuals = condition.parts().stream().map(part::residual).toList();
        List<Field> regions = condition.regions();
        if (regions.stream().anyMatch(Field::dependsOnTime)) {
            residuals = List.of(switched(side, residuals, regions));
            regions = List.of(Field.ONE);
        }
        List<CutCondition> pieces = new ArrayList<>();
        Field free = Field.ONE;
        for (int k = 0; k < residuals.size(); k++) {
            Field own = pullback.of(regions.get(k));
            pieces.add(new CutCondition(
                    side,
                    -1,
                    own.select(free, Field.ZERO),
                    rows(
                            pullback,
                            residuals.get(k),
                            linear && condition.parts().get(k).isPlain()),
                    axis,
                    side.key()));
            free = own.select(Field.ZERO, free);
        }
        return pieces;
    }

    /** A wave grows at a wall that gives its value, unless the fit knows the equation there too. */
    private List<CutCondition.Residual> rows(Pullback pullback, Field stated, boolean compatible) {
        Field value = pullback.eliminate(pullback.of(stated));
        boolean given =
                Symbolic.symbols(value).stream().filter(Symbol::isOwn).toList().equals(List.of(Symbol.unknown()));
        return Stream.concat(
                        Stream.of(value),
                        Stream.of(value)
                                .filter(any -> given && !compatible && part.timeDerivatives() == 2)
                                .map(field -> pullback.eliminate(field.timeDerivative())
                                        .timeDerivative()))
                .map(field -> residual(pullback, field, -1))
                .toList();
    }

    /** The rows of a fit are made once, so a wall cannot change from one kind to the other. */
    private Field switched(Side side, List<Field> residuals, List<Field> regions) {
        if (residuals.stream().map(CutMapping::hasSlope).distinct().count() > 1) {
            throw part.refuse(
                    side.key(),
                    "On a domain with shapes, a wall cannot change in time between a given value and a flux. Hold the value by a large"
                            + " coefficient instead, as in u_n = 1e6*(60 - u), or build the domain of [blocks].");
        }
        Field result = residuals.get(residuals.size() - 1);
        for (int k = residuals.size() - 2; k >= 0; k--) {
            result = regions.get(k).select(residuals.get(k), result);
        }
        return result;
    }

    private static boolean hasSlope(Field residual) {
        return Symbolic.symbols(residual).stream().anyMatch(symbol -> symbol.isOwn() && symbol.spaceOrder() > 0);
    }

    private CutCondition.Residual residual(Pullback pullback, Field pulled, int beyond) {
        Field value = pullback.withSource(pullback.eliminate(pulled));
        List<Symbol> symbols = Symbolic.symbols(value).stream()
                .filter(symbol -> CutPoints.local(symbol).isOwn() && symbol.order(Window.TIME) == 0)
                .toList();
        if (symbols.isEmpty()) {
            throw pullback.refuse("On a domain with shapes, a condition must hold " + part.name(0)
                    + " or its slope on the wall itself. Give that, as in u = 0, or add a term in u_n.");
        }
        pullback.checkSpreading(value);
        return new CutCondition.Residual(
                value,
                symbols,
                symbols.stream()
                        .map(symbol -> Symbolic.atTime(
                                Symbolic.substitute(Symbolic.partial(value, symbol), each -> initial(each, beyond)), 0))
                        .toList());
    }

    private Field initial(Symbol symbol, int beyond) {
        if (symbol.kind() == Symbol.Kind.VARIABLE) {
            return part.initial(symbol);
        }
        if (!symbol.readsUnknown()) {
            return Field.ONE;
        }
        Part own = part.named(CutPoints.local(symbol));
        Part side = CutPoints.isBeyond(symbol) ? part.model().part(beyond, own.unknownNumber()) : own;
        Field start = side.initial()
                .get(Math.min(symbol.order(Window.TIME), side.initial().size() - 1));
        return symbol.atRest()
                .appliedTo(geometry.chart().pull(start))
                .times(IntStream.range(0, geometry.dimension())
                        .mapToDouble(axis -> Math.pow(geometry.grid().cells(axis), -symbol.order(axis)))
                        .reduce(1, (a, b) -> a * b));
    }

    /** Each side's flux out of it, and what it loses to the other. Where u is continuous, only their sum need vanish. */
    private CutCondition contact(WallPoint point) {
        Material.Contact contact = part.block().material().orElseThrow().contact(point.beyond());
        InterfaceCondition condition = contact.conditions().get(part.unknownNumber());
        Part far = part.model().part(point.beyond(), part.unknownNumber());
        double sign = contact.isFirst() ? 1 : -1;
        UnaryOperator<Field> sided = field -> Symbolic.withNormal(
                Symbolic.substitute(field, symbol -> side(symbol, contact)),
                axis -> Field.normal(axis).times(sign));
        Field own = outward(part);
        Field other = Symbolic.substitute(outward(far), CutMapping::beyond).negate();
        Field source = sided.apply(condition.source());
        List<Field> residuals = condition
                .flow()
                .map(flow -> sided.apply(flow).times(sign))
                .map(lost -> List.of(
                        own.plus(lost).minus(source.times(0.5)),
                        other.minus(lost).minus(source.times(0.5))))
                .orElse(List.of(
                        Field.unknown().minus(beyond(Symbol.unknown())),
                        own.plus(other).minus(source)));
        Pullback pullback = new Pullback(part, geometry, physical, Optional.of(point.side()), "interfaces");
        return new CutCondition(
                point.side(),
                point.beyond(),
                Field.ONE,
                residuals.stream()
                        .map(field -> contact.manufactured() ? field.minus(ofExact(field, far)) : field)
                        .map(field -> residual(pullback, pullback.ofOwn(field), point.beyond()))
                        .toList(),
                false,
                "interfaces");
    }

    private static Field outward(Part side) {
        List<Field> flux = side.operator().flux();
        return IntStream.range(0, side.model().dimension())
                .mapToObj(axis -> Field.normal(axis)
                        .times(flux.isEmpty() ? Field.unknown().derivative(axis) : flux.get(axis)))
                .reduce(Field.ZERO, Field::plus);
    }

    private static Field beyond(Symbol symbol) {
        return (symbol.kind() == Symbol.Kind.UNKNOWN ? symbol.named(CutPoints.BEYOND + symbol.name()) : symbol).field();
    }

    private Field side(Symbol symbol, Material.Contact contact) {
        return JoinMapping.side(
                part,
                "interfaces",
                symbol,
                contact.isFirst(),
                name -> beyond(Symbol.unknown().named(name)));
    }

    private Field ofExact(Field field, Part far) {
        return Symbolic.substitute(
                field,
                symbol -> symbol.isUniform()
                        ? symbol.field()
                        : symbol.appliedTo((CutPoints.isBeyond(symbol) ? far : part)
                                .named(CutPoints.local(symbol))
                                .exact()
                                .orElseThrow()));
    }
}
