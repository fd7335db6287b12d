package org.lcbc.engine.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;

class DiscretizationTest {
    /** A sheared plate with a Robin wall, whose exact solution is a polynomial. */
    private static Sample plate(int order, int degree) {
        Sample sample = new Sample(9, 10);
        Field u = X.minus(Y.times(0.6)).plus(0.3).pow(degree);
        sample.order = order;
        sample.exact = Optional.of(u);
        sample.mapping = Mapping.of(X.plus(Y.times(0.2)), Y);
        sample.operator = sample.operator.plusDerivative(1, Field.ONE);
        sample.operator =
                sample.operator.plusSource(sample.operator.applyTo(u, 2).negate());
        sample.conditions.replaceAll(
                (face, condition) -> BoundaryCondition.zero().plusValue(Field.ONE));
        return sample.with("top", BoundaryCondition.zero().plusValue(Field.ONE).plusNormalDerivative(Field.ONE));
    }

    private static double error(Sample sample) {
        Discretization system = sample.discretization();
        double[] difference = Sample.values(system.problem().geometry(), sample.exact.orElseThrow(), 0);
        system.combine(new Sum().add(1, SteadyState.of(system).solution()).add(-1, difference), difference);
        return system.layout().maxNorm(difference);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void isExactToTheDegreeOfItsOrderAndNoFurther(int order) {
        assertThat(error(plate(order, order))).isLessThan(1e-11);
        assertThat(error(plate(order, order + 1))).isGreaterThan(1e-8);
    }

    @Test
    void theRowsOfTheShiftedMatrixAreWhatItApplies() {
        Discretization system = plate(4, 2).discretization();
        ShiftedSystem matrix = new ShiftedSystem(system.components().get(0), 7, () -> 0);
        Box unknowns = system.problem().unknowns();
        double[] x = system.layout().noise(1);
        double[] image = system.newArray();
        matrix.apply(x, image);
        for (int row = 0; row < unknowns.size(); row++) {
            double[] sum = {0};
            matrix.row(
                    row, (column, weight) -> sum[0] += weight * x[system.grid().index(unknowns.point(column))]);
            assertThat(sum[0]).isCloseTo(image[system.grid().index(unknowns.point(row))], within(1e-10));
        }
    }
}
