package org.lcbc.schemes.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lcbc.api.time.Moment;

class TableauTest {
    private static final List<Tableau> IMPLICIT =
            List.of(Tableau.SDIRK, Tableau.chain(3), Tableau.chain(5), Tableau.chain(6));

    /** The stability function at z = x + i y, as its real and imaginary parts. */
    private static double[] amplification(Tableau tableau, double x, double y) {
        double[][] slopes = new double[tableau.stages()][];
        double[] result = {1, 0};
        for (int i = 0; i < slopes.length; i++) {
            double re = 1;
            double im = 0;
            for (int j = 0; j < i; j++) {
                re += tableau.a[i][j] * slopes[j][0];
                im += tableau.a[i][j] * slopes[j][1];
            }
            double c = 1 - tableau.diagonal() * x;
            double s = -tableau.diagonal() * y;
            double stageRe = (re * c + im * s) / (c * c + s * s);
            double stageIm = (im * c - re * s) / (c * c + s * s);
            slopes[i] = new double[] {x * stageRe - y * stageIm, x * stageIm + y * stageRe};
            result[0] += tableau.b[i] * slopes[i][0];
            result[1] += tableau.b[i] * slopes[i][1];
        }
        return result;
    }

    @Test
    void implicitMethodsAreLStable() {
        for (Tableau tableau : IMPLICIT) {
            for (double y = 0.01; y < 1e4; y *= 1.05) {
                double[] r = amplification(tableau, 0, y);
                assertThat(Math.hypot(r[0], r[1])).isLessThan(1 + 1e-12);
            }
            assertThat(amplification(tableau, -1e9, 0)[0]).isCloseTo(0, within(1e-7));
        }
    }

    @Test
    void everyStageSeesConstantDataAsTheyAre() {
        for (Tableau tableau : List.of(Tableau.DORMAND_PRINCE, Tableau.PAIR, Tableau.chain(6))) {
            for (int stage = 0; stage < tableau.stages(); stage++) {
                Moment data = tableau.data(stage, 3, 0.1);
                double[] weights = IntStream.range(0, data.terms())
                        .mapToDouble(data::weight)
                        .toArray();
                double rounding =
                        Math.ulp(1.0) * DoubleStream.of(weights).map(Math::abs).sum();
                assertThat(DoubleStream.of(weights).sum()).isCloseTo(1, within(rounding));
            }
        }
    }

    @Test
    void everyMethodMatchesTheExponentialToItsOrder() {
        for (Tableau tableau :
                Stream.concat(IMPLICIT.stream(), Stream.of(Tableau.CLASSICAL)).toList()) {
            DoubleUnaryOperator error = x -> Math.abs(amplification(tableau, x, 0)[0] - Math.exp(x));
            assertThat(Math.log(error.applyAsDouble(-0.1) / error.applyAsDouble(-0.05)) / Math.log(2))
                    .isCloseTo(tableau.order + 1, within(0.25));
        }
    }

    @Test
    void theNestedFormIsTheSamePolynomial() {
        for (Tableau tableau : List.of(Tableau.CLASSICAL, Tableau.DORMAND_PRINCE)) {
            for (double angle = 1.5; angle < 3.2; angle += 0.2) {
                for (double radius = 0.5; radius < 6; radius++) {
                    double x = radius * Math.cos(angle);
                    double y = radius * Math.sin(angle);
                    assertThat(amplification(tableau.nested(), x, y))
                            .containsExactly(amplification(tableau, x, y), within(1e-11));
                }
            }
        }
    }
}
