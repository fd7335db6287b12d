package org.lcbc.api.expression;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.field.Taylor;

/** What each operation does to a batch of points. */
public final class Values {
    private Values() {}

    public static void apply(Node node, double[][] in, double[] out, int count) {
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
                out[i] = apply((Node.Analytic) node, arguments).value();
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

    /** A partial derivative is taken on the function's series in its own arguments, which then are substituted. */
    public static Taylor apply(Node.Analytic node, List<Taylor> arguments) {
        int extra = 0;
        for (int order : node.orders()) {
            extra += order;
        }
        if (extra == 0) {
            return node.function().apply(arguments);
        }
        int count = arguments.size();
        Taylor first = arguments.get(0);
        List<Taylor> own = new ArrayList<>();
        for (int v = 0; v < count; v++) {
            own.add(Taylor.variable(
                    count, first.degree() + extra, v, arguments.get(v).value()));
        }
        Taylor partial = node.function().apply(own);
        for (int v = 0; v < count; v++) {
            for (int n = 0; n < node.orders().get(v); n++) {
                partial = partial.derivative(v);
            }
        }
        Taylor sum = Taylor.constant(first.variables(), first.degree(), 0);
        for (int term = 0; term < partial.terms(); term++) {
            Taylor product = Taylor.constant(first.variables(), first.degree(), partial.term(term));
            for (int v = 0; v < count; v++) {
                for (int n = 0; n < partial.exponent(term, v); n++) {
                    product = product.times(
                            arguments.get(v).plus(-arguments.get(v).value()));
                }
            }
            sum = sum.plus(product);
        }
        return sum;
    }
}
