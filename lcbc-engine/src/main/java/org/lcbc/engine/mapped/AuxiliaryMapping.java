package org.lcbc.engine.mapped;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Integrals;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Validation;

/** Maps the variables, fields and integrals that one part evaluates. The integrand of a block gains the volume of a cell. */
final class AuxiliaryMapping {
    private AuxiliaryMapping() {}

    static List<Auxiliary> of(Part part, Geometry geometry, Operator physical) {
        return part.block().auxiliaries().stream()
                .filter(each -> each.unknown() == part.unknownNumber())
                .map(each -> map(part, geometry, each, new Pullback(part, geometry, physical, each.side(), each.key())))
                .toList();
    }

    private static Auxiliary map(Part part, Geometry geometry, Auxiliary stated, Pullback pullback) {
        if (stated.side().filter(geometry::isCut).isPresent()) {
            return onCut(
                    part,
                    stated,
                    stated.with(stated.role(), obeying(part, geometry, stated)).with(pullback::of),
                    pullback);
        }
        Auxiliary pulled = stated.with(pullback::of);
        Optional<Face> face = stated.face();
        Field law = pullback.eliminate(face.isPresent() ? pullback.withoutNoise(pulled.law(), false) : pulled.law());
        if (stated.isField()) {
            for (Part each : part.model().partsOn(part.blockNumber())) {
                law = withImposedSlope(law, part, each, face.orElseThrow(), pullback);
            }
        } else if (stated.role() == Auxiliary.Role.INTEGRAL && face.isEmpty()) {
            if (Symbolic.symbols(law).stream()
                    .anyMatch(symbol ->
                            !symbol.isUniform() && (symbol.kind() != Symbol.Kind.UNKNOWN || symbol.spaceOrder() > 1))) {
                throw pullback.refuse(
                        "An integral over the domain may hold the unknowns, their first derivatives and single numbers. Integrate the rest by parts.");
            }
            law = law.times(Integrals.element(geometry, face)
                    .times(geometry.chart().pull(part.model().measure())));
        } else if (stated.piece() != Auxiliary.WHOLE && face.isPresent()) {
            law = NodalCondition.weighed(
                    stated.piece(),
                    part.conditions()
                            .getOrDefault(face.get(), BoundaryCondition.zero())
                            .parts()
                            .size(),
                    law);
        }
        return pulled.with(stated.role(), law);
    }

    /**
     * On a side that the fit closes, a law reads the unknowns from the nodes alone. A step of Newton's method moves those readings to where the
     * wall's condition holds. Otherwise nothing would damp a field's differences between neighbouring points.
     */
    private static Field obeying(Part part, Geometry geometry, Auxiliary stated) {
        Field law = stated.law();
        double compliance = CutCondition.COMPLIANCE * geometry.region().orElseThrow().canvas.step;
        for (Part each : part.model().partsOn(part.blockNumber())) {
            BoundaryCondition condition = each.walls()
                    .getOrDefault(
                            stated.side().orElseThrow(),
                            BoundaryCondition.zero().equalTo(Field.ZERO));
            Symbol value = Symbol.unknown().named(each.name(0));
            Map<Symbol, Field> direction = new LinkedHashMap<>(Map.of(value, Field.constant(compliance)));
            IntStream.range(0, geometry.dimension())
                    .forEach(axis -> direction.put(Symbol.unknown(axis).named(each.name(0)), Field.normal(axis)));
            Field step = Field.ZERO;
            for (int k = condition.parts().size() - 1; k >= 0; k--) {
                Field residual = Validation.withNames(
                        each, each.residual(condition.parts().get(k)), stated.key());
                Field slope = direction.entrySet().stream()
                        .map(along -> Symbolic.partial(residual, along.getKey()).times(along.getValue()))
                        .reduce(Field.ZERO, Field::plus);
                boolean plain = !slope.isZero()
                        && Symbolic.symbols(residual).stream()
                                .allMatch(symbol -> symbol.order(Window.TIME) == 0
                                        && symbol.spaceOrder() < 2
                                        && symbol.kind() != Symbol.Kind.TOTAL);
                step = condition.regions().get(k).select(plain ? residual.dividedBy(slope) : Field.ZERO, step);
            }
            Field by = step;
            law = Symbolic.substitute(
                    law, symbol -> symbol.field().minus(by.times(direction.getOrDefault(symbol, Field.ZERO))));
        }
        return law;
    }

    /** A field or an integral on a side that the fit closes. */
    private static Auxiliary onCut(Part part, Auxiliary stated, Auxiliary pulled, Pullback pullback) {
        if (!stated.ends().isEmpty()) {
            throw pullback.refuse(
                    "A field has no ends on a face that a shape comes near. Remove them, or keep the shapes away from all faces.");
        }
        Field law = pullback.eliminate(pulled.law());
        pullback.checkSpreading(law);
        List<Field> regions = part.walls()
                .getOrDefault(stated.side().orElseThrow(), BoundaryCondition.zero())
                .regions();
        for (int k = stated.isField() ? -1 : stated.piece(); k >= 0; k--) {
            Field region = pullback.of(regions.get(k));
            law = k == stated.piece() ? region.select(law, Field.ZERO) : region.select(Field.ZERO, law);
        }
        return pulled.with(stated.role(), pullback.withSource(law));
    }

    /** * Where a condition gives an unknown's slope from a field, the law reads that very slope in place of a difference. So the field gains
     * exactly what the body loses, and a law like theta_t = -u_n knows that it depends on theta.
     */
    private static Field withImposedSlope(Field law, Part own, Part other, Face face, Pullback pullback) {
        BoundaryCondition condition = other.conditions().get(face);
        Symbol slope = Symbol.unknown(face.axis()).named(other.number() == own.number() ? "" : other.name(0));
        if (condition == null
                || condition.parts().size() > 1
                || !Symbolic.symbols(law).contains(slope)) {
            return law;
        }
        Field row = pullback.withoutNoise(
                pullback.of(Validation.withNames(other, other.residual(condition), "boundary." + face)), true);
        Field factor = Symbolic.partial(row, slope);
        List<Symbol> symbols = Symbolic.symbols(row);
        if (factor.isZero()
                || !factor.isKnown()
                || symbols.stream().noneMatch(symbol -> symbol.kind() == Symbol.Kind.FIELD)
                || symbols.stream()
                        .anyMatch(symbol -> symbol.order(face.axis()) > 1
                                || (symbol.order(Window.TIME) > 0
                                        && symbol.order(Window.TIME) >= own.timeDerivatives()))) {
            return law;
        }
        Field imposed = Symbolic.substitute(row, symbol -> symbol.equals(slope) ? Field.ZERO : symbol.field())
                .negate()
                .dividedBy(factor);
        return Symbolic.substitute(law, symbol -> symbol.equals(slope) ? imposed : symbol.field());
    }
}
