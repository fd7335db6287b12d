package org.lcbc.face;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.field.Lagrange;

class ExtrapolationClosureTest {
    private static double applied(double[] weights, int degree, double correction) {
        return IntStream.range(0, weights.length - 1)
                        .mapToDouble(k -> weights[k] * Math.pow(0.1 * k + 0.5, degree))
                        .sum()
                + weights[weights.length - 1] * correction;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void isExactToDegreeTwoPAndNoFurther(int p) {
        LineRule rule = ExtrapolationClosure.of(p);
        for (int depth = 1; depth <= p; depth++) {
            double x = 0.5 - 0.1 * depth;
            assertThat(applied(rule.ghost(depth), 2 * p, 0)).isCloseTo(Math.pow(x, 2 * p), within(1e-10));
            assertThat(Math.abs(applied(rule.ghost(depth), 2 * p + 1, 0) - Math.pow(x, 2 * p + 1)))
                    .isGreaterThan(1e-5);
        }
    }

    /** Whatever the nodes and the correction, centred differences over the ghosts give the rule's own derivatives. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void itsDerivativesAreThoseOfItsGhosts(int p) {
        LineRule rule = ExtrapolationClosure.of(p);
        for (int order = 1; order <= 2; order++) {
            double[] centred = Lagrange.centred(order, p);
            double sum = 0;
            for (int j = -p; j <= p; j++) {
                sum += centred[j + p] * (j < 0 ? applied(rule.ghost(-j), 11, 0.7) : Math.pow(0.1 * j + 0.5, 11));
            }
            assertThat(applied(rule.derivative(order), 11, 0.7)).isCloseTo(sum, within(1e-10));
        }
    }
}
