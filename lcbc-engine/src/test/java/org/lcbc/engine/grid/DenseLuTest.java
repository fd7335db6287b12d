package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DenseLuTest {
    @Test
    void eliminationIgnoresTheUnitsOfItsRows() {
        assertThat(new DenseLu(new double[][] {{1e3, 1e22}, {1e-9, 1e-9}}).solve(new double[] {1e22, 3e-9}))
                .containsExactly(new double[] {2, 1}, within(1e-14));
        assertThat(new DenseLu(new double[][] {{1, 2}, {2, 4}}).undetermined(0)).hasValue(1);
    }

    @Test
    void leastSquaresFitALineThroughThreePoints() {
        assertThat(DenseLu.leastSquares(new double[][] {{1, 0}, {1, 1}, {1, 2}}).apply(new double[] {0, 1, 4}))
                .containsExactly(new double[] {-1.0 / 3, 2}, within(1e-14));
    }
}
