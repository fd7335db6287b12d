package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.Face;
import org.lcbc.api.Parameter;
import org.lcbc.api.Variable;
import org.lcbc.api.field.Field;

/** A boundary type that is made of an author's formulas, for a statement that has variables. */
final class StatedCondition implements BoundaryPlugin {
    private static final Parameter<Field> LEFT = Parameter.field("left", "the left side");
    private static final Parameter<Field> RIGHT = Parameter.field("right", "the right side");
    private static final Parameter<List<Field>> EQUATIONS = Parameter.fields(
                    "equations", "of the variables, each as what vanishes")
            .orElse(List.of());

    private final List<Variable> variables;

    /** The equations come in the order of these variables, which give all else. */
    StatedCondition(List<Variable> variables) {
        this.variables = variables;
    }

    private static List<String> sides(String equation) {
        int split = equation.indexOf('=');
        assertTrue(split > 0, "The statement '" + equation + "' needs a '='.");
        return List.of(equation.substring(0, split), equation.substring(split + 1));
    }

    /** The table that states a condition, and declares the variables if it has their equations. */
    Map<String, Object> choice(String condition, List<String> equations) {
        return Map.of(
                "type",
                name(),
                "left",
                sides(condition).get(0),
                "right",
                sides(condition).get(1),
                "equations",
                equations.stream()
                        .map(each -> "(" + String.join(") - (", sides(each)) + ")")
                        .toList());
    }

    @Override
    public String name() {
        return "the-statement";
    }

    @Override
    public String description() {
        return "left = right";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LEFT, RIGHT, EQUATIONS);
    }

    @Override
    public BoundaryCondition create(Context context) {
        BoundaryCondition condition = BoundaryCondition.of(context.get(LEFT)).equalTo(context.get(RIGHT));
        List<Field> equations = context.get(EQUATIONS);
        for (int k = 0; k < equations.size(); k++) {
            Variable model = variables.get(k);
            Variable stated = FittedCondition.restated(model, equations.get(k));
            for (Map.Entry<Face, Field> end : model.ends().entrySet()) {
                stated = stated.heldAt(end.getKey(), end.getValue());
            }
            List<Field> start = model.initial();
            condition = condition.with(
                    switch (start.size()) {
                        case 0 -> stated;
                        case 1 -> stated.startingAt(start.get(0));
                        default -> stated.startingAt(start.get(0), start.get(1));
                    });
        }
        return condition;
    }
}
