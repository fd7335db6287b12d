package org.lcbc.api.expression;

/** Interval arithmetic on arrays {low, high}. An argument is first cut to its function's domain. */
final class Intervals {
    private static final double ALL = Double.POSITIVE_INFINITY;

    private Intervals() {}

    static void apply(Node node, double[][] in, double[] out) {
        double[] a = in[0];
        if (node instanceof Node.Call call) {
            call(call.function(), a[0], a[1], out);
        } else if (node instanceof Node.Table table) {
            table.spline().bound(in, out);
        } else if (node instanceof Node.Power power) {
            power(a[0], a[1], power.exponent(), out);
        } else {
            double[] b = in[1];
            switch ((Node.Arithmetic) node) {
                case ADD -> span(a[0] + b[0], a[1] + b[1], out);
                case MULTIPLY -> {
                    if (a == b) {
                        power(a[0], a[1], 2, out);
                    } else {
                        multiply(a, b[0], b[1], out);
                    }
                }
                case DIVIDE -> {
                    power(b[0], b[1], -1, out);
                    multiply(a, out[0], out[1], out);
                }
                case ATAN2 -> angle(a, b, out);
                case SELECT -> {
                    double[] first = a[1] >= 0 ? b : in[2];
                    double[] second = a[0] < 0 ? in[2] : b;
                    span(Math.min(first[0], second[0]), Math.max(first[1], second[1]), out);
                }
            }
        }
    }

    /** The interval between two values in either order; everything if one is not a number. */
    static void span(double a, double b, double[] out) {
        boolean known = !Double.isNaN(a) && !Double.isNaN(b);
        out[0] = known ? Math.min(a, b) : -ALL;
        out[1] = known ? Math.max(a, b) : ALL;
    }

    private static void multiply(double[] a, double low, double high, double[] out) {
        double p = times(a[0], low);
        double q = times(a[0], high);
        double r = times(a[1], low);
        double s = times(a[1], high);
        span(Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)), out);
    }

    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private static void power(double from, double to, double n, double[] out) {
        boolean whole = n == Math.rint(n);
        double low = whole ? from : Math.max(0, from);
        double high = whole ? to : Math.max(0, to);
        if (low >= 0 || high < 0) {
            span(raise(low + 0.0, n), raise(high + 0.0, n), out);
        } else if (n % 2 == 0) {
            span(raise(0, n), raise(Math.max(-low, high), n), out);
        } else {
            span(n > 0 ? raise(low, n) : -ALL, n > 0 ? raise(high, n) : ALL, out);
        }
    }

    private static double raise(double x, double n) {
        return n == 2 ? x * x : Elementary.power(x, n);
    }

    private static void call(Elementary f, double low, double high, double[] out) {
        switch (f) {
            case SIN, COS -> {
                double crest = f == Elementary.SIN ? Math.PI / 2 : 0;
                span(f.value(low), f.value(high), out);
                out[0] = holds(low, high, crest + Math.PI, 2 * Math.PI) ? -1 : out[0];
                out[1] = holds(low, high, crest, 2 * Math.PI) ? 1 : out[1];
            }
            case TAN -> span(holds(low, high, Math.PI / 2, Math.PI) ? Double.NaN : f.value(low), f.value(high), out);
            case COSH -> span(f.value(Math.max(0, Math.max(low, -high))), f.value(Math.max(-low, high)), out);
            case DELTA -> span(0, low <= 0 && high >= 0 ? ALL : 0, out);
            case LOG -> monotone(f, low, high, 0, ALL, out);
            case ACOSH -> monotone(f, low, high, 1, ALL, out);
            case ASIN, ACOS, ATANH -> monotone(f, low, high, -1, 1, out);
            case EXP, SINH, TANH, ATAN, ASINH, ERF, ERFC, FLOOR -> monotone(f, low, high, -ALL, ALL, out);
        }
    }

    private static void monotone(Elementary f, double low, double high, double least, double most, double[] out) {
        span(f.value(Math.min(most, Math.max(least, low))), f.value(Math.max(least, Math.min(most, high))), out);
    }

    /** Whether an interval holds a point of a periodic row. */
    private static boolean holds(double low, double high, double point, double period) {
        return Math.ceil((low - point) / period) <= Math.floor((high - point) / period);
    }

    /** Away from the cut along the negative axis, the extreme angles of a box are those of its corners. */
    private static void angle(double[] y, double[] x, double[] out) {
        if (x[0] < 0 && y[0] < 0 && y[1] >= 0) {
            span(-Math.PI, Math.PI, out);
            return;
        }
        double p = Math.atan2(y[0], x[0]);
        double q = Math.atan2(y[0], x[1]);
        double r = Math.atan2(y[1], x[0]);
        double s = Math.atan2(y[1], x[1]);
        span(Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)), out);
    }
}
