package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcbc.engine.grid.Fields.X;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Resolution;

class BandsTest {
    private static List<Bands.Band> bands(Field function) {
        return Bands.of(new Enclosure(function, Resolution.UNIT), Window.cube(1, 0), 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5, 1e-9})
    void aGaussianIsFoundWithItsWidthAtHalfItsHeight(double width) {
        assertThat(bands(Fields.peak(X, 0.3137, width))).singleElement().satisfies(band -> {
            assertThat(band.middle()).isCloseTo(0.3137, within(0.05 * width));
            assertThat(band.width()).isCloseTo(2 * width * Math.sqrt(Math.log(2)), withinPercentage(5));
        });
    }

    @Test
    void aMonotoneChangeHidesNothingHoweverSteepItIs() {
        assertThat(bands(X.minus(0.4).times(1e6).tanh())).isEmpty();
        assertThat(bands(X.minus(0.4).step())).isEmpty();
    }

    @Test
    void twoJumpsMakeABand() {
        assertThat(bands(X.minus(0.4).step().minus(X.minus(0.4001).step())))
                .singleElement()
                .satisfies(band -> assertThat(band.width()).isCloseTo(1e-4, withinPercentage(5)));
    }
}
