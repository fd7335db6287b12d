package org.lcbc.api.field;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.expression.Node;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Tape;
import org.lcbc.api.expression.Values;
import org.lcbc.api.status.Experimental;

/**
 * Evaluates fields at batches of points. Expressions allocate nothing after construction. The sampler owns its input
 * and output arrays, and is not thread-safe.
 */
@Experimental
public final class FieldSampler {
    /** The most points in one batch, unless another length is given. */
    public static final int BATCH = 128;

    private static final int[] NO_ORDERS = {};

    private final Tape tape;
    private final int batch;
    private final double[][] inputs;
    private final @Nullable Interpolant[] interpolants;
    private final double[] point = new double[4];
    private final double[] values;
    private final Map<Symbol, double[]> symbols = new HashMap<>();

    /** Compiles the fields together, so that they share their common parts. */
    public FieldSampler(List<Field> fields, Resolution resolution) {
        this(fields, resolution, BATCH);
    }

    /** The same for batches of another length. Long ones gain more from vector instructions. */
    public FieldSampler(List<Field> fields, Resolution resolution, int batch) {
        this.batch = batch;
        inputs = new double[4][batch];
        tape = new Tape(fields, batch, false);
        values = new double[fields.size()];
        interpolants = new Interpolant[tape.steps.length];
        for (int i = 0; i < tape.steps.length; i++) {
            Node node = tape.steps[i].node;
            if (node instanceof Node.Constant constant) {
                Arrays.fill(tape.results[i], constant.value());
            } else if (node instanceof Node.Variable variable) {
                inputs[variable.index()] = tape.results[i];
            } else if (node instanceof Node.Leaf leaf) {
                Arrays.fill(tape.results[i], Double.NaN);
                symbols.put(leaf.symbol(), tape.results[i]);
            } else if (node instanceof Node.Estimate) {
                interpolants[i] = new Interpolant(tape.steps[i], resolution, 0);
            }
        }
    }

    /** The array to fill with the batch's coordinates along axis 0, 1 or 2, or with its times for 3. */
    public double[] input(int variable) {
        return inputs[variable];
    }

    /** The array to fill with the batch's values of a symbol. */
    public double[] input(Symbol symbol) {
        return symbols.computeIfAbsent(symbol, unused -> new double[batch]);
    }

    /** The array that holds a field's values after {@link #evaluate(int)}. */
    public double[] output(int field) {
        return tape.outputs[field];
    }

    /** The fields at one point: three coordinates and the time. The array returned is reused. */
    public double[] at(double[] coordinatesAndTime) {
        for (int v = 0; v < 4; v++) {
            inputs[v][0] = coordinatesAndTime[v];
        }
        evaluate(1);
        for (int k = 0; k < values.length; k++) {
            values[k] = tape.outputs[k][0];
        }
        return values;
    }

    /** Evaluates the first {@code count} points of the batch. */
    public void evaluate(int count) {
        for (int i = 0; i < tape.steps.length; i++) {
            Interpolant interpolant = interpolants[i];
            if (interpolant != null) {
                for (int lane = 0; lane < count; lane++) {
                    for (int v = 0; v < 4; v++) {
                        point[v] = inputs[v][lane];
                    }
                    interpolant.centre(point);
                    tape.results[i][lane] = interpolant.derivative(NO_ORDERS);
                }
            } else if (tape.operands[i].length > 0) {
                Values.apply(tape.steps[i].node, tape.operands[i], tape.results[i], count);
            }
        }
    }
}
