package org.lcbc.engine.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;

class MappedProblemTest {
    /** In polar coordinates the Laplacian is u_rr + u_r / r + u_aa / r^2. */
    @Test
    void theChainRuleGivesThePolarLaplacian() {
        Sample sample = new Sample(10, 20);
        sample.mapping = Mapping.of(X.plus(1).times(Y.cos()), X.plus(1).times(Y.sin()));
        Coefficients coefficients = sample.part().coefficients();
        int at = coefficients.grid().index(5, 7);
        assertThat(coefficients.second(0, 0).at(at)).isCloseTo(100, within(1e-11));
        assertThat(coefficients.second(1, 1).at(at)).isCloseTo(400 / 2.25, within(1e-11));
        assertThat(coefficients.first(0).at(at)).isCloseTo(10 / 1.5, within(1e-11));
        assertThat(coefficients.second(0, 1).isZero()).isTrue();
        assertThat(coefficients.first(1).isZero()).isTrue();
    }

    @Test
    void eachKindOfSideSaysWhetherItsNodesAreUnknowns() {
        Sample sample = new Sample(10, 20).with("right", BoundaryCondition.neumann(Field.ZERO));
        sample.mapping = sample.mapping.withPeriodic(1);
        Box unknowns = sample.mapped().unknowns();
        assertThat(unknowns.point(0)).containsExactly(1, 0);
        assertThat(unknowns.point(unknowns.size() - 1)).containsExactly(10, 19);
    }

    /** 3 u + 2 u_n = 8 at the right end of cells of 0.1 is u_inward - 0.15 u = -0.4 in index units. */
    @Test
    void aWallHasTheCoefficientOneOnItsInwardDerivative() {
        BoundaryCondition robin = BoundaryCondition.zero()
                .plusValue(Field.constant(3))
                .plusNormalDerivative(Field.constant(2))
                .equalTo(Field.constant(8));
        LinearWall wall =
                new Sample(10).with("right", robin).mapped().linearWalls().get(Face.named("right"));
        assertThat(wall.slopes().get(0).constantValue()).hasValue(-1);
        assertThat(wall.value().constantValue().orElseThrow()).isCloseTo(-0.15, within(1e-15));
        assertThat(wall.data().constantValue().orElseThrow()).isCloseTo(-0.4, within(1e-15));
    }

    /** The paper's r_d. */
    @ParameterizedTest
    @CsvSource({"2,4,1", "4,16,3", "6,272,45"})
    void theSpectrumReachesTheRoughestMode(int order, double numerator, double denominator) {
        Sample sample = new Sample(10);
        sample.order = order;
        assertThat(sample.sampled().spectrum().decay()).isCloseTo(100 * numerator / denominator, within(1e-11));
    }
}
