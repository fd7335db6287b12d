package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.ghost.ShortWalls;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.Expression;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Moments;
import org.lcbc.engine.mapped.Pivots;
import org.lcbc.engine.model.Figures;

/**
 * The terms of an equation that are not plain, evaluated a row at a time on all workers. If they hold its second derivatives, it
 * also sees that their coefficients stay definite.
 */
final class Remainder {
    /** Receives the outputs of a sampler, from an offset in its batch, at so many nodes from a place in the grid's array. */
    private interface Sink {
        void accept(FieldSampler sampler, int offset, int index, int count);
    }

    /** Compiled loops spend about 60 elements outside their vector part, and a few such arrays still fit the nearest cache. */
    private static final int BATCH = 1024;

    private final MappedProblem problem;
    private final Expression expression;
    private final Derivatives derivatives;
    private final Box unknowns;

    /** A constant that the kernel multiplies the terms by, as it adds them. */
    private final double factor;

    /** The terms over that factor, and then the pivots of the second-order coefficients. */
    private final List<Field> fields = new ArrayList<>();

    private final @Nullable FieldSampler[] values;
    private final @Nullable FieldSampler[] partials;

    Remainder(MappedProblem problem, Expression expression, Derivatives derivatives) {
        this.problem = problem;
        this.expression = expression;
        this.derivatives = derivatives;
        unknowns = problem.ownUnknowns();
        Map<Field, Field> terms = Symbolic.terms(expression.value());
        Map.Entry<Field, Field> first = terms.entrySet().iterator().next();
        boolean single = terms.size() == 1 && first.getValue().constantValue().isPresent();
        factor = single ? first.getValue().constantValue().getAsDouble() : 1;
        fields.add(single ? first.getKey() : expression.value());
        if (problem.model().unknown().isQuasilinear()) {
            Operator second = Operator.zero();
            for (int k = 0; k < unknowns.dimension(); k++) {
                for (int l = k; l < unknowns.dimension(); l++) {
                    second = second.plusSecondDerivative(
                            k, l, Symbolic.partial(expression.value(), Symbol.unknown(k, l)));
                }
            }
            fields.addAll(Pivots.of(second, unknowns.dimension()).subList(0, unknowns.dimension()));
        }
        values = new FieldSampler[problem.geometry().workers().count()];
        partials = new FieldSampler[values.length];
    }

    /** Appends the terms of a filled state to a sum. They are kept in the array that the sum will be written to. */
    void addTo(Sum sum, StateView state, ShortWalls walls, Moment moment, double[] out) {
        sum.add(factor, out);
        AtomicInteger indefinite = new AtomicInteger(Integer.MAX_VALUE);
        sweep(state, walls, moment, fields, values, (sampler, offset, index, count) -> {
            System.arraycopy(sampler.output(0), offset, out, index, count);
            for (int k = 1; k < fields.size(); k++) {
                double[] pivots = sampler.output(k);
                for (int i = 0; i < count; i++) {
                    if (pivots[offset + i] <= 0) {
                        indefinite.accumulateAndGet(index + i, Math::min);
                    }
                }
            }
        });
        int first = indefinite.get();
        if (fields.size() > 1) {
            problem.geometry()
                    .partition()
                    .group()
                    .raise(first < Integer.MAX_VALUE ? notElliptic(first, state.u()[first], moment) : null);
        }
    }

    private NumericalException notElliptic(int index, double value, Moment moment) {
        String name = problem.model().name(0);
        return new NumericalException(
                "The equation of " + name + " is no longer elliptic at "
                        + problem.geometry().describe(index)
                        + (problem.timeDerivatives() == 0
                                ? ""
                                : ", " + problem.model().when(Moments.time(moment)))
                        + ", where " + name + " = " + Figures.brief(value)
                        + ". The coefficients of its second derivatives must stay above zero: bound them, as with max(k, k_min).");
    }

    /** A new grid array of the derivative with respect to each symbol. One that is not finite counts as zero. */
    Map<Symbol, double[]> partials(StateView state, ShortWalls walls, Moment moment) {
        double[][] arrays =
                new double[expression.symbols().size()][problem.grid().size()];
        sweep(state, walls, moment, expression.partials(), partials, (sampler, offset, index, count) -> {
            for (int k = 0; k < arrays.length; k++) {
                double[] found = sampler.output(k);
                for (int i = 0; i < count; i++) {
                    arrays[k][index + i] = Double.isFinite(found[offset + i]) ? found[offset + i] : 0;
                }
            }
        });
        Map<Symbol, double[]> bySymbol = new LinkedHashMap<>();
        expression.symbols().forEach(symbol -> bySymbol.put(symbol, arrays[bySymbol.size()]));
        return bySymbol;
    }

    private void sweep(
            StateView state,
            ShortWalls walls,
            Moment moment,
            List<Field> wanted,
            @Nullable FieldSampler[] samplers,
            Sink sink) {
        Grid grid = problem.grid();
        List<Symbol> symbols = new ArrayList<>(expression.symbols());
        List<double[]> arrays = new ArrayList<>();
        symbols.forEach(symbol -> arrays.add(
                Objects.requireNonNullElseGet(derivatives.of(symbol, state, walls), () -> new double[grid.size()])));

        int onGrid = arrays.size();
        expression.coefficients().forEach((symbol, coefficient) -> {
            symbols.add(symbol);
            arrays.add(coefficient.at(moment));
        });
        Box nodes = Box.nodes(grid);
        int length = unknowns.length(0);
        problem.geometry().workers().forEach(unknowns.rows(), 12L * arrays.size() * length, (worker, from, to) -> {
            FieldSampler sampler = samplers[worker];
            if (sampler == null) {
                sampler = new FieldSampler(wanted, problem.geometry().resolution(), Math.min(BATCH, unknowns.size()));
                samplers[worker] = sampler;
            }
            double[][] inputs = symbols.stream().map(sampler::input).toArray(double[][]::new);
            int together = Math.max(1, BATCH / length);
            for (int row = from; row < to; row += together) {
                int rows = Math.min(together, to - row);
                for (int done = 0; done < length; done += BATCH) {
                    int count = Math.min(BATCH, length - done);
                    for (int r = 0; r < rows; r++) {
                        int start = unknowns.rowStart(row + r, grid);
                        int first = arrays.size() == onGrid ? 0 : nodes.number(unknowns.point((row + r) * length));
                        for (int k = 0; k < inputs.length; k++) {
                            System.arraycopy(
                                    arrays.get(k), (k < onGrid ? start : first) + done, inputs[k], r * count, count);
                        }
                    }
                    sampler.evaluate(rows * count);
                    for (int r = 0; r < rows; r++) {
                        sink.accept(sampler, r * count, unknowns.rowStart(row + r, grid) + done, count);
                    }
                }
            }
        });
    }
}
