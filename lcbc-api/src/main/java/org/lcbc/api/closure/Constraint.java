package org.lcbc.api.closure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lcbc.api.status.Experimental;

/** A linear equation for a patch's polynomial: weights on its Taylor coefficients equal a sum of data. Immutable. */
@Experimental
public final class Constraint {
    private final double[] weights;
    private final List<Datum> data;

    /** Takes over the weights, which are numbered like {@link Patch#monomials()}. */
    public Constraint(double[] weights, List<Datum> data) {
        this.weights = weights;
        this.data = List.copyOf(data);
    }

    /** The weight of one Taylor coefficient. */
    public double weight(int monomial) {
        return weights[monomial];
    }

    /** The data that add up to the right side. */
    public List<Datum> data() {
        return data;
    }

    /** The sum of two equations. */
    public Constraint plus(Constraint other) {
        double[] sum = weights.clone();
        Arrays.setAll(sum, i -> weights[i] + other.weights[i]);
        return new Constraint(
                sum, Stream.concat(data.stream(), other.data.stream()).toList());
    }

    double[] weights() {
        return weights;
    }
}
