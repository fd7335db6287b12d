package org.lcbc.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Resolution;
import org.lcbc.api.field.Separation;
import org.lcbc.api.field.SeriesSampler;

class CylinderScatteringTest {
    private static Field field(double k, double c, double radius) {
        return Declared.create(new CylinderScattering(), Map.of("k", k, "c", c, "radius", radius));
    }

    @ParameterizedTest
    @CsvSource({"30, 1, 1", "2, 3, 0.5", "0.001, 1, 1", "5e6, 2e-7, 1e-6", "200, 1, 1"})
    void cancelsTheIncidentWaveOnTheCylinder(double k, double c, double radius) {
        Field u = field(k, c, radius);
        for (double angle = 0; angle < 7; angle += 0.37) {
            double[] x = {radius * Math.cos(angle), radius * Math.sin(angle)};
            assertThat(u.value(x, 0.3)).isCloseTo(-Math.cos(k * (x[0] - c * 0.3)), within(3e-15 * (3 + k * radius)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 30})
    void solvesTheHelmholtzAndWaveEquations(double k) {
        Field u = field(k, 2, 1);
        Field laplacian = u.derivative(0).derivative(0).plus(u.derivative(1).derivative(1));
        double[] x = {-0.9, 1.1};
        double expected = -k * k * u.value(x, 0.2);
        assertThat(laplacian.value(x, 0.2)).isCloseTo(expected, within(1e-13 * k * k));
        assertThat(u.timeDerivative().timeDerivative().value(x, 0.2)).isCloseTo(4 * expected, within(1e-13 * k * k));
    }

    @Test
    void itsTaylorSeriesPredictsNearbyValues() {
        Field u = field(30, 1, 1);
        SeriesSampler sampler =
                new SeriesSampler(List.of(u), Resolution.of(new int[] {10, 10}, 1, 4), new double[] {1, 1}, 14);
        sampler.expand(new double[] {0.6, 0.8, 0, 0.1});
        assertThat(sampler.series(0).at(0.02, -0.01)).isCloseTo(u.value(new double[] {0.62, 0.79}, 0.1), within(1e-12));
    }

    @Test
    void travelsOutwardFarAway() {
        Field u = field(3, 1, 1);
        double[] far = {-1e4, 0};
        double rate = u.timeDerivative().value(far, 0.4);
        assertThat(u.derivative(0).value(far, 0.4)).isCloseTo(rate, withinPercentage(0.1));
    }

    @Test
    void separatesIntoTwoShapes() {
        Separation separation = Separation.of(field(30, 1, 1));
        assertThat(separation.shapes()).hasSize(2);
        assertThat(separation.remainder().isZero()).isTrue();
    }

    @Test
    void refusesANegativeRadius() {
        assertThatThrownBy(() -> field(1, 1, -1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("radius");
    }
}
