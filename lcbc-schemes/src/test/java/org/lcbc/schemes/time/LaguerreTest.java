package org.lcbc.schemes.time;

import static org.assertj.core.api.Assertions.assertThat;

import org.ejml.data.Complex_F64;
import org.junit.jupiter.api.Test;

class LaguerreTest {
    /** The factor of a step for the eigenvalue z = re + i im, in units of 1 / dt, with sigma dt = x. */
    private static Complex_F64 factor(double x, double re, double im) {
        Complex_F64 resolvent = new Complex_F64(x, 0).divide(new Complex_F64(x - re, -im));
        Complex_F64 term = resolvent;
        Complex_F64 sum = new Complex_F64();
        for (double weight : LaguerreSeries.weights(x)) {
            sum = sum.plus(term.times(new Complex_F64(weight, 0)));
            term = term.minus(term.times(resolvent));
        }
        return sum;
    }

    /** The only pole is on the right, so the bound on the imaginary axis holds on all of the left. */
    @Test
    void isLStableOnEveryRungOfTheLadder() {
        for (int k = 0; k <= 20; k++) {
            double x = LaguerreSeries.LEAST_ARGUMENT * Math.pow(LaguerreSeries.LADDER, k / 20.0);
            for (double y = 0.01; y < 1e4; y *= 1.02) {
                assertThat(factor(x, 0, y).getMagnitude()).isLessThan(1 + 1e-13);
            }
            assertThat(factor(x, -1e9, 0).getMagnitude()).isLessThan(1e-6);
        }
    }

    @Test
    void aStepMissesTheExponentialAtOrderEight() {
        double coarse = factor(5.5, -0.4, 0).real - Math.exp(-0.4);
        double fine = factor(5.5, -0.2, 0).real - Math.exp(-0.2);
        assertThat(Math.log(coarse / fine) / Math.log(2)).isBetween(7.5, 8.5);
    }
}
