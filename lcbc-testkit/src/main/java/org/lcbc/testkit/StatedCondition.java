package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A boundary type that is made of an author's formulas, for a statement that has variables. */
final class StatedCondition implements BoundaryPlugin {
    private static final Parameter<Field> LEFT = Parameter.field("left", "the left side");
    private static final Parameter<Field> RIGHT = Parameter.field("right", "the right side");
    private static final Parameter<List<Field>> RATES =
            Parameter.fields("rates", "of the variables").orElse(List.of());

    private final Map<String, Double> initials;

    /** The rates come in the order of these variables. */
    StatedCondition(Map<String, Double> initials) {
        this.initials = initials;
    }

    /** The table that states an equation, and declares the variables if it has their rates. */
    Map<String, Object> choice(String equation, List<String> rates) {
        int split = equation.indexOf('=');
        assertTrue(split > 0, "The statement '" + equation + "' needs a '='.");
        return Map.of(
                "type",
                name(),
                "left",
                equation.substring(0, split),
                "right",
                equation.substring(split + 1),
                "rates",
                rates);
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
        return List.of(LEFT, RIGHT, RATES);
    }

    @Override
    public BoundaryCondition create(Context context) {
        BoundaryCondition condition = BoundaryCondition.of(context.get(LEFT)).equalTo(context.get(RIGHT));
        Iterator<Map.Entry<String, Double>> variables = initials.entrySet().iterator();
        for (Field rate : context.get(RATES)) {
            Map.Entry<String, Double> variable = variables.next();
            condition = condition.withVariable(variable.getKey(), variable.getValue(), rate);
        }
        return condition;
    }
}
