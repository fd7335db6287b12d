package org.lcbc.api.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
                evaluate(tape.steps[i].node, tape.operands[i], tape.results[i], count);
            }
        }
    }

    static void evaluate(Node node, double[][] in, double[] out, int count) {
        double[] a = in[0];
        if (node instanceof Node.Arithmetic arithmetic) {
            double[] b = in[1];
            switch (arithmetic) {
                case ADD -> add(a, b, out, count);
                case MULTIPLY -> multiply(a, b, out, count);
                case DIVIDE -> divide(a, b, out, count);
                case ATAN2 -> {
                    for (int i = 0; i < count; i++) {
                        out[i] = Math.atan2(a[i], b[i]);
                    }
                }
                case SELECT -> {
                    for (int i = 0; i < count; i++) {
                        out[i] = a[i] >= 0 ? b[i] : a[i] < 0 ? in[2][i] : Double.NaN;
                    }
                }
            }
        } else if (node instanceof Node.Call call) {
            call(call.function(), a, out, count);
        } else if (node instanceof Node.Power power) {
            for (int i = 0; i < count; i++) {
                out[i] = Elementary.power(a[i], power.exponent());
            }
        } else if (node instanceof Node.Table table) {
            double[] x = new double[in.length];
            for (int i = 0; i < count; i++) {
                boolean same = i > 0;
                for (int v = 0; v < x.length; v++) {
                    same &= x[v] == in[v][i];
                    x[v] = in[v][i];
                }
                out[i] = same ? out[i - 1] : table.spline().value(x);
            }
        } else if (node instanceof Node.Opaque opaque) {
            double[] x = new double[3];
            for (int i = 0; i < count; i++) {
                x[0] = a[i];
                x[1] = in[1][i];
                x[2] = in[2][i];
                out[i] = opaque.function().at(x, in[3][i]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                List<Taylor> arguments = new ArrayList<>();
                for (double[] argument : in) {
                    arguments.add(Taylor.constant(1, 0, argument[i]));
                }
                out[i] = SeriesSampler.apply((Node.Analytic) node, arguments).value();
            }
        }
    }

    /** Along a grid line many arguments do not change, and then one call serves. */
    private static void call(Elementary function, double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = i > 0 && a[i] == a[i - 1] ? out[i - 1] : function.value(a[i]);
        }
    }

    private static void add(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] / b[i];
        }
    }
}
