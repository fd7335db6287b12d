package org.lcbc.mappings;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.field.Taylor;

/**
 * The outgoing solution S of the Helmholtz equation that equals -exp(i k x) on a circle of radius a: the sum over all
 * whole n of c_n F_n, with F_n = H_n(k rho) exp(i n theta) and c_n = -i^n J_n(k a) / H_n(k a).
 *
 * <p>Derivatives only shift the index: 2 dF_n/dx = k (F_{n-1} - F_{n+1}) and 2 dF_n/dy = i k (F_{n-1} + F_{n+1}). So
 * all of them up to degree d follow from the sums T_m of c_n F_{n+m}, for m from -d to d. Immutable.
 */
final class OutgoingWave {
    private static final double NEGLIGIBLE = 1e-24;

    private final double k;

    /** c_n for n from 0 up; c_{-n} = (-1)^n c_n. */
    private final double[] re;

    private final double[] im;

    OutgoingWave(double k, double radius) {
        this.k = k;
        double x = k * radius;
        int last = Bessel.negligibleOrder(x);
        double[] small = Bessel.firstKind(x, last);
        while (Math.abs(small[last - 1]) < NEGLIGIBLE) {
            last--;
        }
        re = new double[last + 1];
        im = new double[last + 1];
        double[] y = new double[last + 1];
        Bessel.hankel(x, new double[last + 1], y);
        for (int n = 0; n <= last; n++) {
            double factor = (n % 4 < 2 ? -1 : 1) * small[n] / (small[n] * small[n] + y[n] * y[n]);
            re[n] = factor * (n % 2 == 0 ? small[n] : y[n]);
            im[n] = factor * (n % 2 == 0 ? -y[n] : small[n]);
        }
    }

    /** The real (0) or imaginary (1) part of S as a series, given x and y as series. */
    Taylor part(int part, Taylor x, Taylor y) {
        int degree = x.degree();
        if (degree == 0) {
            return Taylor.constant(x.variables(), 0, value(part, x.value(), y.value()));
        }
        double[][] alongX = shiftedSums(x.value(), y.value(), degree);
        Taylor sum = Taylor.constant(x.variables(), degree, 0);
        Taylor dx = x.plus(-x.value());
        Taylor dy = y.plus(-y.value());
        List<Taylor> powersOfDy = new ArrayList<>(List.of(sum.plus(1)));
        for (int b = 0; b < degree; b++) {
            powersOfDy.add(powersOfDy.get(b).times(dy));
        }
        Taylor powerOfDx = powersOfDy.get(0);
        for (int a = 0; a <= degree; a++) {
            double[][] sums = alongX;
            Taylor inY = powersOfDy.get(0).times(0);
            for (int b = 0; a + b <= degree; b++) {
                inY = inY.plus(powersOfDy.get(b).times(sums[part][degree - a - b]));
                sums = derivative(sums, 1, b + 1);
            }
            sum = sum.plus(powerOfDx.times(inY));
            powerOfDx = powerOfDx.times(dx);
            alongX = derivative(alongX, 0, a + 1);
        }
        return sum;
    }

    /** A part of S alone. The terms n and -n add up to 2 c_n H_n cos(n theta). */
    private double value(int part, double x, double y) {
        double rho = Math.sqrt(x * x + y * y);
        double[] j = new double[2];
        double[] neumann = new double[2];
        Bessel.hankel(k * rho, j, neumann);
        double turnRe = x / rho;
        double turnIm = y / rho;
        double cos = 1;
        double sin = 0;
        double sum = 0;
        for (int n = 0; n < re.length; n++) {
            double term = part == 0 ? re[n] * j[0] - im[n] * neumann[0] : re[n] * neumann[0] + im[n] * j[0];
            sum += (n == 0 ? term : 2 * term) * cos;
            double factor = 2 * (n + 1) / (k * rho);
            raise(j, factor);
            raise(neumann, factor);
            double next = cos * turnRe - sin * turnIm;
            sin = sin * turnRe + cos * turnIm;
            cos = next;
        }
        return sum;
    }

    /** Moves a pair of Bessel functions of neighbouring orders up by one order. */
    private static void raise(double[] pair, double factor) {
        double next = factor * pair[1] - pair[0];
        pair[0] = pair[1];
        pair[1] = next;
    }

    /** The derivative of the sums along an axis, over a divisor. It lacks the two outermost shifts. */
    private double[][] derivative(double[][] t, int axis, int divisor) {
        double[][] result = new double[2][Math.max(0, t[0].length - 2)];
        double factor = k / (2 * divisor);
        for (int m = 0; m < result[0].length; m++) {
            result[0][m] = factor * (axis == 0 ? t[0][m] - t[0][m + 2] : -t[1][m] - t[1][m + 2]);
            result[1][m] = factor * (axis == 0 ? t[1][m] - t[1][m + 2] : t[0][m] + t[0][m + 2]);
        }
        return result;
    }

    /** The real and imaginary parts of T_m, at index m + degree. It uses F_{-n} = (-1)^n H_n exp(-i n theta). */
    private double[][] shiftedSums(double x, double y, int degree) {
        double rho = Math.sqrt(x * x + y * y);
        double[] j = new double[re.length + degree];
        double[] neumann = new double[j.length];
        Bessel.hankel(k * rho, j, neumann);
        double[][] sums = new double[2][2 * degree + 1];
        double turnRe = x / rho;
        double turnIm = y / rho;
        double cos = 1;
        double sin = 0;
        for (int n = 0; n < j.length; n++) {
            add(sums, n, j[n] * cos - neumann[n] * sin, neumann[n] * cos + j[n] * sin);
            if (n > 0) {
                double sign = n % 2 == 0 ? 1 : -1;
                add(sums, -n, sign * (j[n] * cos + neumann[n] * sin), sign * (neumann[n] * cos - j[n] * sin));
            }
            double next = cos * turnRe - sin * turnIm;
            sin = sin * turnRe + cos * turnIm;
            cos = next;
        }
        return sums;
    }

    /** Adds c_{n-m} F_n to every T_m. */
    private void add(double[][] sums, int n, double modeRe, double modeIm) {
        int degree = sums[0].length / 2;
        for (int m = -degree; m <= degree; m++) {
            int index = Math.abs(n - m);
            if (index < re.length) {
                double sign = n < m && index % 2 == 1 ? -1 : 1;
                sums[0][m + degree] += sign * (re[index] * modeRe - im[index] * modeIm);
                sums[1][m + degree] += sign * (re[index] * modeIm + im[index] * modeRe);
            }
        }
    }
}
