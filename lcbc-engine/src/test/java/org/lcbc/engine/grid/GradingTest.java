package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.grid.Fields.X;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.field.Field;

class GradingTest {
    @ParameterizedTest
    @CsvSource({"0.3137, 1e-4", "0, 1e-7", "0.999, 1e-3"})
    void cellsGrowGentlyFromTheirFocusToTheirStatedSize(double place, double spacing) {
        Grading grading = new Grading(16, false, List.of(new Grading.Focus(place, spacing)));
        Field map = grading.of(X, 0);
        int n = grading.cells();
        double[] nodes = IntStream.rangeClosed(0, n)
                .mapToDouble(i -> map.value(new double[] {(double) i / n}, 0))
                .toArray();

        assertThat(nodes[0]).isCloseTo(0, within(1e-14));
        assertThat(nodes[n]).isCloseTo(1, within(1e-14));
        assertThat((double) n).isLessThan(16 + 16 * Math.log(0.25 / spacing));
        for (int i = 0; i < n; i++) {
            double cell = nodes[i + 1] - nodes[i];
            assertThat(cell)
                    .isBetween(0.9 * spacing, nodes[i] <= place && place <= nodes[i + 1] ? 1.01 * spacing : 1 / 16.0);
            assertThat(i == 0 ? 0 : Math.abs(Math.log(cell / (nodes[i] - nodes[i - 1]))))
                    .isLessThan(0.126);
        }
    }

    @Test
    void aPeriodicAxisHasOneSpacingOnBothSidesOfItsSeam() {
        Field slope = new Grading(16, true, List.of(new Grading.Focus(0.02, 1e-3)))
                .of(X, 0)
                .derivative(0);

        assertThat(slope.value(new double[] {1}, 0)).isCloseTo(slope.value(new double[] {0}, 0), within(1e-6));
    }
}
