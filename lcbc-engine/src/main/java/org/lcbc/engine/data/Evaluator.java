package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Geometry;

/**
 * Evaluates an {@link Expression} and its partial derivatives at some nodes: those of an equation, of a wall or of a result. The nodes
 * come in rows of one length, which the workers share. Used by one thread at a time.
 */
public final class Evaluator implements NodalFunction {
    /** Compiled loops spend about 60 elements outside their vector part, and a few such arrays still fit the nearest cache. */
    private static final int BATCH = 1024;

    /** Values at the nodes: an array, and where each row starts in it. */
    public record Rows(double[] array, IntUnaryOperator start) {}

    /** Receives the values of one field, from a place in an array, at so many nodes from one in a row. */
    public interface Sink {
        void accept(int field, double[] values, int from, int row, int first, int count);
    }

    private final Expression expression;
    private final Geometry geometry;
    private final int rows;
    private final int length;

    /** Where each row starts in the arrays of the known parts. */
    private final IntUnaryOperator knownStart;

    /** By list of fields, a sampler for each worker. */
    private final IdentityHashMap<List<Field>, @Nullable FieldSampler[]> samplers = new IdentityHashMap<>();

    /** The value and each partial derivative, and the numbers and fields of those that solving needs. */
    private final List<Field> all;

    private final int[] needed;
    private final List<Field> solving;
    private final boolean oneStep;
    private final boolean affine;
    private final boolean varies;
    private double[][] outputs = {};

    /** Of an affine function that does not change in time: its value where all symbols are zero. Made on first use. */
    private double[] data = {};

    /** At the nodes of a box within this rank's, on all of which the known parts are given. */
    public static Evaluator onBox(Expression expression, Geometry geometry, Box box) {
        Box nodes = Box.nodes(geometry.grid());
        return new Evaluator(
                expression,
                geometry,
                box.rows(),
                box.length(0),
                row -> nodes.number(box.point(row * box.length(0))),
                any -> false);
    }

    /** At so many nodes, whose values follow one another in every array. Some symbols may be solved for. */
    static Evaluator onList(Expression expression, Geometry geometry, int nodes, Predicate<Symbol> solvedFor) {
        return new Evaluator(expression, geometry, 1, nodes, row -> 0, solvedFor);
    }

    private Evaluator(
            Expression expression,
            Geometry geometry,
            int rows,
            int length,
            IntUnaryOperator knownStart,
            Predicate<Symbol> solvedFor) {
        this.expression = expression;
        this.geometry = geometry;
        this.rows = rows;
        this.length = length;
        this.knownStart = knownStart;
        all = Stream.concat(Stream.of(expression.value()), expression.partials().stream())
                .toList();
        needed = IntStream.range(0, all.size())
                .filter(k -> k == 0 || solvedFor.test(expression.symbols().get(k - 1)))
                .toArray();
        solving = Arrays.stream(needed).mapToObj(all::get).toList();
        oneStep = expression.isLinearIn(solvedFor);
        affine = expression.isAffine();
        varies = expression.coefficients().values().stream().anyMatch(Expression.Known::dependsOnTime);
    }

    /** Evaluates fields of the expression's symbols, given the values of each. A list is compiled when it is first seen. */
    public void evaluate(List<Field> fields, Moment moment, List<Rows> values, Sink sink) {
        List<Symbol> symbols = new ArrayList<>(expression.symbols());
        List<Rows> sources = new ArrayList<>(values);
        expression.coefficients().forEach((symbol, known) -> {
            symbols.add(symbol);
            sources.add(new Rows(known.at(moment), knownStart));
        });
        if (rows * length == 0) {
            return;
        }
        @Nullable
        FieldSampler[] byWorker = samplers.computeIfAbsent(
                fields, any -> new FieldSampler[geometry.workers().count()]);
        geometry.workers().forEach(rows, 12L * sources.size() * length, (worker, from, to) -> {
            FieldSampler sampler = byWorker[worker];
            if (sampler == null) {
                sampler = new FieldSampler(fields, geometry.resolution(), Math.min(BATCH, rows * length));
                byWorker[worker] = sampler;
            }
            int together = Math.max(1, BATCH / length);
            for (int row = from; row < to; row += together) {
                int taken = Math.min(together, to - row);
                for (int first = 0; first < length; first += BATCH) {
                    int count = Math.min(BATCH, length - first);
                    for (int k = 0; k < sources.size(); k++) {
                        double[] input = sampler.input(symbols.get(k));
                        for (int r = 0; r < taken; r++) {
                            System.arraycopy(
                                    sources.get(k).array,
                                    sources.get(k).start.applyAsInt(row + r) + first,
                                    input,
                                    r * count,
                                    count);
                        }
                    }
                    sampler.evaluate(taken * count);
                    for (int k = 0; k < fields.size() * taken; k++) {
                        sink.accept(
                                k / taken, sampler.output(k / taken), k % taken * count, row + k % taken, first, count);
                    }
                }
            }
        });
    }

    /** An affine function takes any combination of the data, and one that does not change in time needs its formula only once. */
    @Override
    public double[][] evaluate(Moment moment, double[][] inputs, boolean everything) {
        if (!affine || varies) {
            return byFormula(moment, inputs, everything);
        }
        if (outputs.length == 0) {
            data = byFormula(Moment.at(0), new double[inputs.length][rows * length], true)[0].clone();
        }
        double[] value = outputs[0];
        double share = inputs.length == 0 ? 1 : Moments.ofConstant(moment);
        for (int i = 0; i < value.length; i++) {
            value[i] = share * data[i];
        }
        for (int k = 0; k < inputs.length; k++) {
            double[] coefficient = outputs[1 + k];
            double[] input = inputs[k];
            for (int i = 0; i < value.length; i++) {
                value[i] += coefficient[i] * input[i];
            }
        }
        return outputs;
    }

    private double[][] byFormula(Moment moment, double[][] inputs, boolean everything) {
        outputs = outputs.length > 0 ? outputs : new double[all.size()][rows * length];
        List<Rows> values = new ArrayList<>(inputs.length);
        for (double[] input : inputs) {
            values.add(new Rows(input, row -> row * length));
        }
        evaluate(
                everything ? all : solving,
                moment,
                values,
                (field, found, from, row, first, count) -> System.arraycopy(
                        found, from, outputs[everything ? field : needed[field]], row * length + first, count));
        return outputs;
    }

    @Override
    public List<Symbol> symbols() {
        return expression.symbols();
    }

    @Override
    public boolean solvesInOneStep() {
        return oneStep;
    }

    @Override
    public boolean dependsOnTime() {
        return varies;
    }

    @Override
    public boolean isAffine() {
        return affine;
    }
}
