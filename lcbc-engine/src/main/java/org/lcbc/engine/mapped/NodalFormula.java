package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.IntervalSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.api.field.Symbol;
import org.lcbc.api.field.Symbolic;
import org.lcbc.api.time.Moment;

/** An expression on a face. Its known parts are evaluated apart, and enter as further symbols. Not thread-safe. */
final class NodalFormula implements NodalFunction {
    /** Prepares a known part for the nodes. */
    interface Compiler {
        /** It must have a value where an indicator is 1. The {@code data} are the part that no symbol multiplies. */
        WallCoefficient compile(Field known, Field indicator, boolean data);
    }

    private final List<Symbol> symbols;
    private final Map<Symbol, WallCoefficient> coefficients = new LinkedHashMap<>();
    private final double[][] outputs;

    /** The outputs that solving needs, and a sampler of those and one of all. */
    private final int[] needed;

    private final FieldSampler solving;
    private final FieldSampler complete;
    private final boolean oneStep;
    private final boolean affine;

    /** For a field of a condition. */
    NodalFormula(
            Field field,
            ShortCondition condition,
            int nodes,
            Predicate<Symbol> solvedFor,
            Compiler compiler,
            Resolution resolution) {
        List<Symbol> own = new ArrayList<>();
        for (Symbol symbol : Symbolic.symbols(field)) {
            condition
                    .indicator(symbol)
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
                        .flatMap(symbol -> condition.indicator(symbol).stream())
                        .findFirst()
                        .orElse(Field.ONE);
                UnaryOperator<Field> apart = known -> hoist(known, where, false, compiler);
                sum = sum.plus(apart.apply(term.getValue()).times(Symbolic.replaceKnown(term.getKey(), apart)));
            }
        }
        List<Field> fields = new ArrayList<>(
                List.of(sum.plus(hoist(terms.getOrDefault(Field.ONE, Field.ZERO), Field.ONE, true, compiler))));
        symbols.forEach(symbol -> fields.add(Symbolic.partial(fields.get(0), symbol)));
        outputs = new double[fields.size()][nodes];
        needed = IntStream.range(0, fields.size())
                .filter(k -> k == 0 || solvedFor.test(symbols.get(k - 1)))
                .toArray();
        solving = new FieldSampler(Arrays.stream(needed).mapToObj(fields::get).toList(), resolution);
        complete = new FieldSampler(fields, resolution);
        // A jump has no derivative to show it, so the switches are asked too.
        List<Field> switches = IntervalSampler.switches(fields.get(0));
        oneStep = symbolsOf(Arrays.stream(needed).skip(1).mapToObj(fields::get), switches)
                .noneMatch(solvedFor);
        affine = symbolsOf(fields.stream().skip(1), switches)
                .allMatch(symbol -> coefficients.containsKey(symbol)
                        && !coefficients.get(symbol).dependsOnTime());
    }

    private static Stream<Symbol> symbolsOf(Stream<Field> fields, List<Field> more) {
        return Stream.concat(fields, more.stream()).flatMap(field -> Symbolic.symbols(field).stream());
    }

    private Field hoist(Field known, Field indicator, boolean data, Compiler compiler) {
        if (known.constantValue().isPresent()) {
            return known;
        }
        Field standIn = Field.variable("#" + coefficients.size());
        coefficients.put(Symbolic.bare(standIn).orElseThrow(), compiler.compile(known, indicator, data));
        return standIn;
    }

    @Override
    public List<Symbol> symbols() {
        return symbols;
    }

    @Override
    public double[][] evaluate(Moment moment, double[][] inputs, boolean all) {
        FieldSampler sampler = all ? complete : solving;
        for (int start = 0; start < outputs[0].length; start += FieldSampler.BATCH) {
            int count = Math.min(FieldSampler.BATCH, outputs[0].length - start);
            for (int k = 0; k < inputs.length; k++) {
                System.arraycopy(inputs[k], start, sampler.input(symbols.get(k)), 0, count);
            }
            for (Map.Entry<Symbol, WallCoefficient> known : coefficients.entrySet()) {
                System.arraycopy(known.getValue().at(moment), start, sampler.input(known.getKey()), 0, count);
            }
            sampler.evaluate(count);
            for (int k = 0; k < (all ? outputs.length : needed.length); k++) {
                System.arraycopy(sampler.output(k), 0, outputs[all ? k : needed[k]], start, count);
            }
        }
        return outputs;
    }

    @Override
    public boolean solvesInOneStep() {
        return oneStep;
    }

    @Override
    public boolean isAffine() {
        return affine;
    }
}
