package org.lcbc.engine.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;

/** Makes an operator or a condition anew, with a function of each of its fields. */
public final class Rewriting {
    private Rewriting() {}

    public static Operator of(Operator operator, UnaryOperator<Field> change) {
        Operator result =
                Operator.zero().plusValue(change.apply(operator.value())).plusSource(change.apply(operator.source()));
        for (int i = 0; i < 3; i++) {
            result = result.plusDerivative(i, change.apply(operator.derivative(i)));
            for (int j = i; j < 3; j++) {
                result = result.plusSecondDerivative(
                        i, j, change.apply(operator.secondDerivative(i, j)).times(i == j ? 1 : 2));
            }
        }
        return result.withFlux(operator.flux().stream().map(change).toList());
    }

    public static BoundaryCondition of(BoundaryCondition condition, int dimension, UnaryOperator<Field> change) {
        List<BoundaryCondition> parts = condition.parts().stream()
                .map(part -> ofPart(part, dimension, change))
                .toList();
        BoundaryCondition result = parts.get(parts.size() - 1);
        for (int k = parts.size() - 2; k >= 0; k--) {
            result = parts.get(k).where(change.apply(condition.regions().get(k)), result);
        }
        return result;
    }

    private static BoundaryCondition ofPart(BoundaryCondition part, int dimension, UnaryOperator<Field> change) {
        if (part.layer().isPresent()) {
            return part;
        }
        BoundaryCondition result = part.isPlain()
                ? BoundaryCondition.zero().plusValue(change.apply(part.value()))
                : BoundaryCondition.of(change.apply(part.applyTo(Field.unknown(), dimension)));
        for (int axis = 0; part.isPlain() && axis < dimension; axis++) {
            result = result.plusDerivative(axis, change.apply(part.derivative(axis)));
        }
        for (String name : part.variables()) {
            result = result.withVariable(name, part.initial(name), change.apply(part.rate(name)));
        }
        return part.data().map(change).map(result::equalTo).orElse(result);
    }
}
