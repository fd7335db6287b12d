package org.lcbc.testkit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;

/** Gives any condition the data, and its variables the forcing, with which a chosen solution obeys it. */
final class FittedCondition {
    private FittedCondition() {}

    /** The course that a variable is made to take. */
    static Field course(double initial, EquationKind kind) {
        Field change =
                kind == EquationKind.STEADY ? Field.ONE : Field.time().times(2).sin();
        return change.times(0.3 * Math.max(1, Math.abs(initial))).plus(initial);
    }

    /** The condition with each of its parts changed. */
    static BoundaryCondition mapParts(BoundaryCondition condition, UnaryOperator<BoundaryCondition> change) {
        List<BoundaryCondition> parts = condition.parts();
        BoundaryCondition result = change.apply(parts.get(parts.size() - 1));
        for (int k = parts.size() - 2; k >= 0; k--) {
            result = change.apply(parts.get(k)).where(condition.regions().get(k), result);
        }
        return result;
    }

    /** The initial value of each variable, by its name. */
    static Map<String, Double> initials(BoundaryCondition condition) {
        Map<String, Double> initials = new LinkedHashMap<>();
        condition
                .parts()
                .forEach(part -> part.variables().forEach(name -> initials.putIfAbsent(name, part.initial(name))));
        return initials;
    }

    static BoundaryCondition of(BoundaryCondition condition, Field exact, Context setting) {
        if (condition.isPlain()) {
            return condition.equalTo(condition.applyTo(exact, setting.dimension()));
        }
        Map<String, Double> initials = initials(condition);
        UnaryOperator<Field> atExact = field -> Symbolic.substitute(
                field,
                symbol -> symbol.kind() == Symbol.Kind.VARIABLE && initials.containsKey(symbol.name())
                        ? symbol.appliedTo(course(initials.get(symbol.name()), setting.kind()))
                        : symbol.given(exact));
        return mapParts(condition, part -> {
            Field residual = part.applyTo(Field.unknown(), setting.dimension())
                    .minus(part.data().orElse(Field.ZERO));
            BoundaryCondition fitted = BoundaryCondition.of(residual).equalTo(atExact.apply(residual));
            for (String name : part.variables()) {
                Field forcing =
                        atExact.apply(Field.variable(name).timeDerivative().minus(part.rate(name)));
                fitted = fitted.withVariable(
                        name, initials.getOrDefault(name, 0.0), part.rate(name).plus(forcing));
            }
            return fitted;
        });
    }
}
