package org.lcbc.engine.mapped;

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

/** A field of symbols whose known parts are evaluated apart, at the nodes. They enter its fields as further symbols. */
public final class Expression {
    /** Prepares a known part for the nodes. */
    interface Compiler {
        /** It must have a value where an indicator is 1. The {@code data} are the part that no symbol multiplies. */
        NodalCoefficient compile(Field known, Field indicator, boolean data);
    }

    private final List<Symbol> symbols;
    private final Map<Symbol, NodalCoefficient> coefficients = new LinkedHashMap<>();
    private final Field value;
    private final List<Field> partials;
    private final List<Field> switches;

    /** A symbol that has an indicator is the weight of a part of a face. */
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

    /** Every largest known part of a field. */
    static List<Field> knownParts(Field field) {
        List<Field> found = new ArrayList<>();
        Symbolic.terms(field).forEach((term, factor) -> {
            found.add(factor);
            Symbolic.replaceKnown(term, part -> {
                found.add(part);
                return part;
            });
        });
        return found;
    }

    private Field hoist(Field known, Field indicator, boolean data, Compiler compiler) {
        if (known.constantValue().isPresent()) {
            return known;
        }
        Field standIn = Field.variable("#" + coefficients.size());
        coefficients.put(Symbolic.bare(standIn).orElseThrow(), compiler.compile(known, indicator, data));
        return standIn;
    }

    /** Those that it was given with. */
    public List<Symbol> symbols() {
        return symbols;
    }

    public Map<Symbol, NodalCoefficient> coefficients() {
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
