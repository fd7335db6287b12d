package org.lcbc.mappings;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.FieldPlugin;
import org.lcbc.api.InputException;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A Bessel function of whole order as a field. The functions besselj and bessely of a formula become these. */
public abstract class BesselFunction implements FieldPlugin {
    private static final Parameter<Double> ORDER =
            Parameter.number("n", "the order, a whole number").within(-1000, 1000);
    private static final Parameter<Field> ARGUMENT = Parameter.field("of", "the argument");

    private final boolean firstKind;

    /** J_n. */
    public static final class First extends BesselFunction {
        public First() {
            super(true);
        }
    }

    /** Y_n. */
    public static final class Second extends BesselFunction {
        public Second() {
            super(false);
        }
    }

    private BesselFunction(boolean firstKind) {
        this.firstKind = firstKind;
    }

    @Override
    public String name() {
        return firstKind ? "besselj" : "bessely";
    }

    @Override
    public String description() {
        return "the Bessel function of the " + (firstKind ? "first" : "second") + " kind; in a formula, " + name()
                + "(n, of)";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ORDER, ARGUMENT);
    }

    @Override
    public Field create(Context context) {
        double n = context.get(ORDER);
        if (n != Math.rint(n) || Math.abs(n) > ORDER.maximum()) {
            throw new InputException(
                    "The order of " + name() + " is " + n + ". Give a whole number of size 1000 at most.");
        }
        return Field.ofSeries(
                x -> x.get(0).compose(series((int) n, x.get(0).value(), x.get(0).degree())), context.get(ARGUMENT));
    }

    /** The Taylor coefficients, by 2 C_n' = C_(n-1) - C_(n+1). */
    private double[] series(int n, double x, int degree) {
        double[] table = values(Math.abs(n) + degree, Math.abs(x));
        double[] row = new double[2 * degree + 1];
        for (int k = 0; k < row.length; k++) {
            int m = n - degree + k;
            row[k] = x <= 0 && !firstKind
                    ? Double.NaN
                    : table[Math.abs(m)] * (m % 2 != 0 && (m < 0) != (x < 0) ? -1 : 1);
        }
        double[] coefficients = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            coefficients[k] = row[degree - k];
            for (int i = 0; i + 2 < row.length - 2 * k; i++) {
                row[i] = (row[i] - row[i + 2]) / (2 * (k + 1));
            }
        }
        return coefficients;
    }

    /** Those of the orders 0 to n. */
    private double[] values(int n, double x) {
        double[] j = new double[n + 2];
        double[] y = new double[n + 2];
        if (!Double.isFinite(x)) {
            Arrays.fill(j, Double.NaN);
            return j;
        }
        if (firstKind && x < 1e-100) {
            j[0] = 1;
            j[1] = x / 2;
            return j;
        }
        if (firstKind && x < n + 20) {
            return Bessel.firstKind(x, n);
        }
        Bessel.hankel(x, j, y);
        return firstKind ? j : y;
    }
}
