package org.lcbc.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BesselTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.01, 1, 2.404825557695773, 7.3, 19.999, 20, 30, 61.7, 400})
    void theWronskianIsTwoOverPiX(double x) {
        int orders = (int) x + 15;
        double[] j = Bessel.firstKind(x, orders);
        double[] y = new double[orders + 1];
        Bessel.hankel(x, new double[orders + 1], y);
        for (int n = 0; n < orders; n++) {
            assertThat((j[n + 1] * y[n] - j[n] * y[n + 1]) * Math.PI * x / 2).isCloseTo(1, within(2e-14));
        }
    }

    /** The trapezoidal rule is exact to rounding on Bessel's periodic integrand. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 5, 19.9, 20.1, 45})
    void bothRecurrencesAgreeWithBesselsIntegral(double x) {
        double[] upward = new double[(int) x + 2];
        Bessel.hankel(x, upward, new double[upward.length]);
        double[] downward = Bessel.firstKind(x, upward.length);
        for (int n = 0; n < upward.length; n++) {
            double integral = 0;
            for (int i = 0; i < 512; i++) {
                integral += Math.cos(2 * Math.PI * (n * i % 512) / 512 - x * Math.sin(2 * Math.PI * i / 512)) / 512;
            }
            assertThat(upward[n]).isCloseTo(integral, within(1e-14));
            assertThat(downward[n]).isCloseTo(integral, within(1e-14));
        }
    }

    /** The Wronskian cannot see a multiple of J in Y; agreement of two independent expansions can. */
    @Test
    void theSeriesMeetsTheAsymptoticExpansion() {
        double[] below = new double[2];
        double[] above = new double[2];
        Bessel.hankel(Math.nextDown(20.0), new double[2], below);
        Bessel.hankel(20, new double[2], above);
        assertThat(below).containsExactly(above, within(3e-15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.1, 1, 30, 1e3, 1e4})
    void theNegligibleOrderIsNegligible(double x) {
        int n = Bessel.negligibleOrder(x);
        assertThat(Bessel.firstKind(x, n + 50)[n]).isBetween(0.0, 1e-24);
    }
}
