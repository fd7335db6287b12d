package org.lcbc.api.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded random series and expressions. */
final class Samples {
    static final Field X = Field.coordinate(0);
    static final Field Y = Field.coordinate(1);
    static final Field T = Field.time();

    private Samples() {}

    /** A series about a value in [1, 2], with the other coefficients in [-0.5, 0.5]. */
    static Taylor series(SplittableRandom random, int variables, int degree) {
        Monomials monomials = Monomials.of(variables, degree);
        double[] coefficients = random.doubles(monomials.size, -0.5, 0.5).toArray();
        coefficients[0] += 1.5;
        return new Taylor(monomials, coefficients);
    }

    /** A field of x, y and t that is smooth everywhere and of modest size near the origin. */
    static Field expression(SplittableRandom random, int depth) {
        if (depth == 0) {
            return List.of(X, Y, T, Field.ONE).get(random.nextInt(4)).times(random.nextDouble(-1, 1));
        }
        Field a = expression(random, depth - 1);
        Field b = expression(random, depth - 1);
        return switch (random.nextInt(9)) {
            case 0 -> a.plus(b);
            case 1 -> a.minus(b);
            case 2 -> a.times(b);
            case 3 -> a.dividedBy(b.pow(2).plus(2));
            case 4 -> a.plus(b).sin();
            case 5 -> a.minus(b).cos();
            case 6 -> a.tanh().exp().times(b);
            case 7 -> a.atan2(b.cos().plus(2));
            default -> a.pow(2).plus(1).pow(b.sin());
        };
    }

    /** Three coordinates and a time. */
    static double[] point(SplittableRandom random) {
        return new double[] {random.nextDouble(), random.nextDouble(), 0, random.nextDouble()};
    }

    static double value(Field field, double[] point) {
        return field.value(point, point[3]);
    }

    /** The series in x and y. */
    static Taylor expand(Field field, double[] point, int degree) {
        SeriesSampler sampler = new SeriesSampler(List.of(field), Resolution.UNIT, new double[] {1, 1}, degree);
        sampler.expand(point);
        return sampler.series(0);
    }

    /** The central difference of order six along a variable. */
    static double difference(Field field, double[] point, int variable) {
        double h = 2e-3;
        double[] weights = {-1, 9, -45, 0, 45, -9, 1};
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double[] shifted = point.clone();
            shifted[variable] += (i - 3) * h;
            sum += weights[i] * value(field, shifted);
        }
        return sum / (60 * h);
    }

    static void assertClose(double actual, double expected, double tolerance) {
        assertThat(expected).isFinite();
        assertThat(actual).isCloseTo(expected, within(tolerance * (1 + Math.abs(expected))));
    }

    static void assertClose(Taylor actual, Taylor expected, double tolerance) {
        assertThat(actual.degree()).isEqualTo(expected.degree());
        for (int term = 0; term < expected.terms(); term++) {
            assertClose(actual.term(term), expected.term(term), tolerance);
        }
    }
}
