package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.expression.IntervalSampler;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;

/** A field of symbols whose known parts are evaluated apart, at the nodes. They enter its fields as further symbols. */
public final class Expression {
    /** The values of a known part at the nodes. */
    public interface Known {
        /** In the combination that a state's moment stands for. The array may be reused. */
        double[] at(Moment moment);

        boolean dependsOnTime();
    }

    /** Prepares a known part for the nodes. */
    interface Compiler {
        /** It must have a value where an indicator is 1. The {@code data} are the part that no symbol multiplies. */
        Known compile(Field known, Field indicator, boolean data);
    }

    private final List<Symbol> symbols;
    private final Map<Symbol, Known> coefficients = new LinkedHashMap<>();
    private final Field value;
    private final List<Field> partials;
    private final List<Field> switches;

    /** A symbol that has an indicator is the weight of a piece of a face. */
    Expression(Field field, Function<Symbol, Optional<Field>> indicators, Compiler compiler) {
        List<Symbol> own = new ArrayList<>();
        for (Symbol symbol : Symbolic.symbols(field)) {
            indicators
                    .apply(symbol)
                    .ifPresentOrElse(
                            indicator -> coefficients.put(symbol, compiler.compile(indicator, Field.ONE, false)),
                            () -> own.add(symbol));
        }
        symbols = List.copyOf(own);
        Map<Field, Field> terms = Symbolic.terms(field);
        Field sum = Field.ZERO;
        for (Map.Entry<Field, Field> term : terms.entrySet()) {
            if (!term.getKey().isKnown()) {
                Field where = Symbolic.symbols(term.getKey()).stream()
                        .flatMap(symbol -> indicators.apply(symbol).stream())
                        .findFirst()
                        .orElse(Field.ONE);
                UnaryOperator<Field> apart = known -> hoist(known, where, false, compiler);
                sum = sum.plus(apart.apply(term.getValue()).times(Symbolic.replaceKnown(term.getKey(), apart)));
            }
        }
        value = sum.plus(hoist(terms.getOrDefault(Field.ONE, Field.ZERO), Field.ONE, true, compiler));
        partials =
                symbols.stream().map(symbol -> Symbolic.partial(value, symbol)).toList();
        switches = IntervalSampler.switches(value);
    }

    private Field hoist(Field known, Field indicator, boolean data, Compiler compiler) {
        if (known.constantValue().isPresent()) {
            return known;
        }
        Symbol standIn = Symbol.of(Symbol.Kind.KNOWN, "", coefficients.size());
        coefficients.put(standIn, compiler.compile(known, indicator, data));
        return standIn.field();
    }

    /** Those that it was given with. */
    public List<Symbol> symbols() {
        return symbols;
    }

    public Map<Symbol, Known> coefficients() {
        return coefficients;
    }

    public Field value() {
        return value;
    }

    /** With respect to each of its symbols. */
    public List<Field> partials() {
        return partials;
    }

    /** Whether it is linear in some of its symbols. A jump has no derivative to show it, so the switches are asked too. */
    boolean isLinearIn(Predicate<Symbol> some) {
        return symbolsOf(IntStream.range(0, symbols.size())
                        .filter(k -> some.test(symbols.get(k)))
                        .mapToObj(partials::get))
                .noneMatch(some);
    }

    /** Whether its derivatives depend on neither symbols nor time. */
    public boolean isAffine() {
        return symbolsOf(partials.stream())
                .allMatch(symbol -> coefficients.containsKey(symbol)
                        && !coefficients.get(symbol).dependsOnTime());
    }

    private Stream<Symbol> symbolsOf(Stream<Field> fields) {
        return Stream.concat(fields, switches.stream()).flatMap(field -> Symbolic.symbols(field).stream());
    }
}
