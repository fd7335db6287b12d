package org.lcbc.api.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.expression.Elementary;
import org.lcbc.api.expression.Node;
import org.lcbc.api.expression.Tape;
import org.lcbc.api.expression.Values;
import org.lcbc.api.status.Experimental;

/**
 * Expands fields in space about one point at a time, by Taylor arithmetic. Expressions allocate nothing after
 * construction. Not thread-safe.
 */
@Experimental
public final class SeriesSampler {
    /** Stands for a set of variables where every step is due. */
    private static final int ALL = 16;

    private final Monomials monomials;
    private final double[] scales;
    private final Tape tape;
    private final @Nullable Interpolant[] interpolants;

    /** For each step that is a product, the factor that is the same at all places; otherwise -1. */
    private final int[] numbers;

    private final double[][] work;
    private final double[] f;

    /** The point of the last expansion, and whether that ran to its end. */
    private final double[] last = new double[4];

    private boolean complete;

    /** The steps to run, by the set of variables that have changed.  */
    private final int[] @Nullable [] due = new int[ALL + 1][];

    /** Expands to a total degree in the variables (x_k - point_k) / scales[k]. */
    public SeriesSampler(List<Field> fields, Resolution resolution, double[] scales, int degree) {
        this.monomials = Monomials.of(scales.length, degree);
        this.scales = scales.clone();
        tape = new Tape(fields, monomials.size, true);
        work = new double[6][monomials.size];
        f = new double[degree + 1];
        interpolants = new Interpolant[tape.steps.length];
        numbers = Arrays.stream(tape.steps).mapToInt(SeriesSampler::number).toArray();
        for (int i = 0; i < tape.steps.length; i++) {
            Node node = tape.steps[i].node;
            if (node instanceof Node.Constant constant) {
                tape.results[i][0] = constant.value();
            } else if (node instanceof Node.Variable v && v.index() < scales.length && degree > 0) {
                tape.results[i][1 + v.index()] = scales[v.index()];
            } else if (node instanceof Node.Estimate || node instanceof Node.Opaque) {
                interpolants[i] = new Interpolant(tape.steps[i], resolution, degree > 0 ? scales.length : 0);
            }
        }
    }

    private static int number(Field step) {
        for (int k = 0; step.node == Node.Arithmetic.MULTIPLY && k < 2; k++) {
            if ((step.arguments.get(k).variables & ~(1 << Node.TIME)) == 0) {
                return k;
            }
        }
        return -1;
    }

    private static void scale(double factor, double[] series, double[] out) {
        if (factor == 0) {
            Arrays.fill(out, 0);
            return;
        }
        for (int i = 0; i < out.length; i++) {
            out[i] = factor * series[i];
        }
    }

    /** Expands about a point: three coordinates and the time. Parts whose variables are as in the last call are not expanded again. */
    public void expand(double[] point) {
        int changed = 0;
        for (int v = 0; v < Math.min(point.length, last.length); v++) {
            changed |= Double.compare(point[v], last[v]) == 0 ? 0 : 1 << v;
            last[v] = point[v];
        }
        int[] steps = due(complete ? changed : ALL);
        complete = false;
        for (int i : steps) {
            Node node = tape.steps[i].node;
            Interpolant interpolant = interpolants[i];
            if (interpolant != null) {
                interpolate(interpolant, point, tape.results[i]);
            } else if (node instanceof Node.Variable variable) {
                tape.results[i][0] = point[variable.index()];
            } else if (tape.operands[i].length > 0 && numbers[i] >= 0) {
                scale(tape.operands[i][numbers[i]][0], tape.operands[i][1 - numbers[i]], tape.results[i]);
            } else if (tape.operands[i].length > 0) {
                step(node, tape.operands[i], tape.results[i]);
            }
        }
        complete = true;
    }

    private int[] due(int changed) {
        int[] steps = due[changed];
        if (steps == null) {
            steps = IntStream.range(0, tape.steps.length)
                    .filter(i -> changed == ALL || tape.isOutput[i] || (tape.steps[i].variables & changed) != 0)
                    .toArray();
            due[changed] = steps;
        }
        return steps;
    }

    /** A field's coefficients, numbered like {@link Taylor#term}. The array is reused. */
    public double[] terms(int field) {
        return tape.outputs[field];
    }

    /** A copy of a field's series. */
    public Taylor series(int field) {
        return new Taylor(monomials, tape.outputs[field].clone());
    }

    private void interpolate(Interpolant interpolant, double[] point, double[] out) {
        interpolant.centre(point);
        for (int term = 0; term < monomials.size; term++) {
            int[] exponents = monomials.exponents[term];
            out[term] = interpolant.derivative(exponents);
            for (int v = 0; v < exponents.length; v++) {
                for (int k = 1; k <= exponents[v]; k++) {
                    out[term] *= scales[v] / k;
                }
            }
        }
    }

    private void step(Node node, double[][] in, double[] out) {
        double[] a = in[0];
        if (node instanceof Node.Arithmetic arithmetic) {
            double[] b = in[1];
            switch (arithmetic) {
                case ADD -> {
                    for (int i = 0; i < out.length; i++) {
                        out[i] = a[i] + b[i];
                    }
                }
                case MULTIPLY -> monomials.multiply(a, b, out);
                case DIVIDE -> monomials.divide(a, b, out);
                case ATAN2 -> monomials.atan2(a, b, out, work);
                case SELECT -> System.arraycopy(a[0] >= 0 ? b : a[0] < 0 ? in[2] : a, 0, out, 0, out.length);
            }
        } else if (node instanceof Node.Call call) {
            call.function().series(a[0], monomials.degree, f);
            monomials.compose(f, a, out, work);
        } else if (node instanceof Node.Power power) {
            Elementary.powerSeries(a[0], power.exponent(), monomials.degree, f);
            monomials.compose(f, a, out, work);
        } else {
            List<Taylor> arguments = new ArrayList<>();
            for (double[] argument : in) {
                arguments.add(new Taylor(monomials, argument.clone()));
            }
            Taylor series = node instanceof Node.Table table
                    ? table.spline().series(arguments)
                    : Values.apply((Node.Analytic) node, arguments);
            System.arraycopy(series.coefficients, 0, out, 0, out.length);
        }
    }
}
