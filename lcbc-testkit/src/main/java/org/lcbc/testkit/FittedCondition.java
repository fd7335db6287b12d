package org.lcbc.testkit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.Variable;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;

/** Gives any condition the data, and its variables the forcing, with which a chosen solution obeys it. */
final class FittedCondition {
    private final Context setting;
    private final Field exact;
    private final double spread;

    /** Given how far the solution strays from its mean. */
    FittedCondition(Context setting, Field exact, double spread) {
        this.setting = setting;
        this.exact = exact;
        this.spread = spread;
    }

    /** Where a variable starts; for a field, in the middle of the cube. */
    static double start(Variable variable) {
        return variable.initial().isEmpty() ? 0 : variable.initial().get(0).value(new double[] {0.5, 0.5, 0.5}, 0);
    }

    /** The course that a variable is made to take. That of a field is the same everywhere, so it suits any ends. */
    Field course(Variable variable) {
        double start = start(variable);
        Field change = setting.kind() == EquationKind.STEADY
                ? Field.ONE
                : Field.time().times(2).sin();
        return change.times(0.3 * (spread < 1 ? spread : Math.max(1, Math.abs(start))))
                .plus(start);
    }

    /** A variable of the same kind and names, with another equation, and no start or ends. */
    static Variable restated(Variable variable, Field equation) {
        Variable own = variable.isField()
                ? Variable.field(variable.name(), equation)
                : Variable.number(variable.name(), equation);
        return variable.sharedName().map(own::sharedAs).orElse(own);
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

    /** The variables of all parts, by their names. */
    static Map<String, Variable> variables(BoundaryCondition condition) {
        Map<String, Variable> variables = new LinkedHashMap<>();
        condition.parts().forEach(part -> part.declared().forEach(each -> variables.putIfAbsent(each.name(), each)));
        return variables;
    }

    BoundaryCondition of(BoundaryCondition condition) {
        if (condition.isPlain()) {
            return condition.equalTo(condition.applyTo(exact, setting.dimension()));
        }
        Map<String, Variable> variables = variables(condition);
        UnaryOperator<Field> atExact = field -> Symbolic.substitute(field, symbol -> {
            if (symbol.kind() != Symbol.Kind.VARIABLE && symbol.kind() != Symbol.Kind.FIELD) {
                return symbol.given(exact);
            }
            // One that is not declared must not cancel, or nothing would tell.
            Variable own = variables.get(symbol.name());
            return own == null ? Field.ZERO : symbol.appliedTo(course(own));
        });
        return mapParts(condition, part -> {
            Field residual = part.applyTo(Field.unknown(), setting.dimension())
                    .minus(part.data().orElse(Field.ZERO));
            BoundaryCondition fitted = BoundaryCondition.of(residual).equalTo(atExact.apply(residual));
            for (Variable variable : part.declared()) {
                fitted = fitted.with(
                        forced(variable, course(variables.getOrDefault(variable.name(), variable)), atExact));
            }
            return fitted;
        });
    }

    private static Variable forced(Variable variable, Field course, UnaryOperator<Field> atExact) {
        Variable forced = restated(variable, variable.equation().minus(atExact.apply(variable.equation())));
        for (Face end : variable.ends().keySet()) {
            forced = forced.heldAt(end, course);
        }
        Field start = Field.constant(course.value(new double[0], 0));
        boolean secondOrder = Symbolic.symbols(variable.equation()).stream()
                .anyMatch(symbol -> symbol.name().equals(variable.name()) && symbol.order(3) == 2);
        return secondOrder
                ? forced.startingAt(
                        start, Field.constant(course.timeDerivative().value(new double[0], 0)))
                : forced.startingAt(start);
    }
}
