package org.lcbc.engine.cut;

import java.util.List;
import org.lcbc.api.closure.Neighbourhood;

/** A neighbourhood as the engine describes it to a fit. */
public record Surroundings(
        int dimension,
        int degree,
        int polynomials,
        List<Known> nodes,
        List<Linear> rows,
        boolean hasCompatibility,
        double room,
        List<Linear> targets,
        List<Linear> gauges)
        implements Neighbourhood {
    /** A node. */
    public record Known(double[] offset, int polynomial, boolean grazes) implements Node {}

    /** A form with the factors of each polynomial. */
    public record Linear(double[] offset, double[][] byPolynomial) implements Form {
        private static final double[] NONE = {};

        /** One of the first polynomial alone. */
        public static Linear of(double[] offset, double... factors) {
            return new Linear(offset, new double[][] {factors});
        }

        @Override
        public double[] factors(int polynomial) {
            return polynomial < byPolynomial.length ? byPolynomial[polynomial] : NONE;
        }
    }
}
