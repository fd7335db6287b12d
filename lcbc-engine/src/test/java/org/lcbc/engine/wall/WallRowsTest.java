package org.lcbc.engine.wall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.Sample;
import org.lcbc.engine.Samples;
import org.lcbc.engine.space.Discretization;

class WallRowsTest {
    /** The largest error of any node or face ghost that filling sets, given a polynomial at the unknowns. */
    private static double error(int order, int degree, BoundaryCondition condition) {
        Field u = X.minus(Y.times(0.6)).plus(0.3).pow(degree);
        Sample sample = new Sample(10, 11).withAll(condition);
        sample.order = order;
        sample.spread = false;
        sample.exact = Optional.of(u);
        sample.mapping = Mapping.of(X.plus(Y.times(0.2)), Y);
        sample.operator =
                Samples.LAPLACIAN.plusSource(Samples.LAPLACIAN.applyTo(u, 2).negate());
        Discretization system = sample.discretization();
        double[] exact = Sample.state(system, u);
        double[] filled = system.newArray();
        system.combine(new Sum().add(1, exact), filled);
        system.fill(filled, null, Moment.at(0));
        Grid grid = system.layout().blocks().get(0).grid();
        return new Box(new int[] {-order / 2, 0}, new int[] {10, 11})
                .points().stream()
                        .mapToDouble(node -> Math.abs(filled[grid.index(node)]
                                - u.value(new double[] {node[0] / 10.0 + 0.2 * node[1] / 11, node[1] / 11.0}, 0)))
                        .max()
                        .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 200, 1e5, 1e10, 1e15})
    void aRobinWallIsExactForEveryCoefficient(double a) {
        BoundaryCondition robin =
                BoundaryCondition.zero().plusNormalDerivative(Field.ONE).plusValue(Field.constant(a));
        for (int order = 2; order <= 6; order += 2) {
            // The slope along a stiff wall is extrapolated from one node fewer.
            assertThat(error(order, order - 1, robin)).as("order %d", order).isLessThan(1e-9);
            assertThat(error(order, order + 2, robin)).as("order %d", order).isGreaterThan(1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void aNonlinearWallIsExactToTheDegreeOfItsOrderAndNoFurther(int order) {
        BoundaryCondition cubic =
                BoundaryCondition.of(Samples.U.normalDerivative().plus(Samples.U.pow(3)));
        assertThat(error(order, order, cubic)).isLessThan(1e-10);
        assertThat(error(order, order + 1, cubic)).isGreaterThan(1e-8);
    }

    @Test
    void chebyshevWeightsInterpolateToTheirDegree() {
        Chebyshev line = new Chebyshev(3, 40, 5);
        double[] points = line.points();
        double[] weights = line.weights()[17 - 3];
        IntToDoubleFunction power = n -> IntStream.range(0, points.length)
                .mapToDouble(k -> weights[k] * Math.pow(points[k] / 17, n))
                .sum();
        assertThat(power.applyAsDouble(5)).isCloseTo(1, within(1e-13));
        assertThat(Math.abs(power.applyAsDouble(6) - 1)).isGreaterThan(1e-3);
    }

    @Test
    void aCompensatedSumKeepsWhatCancellationWouldLose() {
        double[] sum = {1};
        double[] weights = {1e17, -1e17};
        CompensatedSum.addTo(2, k -> weights[k], k -> new double[] {0.1}, sum);
        assertThat(sum).containsExactly(1);
    }
}
