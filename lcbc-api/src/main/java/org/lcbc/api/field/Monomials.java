package org.lcbc.api.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.lcbc.api.expression.Elementary;

/**
 * The monomials of a few variables up to a total degree, and series arithmetic on bare coefficient arrays.
 *
 * <p>Monomials are sorted by degree, so the series of a lower degree is a prefix of the same array. No output array
 * may be one of the inputs.
 */
final class Monomials {
    private static final AtomicReferenceArray<Monomials> SHARED = new AtomicReferenceArray<>(5 * 32);

    final int variables;
    final int degree;
    final int size;
    final int[][] exponents;

    /** {@code first[n]} is the position of the first monomial of degree n. */
    private final int[] first;

    /** {@code product[i][j]} is the position of monomial i times monomial j, for every j that fits. */
    private final int[][] product;

    static Monomials of(int variables, int degree) {
        if (variables < 1 || variables > 4 || degree < 0 || degree > 24) {
            throw new IllegalArgumentException(
                    "A series has 1 to 4 variables and degree 0 to 24, not " + variables + " and " + degree);
        }
        int key = variables * 32 + degree;
        if (SHARED.get(key) == null) {
            SHARED.compareAndSet(key, null, new Monomials(variables, degree));
        }
        return SHARED.get(key);
    }

    private Monomials(int variables, int degree) {
        this.variables = variables;
        this.degree = degree;
        List<int[]> all = new ArrayList<>();
        first = new int[degree + 2];
        for (int n = 0; n <= degree; n++) {
            enumerate(new int[variables], 0, n, all);
            first[n + 1] = all.size();
        }
        size = all.size();
        exponents = all.toArray(new int[0][]);
        product = new int[size][];
        int[] sum = new int[variables];
        for (int n = 0; n <= degree; n++) {
            for (int i = first[n]; i < first[n + 1]; i++) {
                product[i] = new int[first[degree - n + 1]];
                for (int j = 0; j < product[i].length; j++) {
                    for (int v = 0; v < variables; v++) {
                        sum[v] = exponents[i][v] + exponents[j][v];
                    }
                    product[i][j] = position(sum);
                }
            }
        }
    }

    private static void enumerate(int[] powers, int variable, int left, List<int[]> out) {
        if (variable == powers.length - 1) {
            powers[variable] = left;
            out.add(powers.clone());
            return;
        }
        for (int power = left; power >= 0; power--) {
            powers[variable] = power;
            enumerate(powers, variable + 1, left - power, out);
        }
    }

    /** The rank of a monomial in the combinatorial number system; {@link #size} or more if its degree is too high. */
    int position(int[] powers) {
        int position = 0;
        int tail = 0;
        for (int k = 1; k <= variables; k++) {
            tail += powers[variables - k];
            int binomial = 1;
            for (int i = 0; i < k; i++) {
                binomial = binomial * (tail + i) / (i + 1);
            }
            position += binomial;
        }
        return position;
    }

    /** The position of monomial i times a variable. */
    int raised(int i, int variable) {
        return product[i][1 + variable];
    }

    void multiply(double[] a, double[] b, double[] out) {
        Arrays.fill(out, 0, size, 0);
        addProduct(a, b, out);
    }

    void addProduct(double[] a, double[] b, double[] out) {
        for (int i = 0; i < size; i++) {
            double factor = a[i];
            if (factor != 0) {
                int[] to = product[i];
                for (int j = 0; j < to.length; j++) {
                    out[to[j]] += factor * b[j];
                }
            }
        }
    }

    /** Long division: each coefficient of the quotient is final once the lower ones have been subtracted. */
    void divide(double[] a, double[] b, double[] out) {
        System.arraycopy(a, 0, out, 0, size);
        for (int i = 0; i < size; i++) {
            double quotient = out[i] / b[0];
            out[i] = quotient;
            if (quotient != 0) {
                int[] to = product[i];
                for (int j = 1; j < to.length; j++) {
                    out[to[j]] -= quotient * b[j];
                }
            }
        }
    }

    /**
     * out = sum of f[k] (a - a0)^k. A term reaches only the degrees from k up, so an infinite high derivative of f
     * leaves the lower coefficients intact. {@code work} holds three arrays.
     */
    void compose(double[] f, double[] a, double[] out, double[][] work) {
        double[] delta = work[0];
        double[] power = work[1];
        double[] next = work[2];
        System.arraycopy(a, 0, delta, 0, size);
        delta[0] = 0;
        System.arraycopy(delta, 0, power, 0, size);
        Arrays.fill(out, 0, size, 0);
        out[0] = f[0];
        for (int k = 1; k <= degree; k++) {
            for (int i = first[k]; i < size; i++) {
                if (power[i] != 0) {
                    out[i] += f[k] * power[i];
                }
            }
            if (k < degree) {
                multiply(power, delta, next);
                double[] spent = power;
                power = next;
                next = spent;
            }
        }
    }

    /** The angle of (x, y) is its value plus atan(cross / dot) with the expansion point. {@code work} holds six. */
    void atan2(double[] y, double[] x, double[] out, double[][] work) {
        double[] cross = work[3];
        double[] dot = work[4];
        double[] f = work[5];
        for (int i = 0; i < size; i++) {
            cross[i] = x[0] * y[i] - y[0] * x[i];
            dot[i] = x[0] * x[i] + y[0] * y[i];
        }
        Elementary.powerSeries(dot[0], -1, degree, f);
        compose(f, dot, out, work);
        multiply(cross, out, dot);
        Elementary.ATAN.series(0, degree, f);
        f[0] = Math.atan2(y[0], x[0]);
        compose(f, dot, out, work);
    }
}
