package org.lcbc.engine.mapped;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.api.time.Moment;

/** An expression at the nodes of a face. Not thread-safe. */
final class NodalFormula implements NodalFunction {
    private final List<Symbol> symbols;
    private final Map<Symbol, NodalCoefficient> coefficients;
    private final double[][] outputs;

    /** The outputs that solving needs, and a sampler of those and one of all. */
    private final int[] needed;

    private final FieldSampler solving;
    private final FieldSampler complete;
    private final boolean oneStep;
    private final boolean affine;

    NodalFormula(Expression expression, int nodes, Predicate<Symbol> solvedFor, Resolution resolution) {
        symbols = expression.symbols();
        coefficients = expression.coefficients();
        List<Field> fields = Stream.concat(Stream.of(expression.value()), expression.partials().stream())
                .toList();
        outputs = new double[fields.size()][nodes];
        needed = IntStream.range(0, fields.size())
                .filter(k -> k == 0 || solvedFor.test(symbols.get(k - 1)))
                .toArray();
        solving = new FieldSampler(Arrays.stream(needed).mapToObj(fields::get).toList(), resolution);
        complete = new FieldSampler(fields, resolution);
        oneStep = expression.isLinearIn(solvedFor);
        affine = expression.isAffine();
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
            for (Map.Entry<Symbol, NodalCoefficient> known : coefficients.entrySet()) {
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
    public boolean dependsOnTime() {
        return coefficients.values().stream().anyMatch(NodalCoefficient::dependsOnTime);
    }

    @Override
    public boolean isAffine() {
        return affine;
    }
}
