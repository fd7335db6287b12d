package org.lcbc.app.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.lcbc.api.Variable;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.app.input.formula.Formula;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Until;

/** Reads {@code time.until}. */
final class UntilReader {
    private UntilReader() {}

    /** It may use the names of the probes, the integrals and the variables. */
    static Optional<Until> read(
            Entry top, Values values, List<Block> blocks, Map<String, double[]> probes, List<String> integrals) {
        return top.table("time")
                .find("until")
                .filter(entry -> !entry.value().equals(false))
                .map(entry -> condition(entry, values, blocks, probes, integrals));
    }

    private static Until condition(
            Entry entry, Values values, List<Block> blocks, Map<String, double[]> probes, List<String> integrals) {
        if (!(entry.value() instanceof String text)) {
            throw entry.expected("a comparison in quotes, such as \"u_at(0.5) < 100\"; or false");
        }
        Formula formula = Formula.parseMargin(text, entry.place());
        Map<String, Field> figures = new LinkedHashMap<>();
        BiConsumer<String, Field> define = (name, figure) -> {
            Field other = figures.putIfAbsent(name, figure);
            if (formula.mentions(name)
                    && (values.parameters().knows(name)
                            || values.parameters().isVariable(name)
                            || (other != null && !Symbolic.areSame(other, figure)))) {
                throw entry.refuse(
                        "'" + name
                                + "' is the name of two things among the parameters, probes, integrals and variables. Rename one.");
            }
        };
        probes.forEach((name, point) -> define.accept(name, Field.unknownAt("", point)));
        integrals.forEach(name -> define.accept(name, Until.figure(Until.INTEGRAL, name)));
        for (Model.Unknown unknown :
                blocks.stream().flatMap(block -> block.unknowns().stream()).toList()) {
            define.accept(unknown.name() + "_max", Until.figure(Until.LARGEST, unknown.name()));
            define.accept(unknown.name() + "_min", Until.figure(Until.LEAST, unknown.name()));
            unknown.conditions().values().stream()
                    .flatMap(condition -> condition.parts().stream())
                    .flatMap(part -> part.declared().stream())
                    .filter(each -> !each.isField() && each.sharedName().isEmpty())
                    .map(Variable::name)
                    .filter(name -> !values.parameters().isVariable(name))
                    .forEach(name -> define.accept(name, Field.variable(name)));
        }
        figures.keySet().removeIf(values.parameters()::knows);
        int dimension = blocks.get(0).mapping().dimension();
        Field margin = Scope.ofFigures(values.parameters(), dimension, figures).field(formula);
        if (IntStream.range(0, dimension).anyMatch(Symbolic.substitute(margin, any -> Field.time())::dependsOn)
                || Symbolic.symbols(margin).stream()
                        .anyMatch(
                                symbol -> (symbol.kind() != Symbol.Kind.POINT && symbol.kind() != Symbol.Kind.VARIABLE)
                                        || symbol.spaceOrder() + symbol.order(3) > 0)) {
            String name = blocks.get(0).unknowns().get(0).name();
            throw entry.refuse("This must compare single numbers, and not fields. Use t, " + name + "_at(point), "
                    + name + "_max, " + name
                    + "_min, or the name of a probe, of one of the output.integrals, or of a variable.");
        }
        return new Until(margin, text.strip());
    }
}
