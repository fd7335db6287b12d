package org.lcbc.api.closure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Taylor;
import org.lcbc.api.status.Experimental;

/**
 * A linear differential operator near a point: the sum of A_alpha d^alpha over the multi-indices alpha up to its order,
 * with Taylor series as coefficients. Its terms are numbered like those of a {@link Taylor} series. Immutable.
 */
@Experimental
public final class LocalOperator {
    /** A series whose monomials stand for the derivatives. */
    private final Taylor symbols;

    private final @Nullable Taylor[] coefficients;

    private LocalOperator(int dimension, int order) {
        symbols = Taylor.constant(dimension, order, 0);
        coefficients = new Taylor[symbols.terms()];
    }

    /** No terms. */
    public static LocalOperator zero(int dimension) {
        return new LocalOperator(dimension, 0);
    }

    /** This plus a coefficient times the derivative along the listed axes; none gives the value. */
    public LocalOperator plus(Taylor coefficient, int... axes) {
        LocalOperator sum = new LocalOperator(dimension(), Math.max(order(), axes.length));
        System.arraycopy(coefficients, 0, sum.coefficients, 0, coefficients.length);
        int[] orders = new int[dimension()];
        for (int axis : axes) {
            orders[axis]++;
        }
        sum.add(sum.symbols.termOf(orders), coefficient);
        return sum;
    }

    /** The number of variables. */
    public int dimension() {
        return symbols.variables();
    }

    /** The highest order of derivative. */
    public int order() {
        return symbols.degree();
    }

    /** The number of terms, absent ones included. */
    public int terms() {
        return coefficients.length;
    }

    /** The coefficient of a term, or null if it is absent. */
    public @Nullable Taylor coefficient(int term) {
        return coefficients[term];
    }

    /** The order of a term's derivative along an axis. */
    public int order(int term, int axis) {
        return symbols.exponent(term, axis);
    }

    /** At the expansion point, the coefficient of the derivative along the listed axes. */
    public double value(int... axes) {
        int[] orders = new int[dimension()];
        for (int axis : axes) {
            orders[axis]++;
        }
        Taylor coefficient = axes.length > order() ? null : coefficients[symbols.termOf(orders)];
        return coefficient == null ? 0 : coefficient.value();
    }

    /** The operator that applies {@code inner} and then this. Each derivative costs inner's series one degree. */
    public LocalOperator after(LocalOperator inner) {
        LocalOperator product = new LocalOperator(dimension(), order() + inner.order());
        @Nullable LocalOperator[] derived = new LocalOperator[terms()];
        derived[0] = inner;
        for (int term = 0; term < terms(); term++) {
            Taylor outer = coefficients[term];
            if (outer != null) {
                @Nullable Taylor[] factors = derived(term, derived).coefficients;
                for (int k = 0; k < factors.length; k++) {
                    Taylor factor = factors[k];
                    if (factor != null) {
                        Taylor present = product.coefficients[k];
                        product.coefficients[k] =
                                present == null ? outer.times(factor) : present.plusProduct(outer, factor);
                    }
                }
            }
        }
        return product;
    }

    /** d^alpha after the operator in {@code known[0]}, by the product rule, one derivative at a time. */
    private LocalOperator derived(int term, @Nullable LocalOperator[] known) {
        LocalOperator result = known[term];
        if (result != null) {
            return result;
        }
        int[] orders = new int[dimension()];
        Arrays.setAll(orders, k -> order(term, k));
        int axis = 0;
        while (orders[axis] == 0) {
            axis++;
        }
        orders[axis]--;
        LocalOperator lower = derived(symbols.termOf(orders), known);
        result = new LocalOperator(dimension(), lower.order() + 1);
        for (int k = 0; k < lower.terms(); k++) {
            Taylor coefficient = lower.coefficients[k];
            if (coefficient != null) {
                result.add(result.symbols.raise(k, axis), coefficient);
                result.add(k, coefficient.derivative(axis));
            }
        }
        known[term] = result;
        return result;
    }

    private void add(int term, Taylor coefficient) {
        for (int k = 0; k < coefficient.terms(); k++) {
            if (coefficient.term(k) != 0) {
                Taylor present = coefficients[term];
                coefficients[term] = present == null ? coefficient : present.plus(coefficient);
                return;
            }
        }
    }
}
