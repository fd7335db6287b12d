package org.lcbc.app.input;

import java.util.List;
import java.util.OptionalDouble;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.FaceClosurePlugin;
import org.lcbc.api.discrete.KernelPlugin;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.engine.model.Model;

/** Reads the [method] table. */
final class MethodReader {
    private static final String AUTO = "auto";
    private static final List<Integer> ORDERS = List.of(2, 4, 6, 8);

    private final Entry table;
    private final Values values;

    MethodReader(Entry top, Values values) {
        this.table = Keys.only(top.table("method"), Keys.METHOD);
        this.values = values;
    }

    int order() {
        Entry entry = table.orElse("order", (long) Interpreter.DEFAULT_ORDER);
        int order = values.integer(entry);
        if (!ORDERS.contains(order)) {
            throw entry.refuse("There is no scheme of order " + order + ". Give 2, 4, 6 or 8.");
        }
        return order;
    }

    Model.Method method(Choices choices, Scope scope) {
        return new Model.Method(
                order(),
                choices.choose(FaceClosurePlugin.class, table.orElse("face", AUTO), List.of(), scope, values),
                choices.choose(CornerClosurePlugin.class, table.orElse("corner", AUTO), List.of(), scope, values),
                choices.choose(LinearSolverPlugin.class, table.orElse("solver", AUTO), List.of(), scope, values),
                choices.choose(KernelPlugin.class, table.orElse("kernel", AUTO), List.of(), scope, values),
                dissipation(),
                table.orElse("approach", "stencil")
                        .word(List.of("stencil", "direct"))
                        .equals("direct"));
    }

    private OptionalDouble dissipation() {
        Entry entry = table.orElse("dissipation", AUTO);
        if (entry.value() instanceof String text && text.strip().equalsIgnoreCase(AUTO)) {
            return OptionalDouble.empty();
        }
        boolean word = entry.value() instanceof String text
                && text.chars().allMatch(Character::isLetter)
                && !values.parameters().knows(text);
        double strength = word || entry.value() instanceof Boolean ? -1 : values.number(entry);
        if (strength < 0) {
            throw entry.expected("\"auto\" or a strength of 0 or more");
        }
        return OptionalDouble.of(strength);
    }
}
