package org.lcbc.mappings;

/** Bessel functions of whole order and positive argument, to about 1e-14 of the size of the Hankel function. */
final class Bessel {
    private static final double EULER = 0.5772156649015329;

    /** From here on the least term of Hankel's expansion, about exp(-2x), is below rounding. */
    private static final double ASYMPTOTIC = 20;

    private static final double LARGE = 0x1p500;

    private Bessel() {}

    /** An order beyond which J_n(x) is below 1e-24. */
    static int negligibleOrder(double x) {
        return (int) (x + 15 * Math.cbrt(x) + 12);
    }

    /** J_0 to at least J_n, by Miller's downward recurrence, scaled so that J_0 + 2 J_2 + 2 J_4 + ... = 1. */
    static double[] firstKind(double x, int n) {
        int start = Math.max(n + 20, negligibleOrder(x));
        double[] j = new double[start + 2];
        j[start] = 1;
        for (int m = start; m > 0; m--) {
            j[m - 1] = 2 * m / x * j[m] - j[m + 1];
            if (Math.abs(j[m - 1]) > LARGE) {
                for (int i = m - 1; i <= start; i++) {
                    j[i] /= LARGE;
                }
            }
        }
        double sum = j[0];
        for (int m = 2; m <= start; m += 2) {
            sum += 2 * j[m];
        }
        for (int m = 0; m <= start; m++) {
            j[m] /= sum;
        }
        return j;
    }

    /**
     * Fills the arrays, of one length of two or more, with H_n = J_n + i Y_n by upward recurrence. For n above x only
     * Y_n and H_n as a whole are accurate; {@link #firstKind} gives the small J_n.
     */
    static void hankel(double x, double[] j, double[] y) {
        if (x < ASYMPTOTIC) {
            neumannSeries(x, j, y);
        } else {
            hankelExpansion(x, j, y);
        }
        for (int n = 1; n + 1 < j.length; n++) {
            double factor = 2 * n / x;
            j[n + 1] = factor * j[n] - j[n - 1];
            y[n + 1] = factor * y[n] - y[n - 1];
        }
    }

    /** (pi/2) Y_0 = (ln(x/2) + gamma) J_0 - 2 sum (-1)^m J_2m / m, and Y_1 = -Y_0'. */
    private static void neumannSeries(double x, double[] j, double[] y) {
        double[] all = firstKind(x, 1);
        double logarithm = Math.log(x / 2) + EULER;
        double y0 = logarithm * all[0];
        double y1 = logarithm * all[1] - all[0] / x;
        for (int m = 1; 2 * m + 1 < all.length; m++) {
            double weight = (m % 2 == 0 ? 1.0 : -1.0) / m;
            y0 -= 2 * weight * all[2 * m];
            y1 += weight * (all[2 * m - 1] - all[2 * m + 1]);
        }
        j[0] = all[0];
        j[1] = all[1];
        y[0] = 2 / Math.PI * y0;
        y[1] = 2 / Math.PI * y1;
    }

    /** H_n = sqrt(2 / (pi x)) (P + i Q) exp(i (x - n pi/2 - pi/4)), for n = 0 and 1. */
    private static void hankelExpansion(double x, double[] j, double[] y) {
        double scale = 1 / Math.sqrt(Math.PI * x);
        double cos = Math.cos(x);
        double sin = Math.sin(x);
        for (int n = 0; n < 2; n++) {
            double p = 1;
            double q = 0;
            double term = 1;
            for (int m = 1; Math.abs(term) > 1e-17 && m < 2 * ASYMPTOTIC; m += 2) {
                term *= (4 * n - (2 * m - 1) * (2 * m - 1)) / (8 * m * x);
                q += term;
                term *= ((2 * m + 1) * (2 * m + 1) - 4 * n) / (8 * (m + 1) * x);
                p += term;
            }
            double phaseRe = n == 0 ? sin + cos : sin - cos;
            double phaseIm = n == 0 ? sin - cos : -sin - cos;
            j[n] = scale * (p * phaseRe - q * phaseIm);
            y[n] = scale * (p * phaseIm + q * phaseRe);
        }
    }
}
