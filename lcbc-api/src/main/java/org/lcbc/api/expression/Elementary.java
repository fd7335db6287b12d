package org.lcbc.api.expression;

import org.lcbc.api.field.Field;

/** The functions of one variable that fields know: their values, Taylor coefficients and derivatives. */
public enum Elementary {
    SIN,
    COS,
    TAN,
    EXP,
    LOG,
    SINH,
    COSH,
    TANH,
    ASIN,
    ACOS,
    ATAN,
    ASINH,
    ACOSH,
    ATANH,
    ERF,
    ERFC,
    FLOOR,
    DELTA;
    private static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

    public double value(double x) {
        return switch (this) {
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case ASINH -> Math.copySign(Math.log1p(Math.abs(x) + x * (x / (1 + Math.hypot(1, x)))), x);
            case ACOSH -> Math.log(x + Math.sqrt(x - 1) * Math.sqrt(x + 1));
            case ATANH -> 0.5 * (Math.log1p(x) - Math.log1p(-x));
            case ERF -> Math.abs(x) < 2 ? smallErf(x) : Math.copySign(1 - largeErfc(Math.abs(x)), x);
            case ERFC -> x >= 2 ? largeErfc(x) : 1 - ERF.value(x);
            case FLOOR -> Math.floor(x);
            case DELTA -> x == 0 ? Double.POSITIVE_INFINITY : 0;
        };
    }

    /** The derivative as a field, given the argument x and the function y = f(x) itself. */
    Field slope(Field x, Field y) {
        return switch (this) {
            case SIN -> x.cos();
            case COS -> x.sin().negate();
            case TAN -> y.times(y).plus(1);
            case EXP -> y;
            case LOG -> x.pow(-1);
            case SINH -> x.cosh();
            case COSH -> x.sinh();
            case TANH -> Field.ONE.minus(y.times(y));
            case ASIN -> Field.ONE.minus(x.times(x)).pow(-0.5);
            case ACOS -> ASIN.slope(x, y).negate();
            case ATAN -> x.times(x).plus(1).pow(-1);
            case ASINH -> x.times(x).plus(1).pow(-0.5);
            case ACOSH -> x.times(x).plus(-1).pow(-0.5);
            case ATANH -> Field.ONE.minus(x.times(x)).pow(-1);
            case ERF -> x.times(x).negate().exp().times(ERF_SLOPE);
            case ERFC -> ERF.slope(x, y).negate();
            case FLOOR -> Field.ZERO;
            case DELTA -> x.times(Double.NaN);
        };
    }

    /** Writes the Taylor coefficients about x, of degrees 0 to n, from the function's differential equation. */
    public void series(double x, int n, double[] f) {
        f[0] = value(x);
        for (int k = 1; k <= n; k++) {
            double before = k > 1 ? f[k - 2] : 0;
            f[k] = switch (this) {
                case SIN -> k == 1 ? Math.cos(x) : -before / (k * (k - 1));
                case COS -> k == 1 ? -Math.sin(x) : -before / (k * (k - 1));
                case SINH -> k == 1 ? Math.cosh(x) : before / (k * (k - 1));
                case COSH -> k == 1 ? Math.sinh(x) : before / (k * (k - 1));
                case EXP -> f[k - 1] / k;
                case LOG -> k == 1 ? 1 / x : -f[k - 1] * (k - 1) / (k * x);
                case TAN -> ((k == 1 ? 1 : 0) + square(f, k - 1)) / k;
                case TANH -> ((k == 1 ? 1 : 0) - square(f, k - 1)) / k;
                case ASIN -> inverse(x, 1, -1, -0.5, k, f);
                case ACOS -> (k == 1 ? -1 : 1) * inverse(x, 1, -1, -0.5, k, f);
                case ATAN -> inverse(x, 1, 1, -1, k, f);
                case ASINH -> inverse(x, 1, 1, -0.5, k, f);
                case ACOSH -> inverse(x, -1, 1, -0.5, k, f);
                case ATANH -> inverse(x, 1, -1, -1, k, f);
                case ERF, ERFC ->
                    k == 1
                            ? (this == ERF ? 1 : -1) * ERF_SLOPE * Math.exp(-x * x)
                            : -2 * (x * (k - 1) * f[k - 1] + (k - 2) * before) / (k * (k - 1));
                case FLOOR, DELTA -> 0;
            };
        }
    }

    public static double power(double x, double exponent) {
        return exponent == -1 ? 1 / x : exponent == 0.5 ? Math.sqrt(x) : Math.pow(x, exponent);
    }

    /** The Taylor coefficients of x^exponent. */
    public static void powerSeries(double x, double exponent, int n, double[] f) {
        f[0] = power(x, exponent);
        double binomial = 1;
        for (int k = 1; k <= n; k++) {
            binomial *= (exponent - k + 1) / k;
            if (x != 0 && Math.abs(f[k - 1]) >= Double.MIN_NORMAL) {
                f[k] = f[k - 1] * (exponent - k + 1) / (k * x);
            } else {
                f[k] = binomial == 0 ? 0 : binomial * power(x, exponent - k);
            }
        }
    }

    private static double square(double[] f, int k) {
        double sum = 0;
        for (int i = 0; i <= k; i++) {
            sum += f[i] * f[k - i];
        }
        return sum;
    }

    /** Coefficient k of the function whose derivative is (a + b x^2)^r. */
    private static double inverse(double x, double a, double b, double r, int k, double[] f) {
        double base = a + b * x * x;
        if (k == 1) {
            return power(base, r);
        }
        double sum = 2 * x * (r - k + 2) * (k - 1) * f[k - 1] + (2 * r - k + 3) * (k - 2) * f[k - 2];
        return b * sum / (base * k * (k - 1));
    }

    /** A series of positive terms, so nothing cancels. */
    private static double smallErf(double x) {
        double term = x;
        double sum = x;
        for (int n = 1; Math.abs(term) > 1e-17 * Math.abs(sum); n++) {
            term *= 2 * x * x / (2 * n + 1);
            sum += term;
        }
        return ERF_SLOPE * Math.exp(-x * x) * sum;
    }

    /** Laplace's continued fraction. */
    private static double largeErfc(double x) {
        double fraction = x;
        for (int n = 70; n > 0; n--) {
            fraction = x + 0.5 * n / fraction;
        }
        return 0.5 * ERF_SLOPE * Math.exp(-x * x) / fraction;
    }
}
