package org.lcbc.api.field;

import java.util.Arrays;
import java.util.Objects;
import org.lcbc.api.expression.Elementary;
import org.lcbc.api.status.Experimental;

/**
 * An immutable Taylor series in one to four variables, truncated at a total degree.
 *
 * <p>The result of an operation on two series has the lower of their degrees. Terms are numbered by rising degree, the
 * same way at every degree.
 */
public final class Taylor {
    final Monomials monomials;
    final double[] coefficients;

    Taylor(Monomials monomials, double[] coefficients) {
        this.monomials = monomials;
        this.coefficients = coefficients;
    }

    /** The series of a constant. */
    public static Taylor constant(int variables, int degree, double value) {
        Monomials monomials = Monomials.of(variables, degree);
        double[] coefficients = new double[monomials.size];
        coefficients[0] = value;
        return new Taylor(monomials, coefficients);
    }

    /** The series of one of the variables, about the given value. */
    public static Taylor variable(int variables, int degree, int variable, double value) {
        Objects.checkIndex(variable, variables);
        Taylor series = constant(variables, degree, value);
        if (degree > 0) {
            series.coefficients[1 + variable] = 1;
        }
        return series;
    }

    /** The number of variables. */
    public int variables() {
        return monomials.variables;
    }

    /** The highest total degree kept. */
    public int degree() {
        return monomials.degree;
    }

    /** The value at the expansion point. */
    public double value() {
        return coefficients[0];
    }

    /** The coefficient of the monomial with one exponent per variable; zero beyond the degree. */
    public double coefficient(int... exponents) {
        int term = termOf(exponents);
        return term < monomials.size ? coefficients[term] : 0;
    }

    /** The number of the term with one exponent per variable; {@link #terms()} or more beyond the degree. */
    @Experimental
    public int termOf(int... exponents) {
        if (exponents.length != variables()) {
            throw new IllegalArgumentException("Give " + variables() + " exponents, not " + exponents.length);
        }
        return monomials.position(exponents);
    }

    /** The number of terms. */
    @Experimental
    public int terms() {
        return monomials.size;
    }

    /** The coefficient of a term. */
    @Experimental
    public double term(int term) {
        return coefficients[term];
    }

    /** The number of the term that is a variable times a term below the highest degree. */
    @Experimental
    public int raise(int term, int variable) {
        return monomials.raised(term, variable);
    }

    /** The exponent of a variable in a term. */
    @Experimental
    public int exponent(int term, int variable) {
        return monomials.exponents[term][variable];
    }

    /** This plus another series. */
    public Taylor plus(Taylor other) {
        Monomials common = common(other);
        double[] sum = new double[common.size];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = coefficients[i] + other.coefficients[i];
        }
        return new Taylor(common, sum);
    }

    /** This plus a number. */
    public Taylor plus(double number) {
        double[] sum = coefficients.clone();
        sum[0] += number;
        return new Taylor(monomials, sum);
    }

    /** This minus another series. */
    public Taylor minus(Taylor other) {
        return plus(other.times(-1));
    }

    /** This times another series. */
    public Taylor times(Taylor other) {
        Monomials common = common(other);
        double[] product = new double[common.size];
        common.multiply(coefficients, other.coefficients, product);
        return new Taylor(common, product);
    }

    /** This plus the product of two series. */
    @Experimental
    public Taylor plusProduct(Taylor a, Taylor b) {
        Monomials common = common(a.degree() < b.degree() ? a : b);
        double[] sum = Arrays.copyOf(coefficients, common.size);
        common.addProduct(a.coefficients, b.coefficients, sum);
        return new Taylor(common, sum);
    }

    /** This times a number. */
    public Taylor times(double number) {
        double[] product = new double[monomials.size];
        for (int i = 0; i < product.length; i++) {
            product[i] = number * coefficients[i];
        }
        return new Taylor(monomials, product);
    }

    /** This to a constant power; -1 gives the reciprocal. */
    public Taylor pow(double exponent) {
        double[] f = new double[degree() + 1];
        Elementary.powerSeries(value(), exponent, degree(), f);
        return compose(f);
    }

    /** f(this), given the Taylor coefficients of f about {@link #value()} up to at least {@link #degree()}. */
    public Taylor compose(double[] f) {
        double[] result = new double[monomials.size];
        monomials.compose(f, coefficients, result, new double[3][monomials.size]);
        return new Taylor(monomials, result);
    }

    /** The partial derivative, which is known to one degree less. The degree must be positive. */
    public Taylor derivative(int variable) {
        Monomials lower = Monomials.of(variables(), degree() - 1);
        double[] result = new double[lower.size];
        for (int i = 0; i < result.length; i++) {
            result[i] = coefficients[monomials.raised(i, variable)] * (lower.exponents[i][variable] + 1);
        }
        return new Taylor(lower, result);
    }

    /** The polynomial's value at an offset from the expansion point. */
    public double at(double... offset) {
        double sum = 0;
        for (int i = 0; i < monomials.size; i++) {
            double term = coefficients[i];
            for (int v = 0; v < variables(); v++) {
                term *= Math.pow(offset[v], monomials.exponents[i][v]);
            }
            sum += term;
        }
        return sum;
    }

    private Monomials common(Taylor other) {
        if (other.variables() != variables()) {
            throw new IllegalArgumentException("Series in " + variables() + " and " + other.variables() + " variables");
        }
        return other.degree() < degree() ? other.monomials : monomials;
    }

    @Override
    public String toString() {
        return "Taylor" + Arrays.toString(coefficients);
    }
}
