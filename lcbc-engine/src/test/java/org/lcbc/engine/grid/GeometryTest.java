package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;

class GeometryTest {
    /** The quarter annulus 1 < r < 2. */
    private static Sample sector(int cells) {
        Sample sample = new Sample(cells, cells);
        Field angle = Y.times(Math.PI / 2);
        sample.mapping = Mapping.of(X.plus(1).times(angle.cos()), X.plus(1).times(angle.sin()));
        return sample;
    }

    @Test
    void theIntegralOfXOverASector() {
        Geometry geometry = sector(24).geometry();
        assertThat(Integrals.of(geometry, Sample.values(geometry, X, 0), 0, Field.ONE))
                .isCloseTo(7.0 / 3, within(2e-8));
    }

    @Test
    void aProbeInvertsTheMappingAndInterpolatesTwoOrdersAboveTheScheme() {
        double[] errors = new double[2];
        for (int k = 0; k < 2; k++) {
            Sample sample = sector(10 << k);
            Geometry geometry = sample.geometry();
            Probes probes = new Probes(sample.model(), List.of(geometry));
            double angle = Math.PI / 4 + Math.PI / (40 << k);
            double[] x = {1.5 * Math.cos(angle), 1.5 * Math.sin(angle)};
            errors[k] = Math.abs(probes.at(x).orElseThrow().read(Sample.values(geometry, X.times(Y), 0)) - x[0] * x[1]);
            assertThat(probes.at(new double[] {0.5, 0.5})).isEmpty();
        }
        assertThat(errors[0] / errors[1]).isCloseTo(64, withinPercentage(5));
    }
}
