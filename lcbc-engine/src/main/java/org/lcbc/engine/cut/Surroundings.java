package org.lcbc.engine.cut;

import java.util.List;
import java.util.stream.Stream;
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
    /** That of one polynomial which knows values alone, at some offsets. Its gauge is the value at the centre. */
    public static Surroundings ofValues(int dimension, int degree, Stream<double[]> offsets, List<Linear> targets) {
        return new Surroundings(
                dimension,
                degree,
                1,
                offsets.map(offset -> new Known(offset, 0, false)).toList(),
                List.of(),
                false,
                1,
                targets,
                List.of(Linear.of(new double[3], 1)));
    }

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
