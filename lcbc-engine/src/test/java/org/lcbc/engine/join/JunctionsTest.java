package org.lcbc.engine.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Grid;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.Sample;
import org.lcbc.engine.Samples;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.solve.SteadyState;
import org.lcbc.engine.space.Discretization;

class JunctionsTest {
    private static Sample halves(int order, Field u) {
        Sample sample = new Sample(8, 9).withAll(BoundaryCondition.dirichlet(u));
        sample.order = order;
        sample.mapping = Mapping.of(X.plus(Y.times(0.3)), Y);
        sample.joint = Optional.of(InterfaceCondition.continuous());
        sample.operator =
                Samples.LAPLACIAN.plusSource(Samples.LAPLACIAN.applyTo(u, 2).negate());
        return sample;
    }

    private static double residual(int order, int degree) {
        Field u = X.minus(Y.times(0.6)).plus(0.3).pow(degree);
        Discretization system = halves(order, u).discretization();
        return system.norm(rate(system, Sample.state(system, u)));
    }

    private static double[] rate(Discretization system, double[] u) {
        double[] rate = system.newArray();
        system.fill(u, null, Moment.at(0));
        system.rate(u, null, Moment.at(0), rate);
        return rate;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void anInterfaceIsExactToTheDegreeOfItsOrder(int order) {
        assertThat(residual(order, order)).isLessThan(1e-9);
        // The errors of the next degree cancel between equal blocks.
        assertThat(residual(order, order + 2)).isGreaterThan(1e-6);
    }

    @Test
    void allCopiesOfANodeHaveOneValueAndOneRate() {
        Discretization system = halves(4, Field.ZERO)
                .withAll(BoundaryCondition.neumann(Field.ZERO))
                .discretization();
        double[] u = system.layout().noise(1);
        double[] rate = rate(system, u);
        StateLayout.Segment near = system.layout().segments().get(0);
        StateLayout.Segment far = system.layout().segments().get(1);
        for (int j = 0; j <= 9; j++) {
            int ours = near.grid().index(8, j);
            int theirs = far.offset() + far.grid().index(0, j);
            assertThat(u[ours]).isEqualTo(u[theirs]);
            assertThat(rate[ours]).isEqualTo(rate[theirs]).isNotZero();
        }
    }

    /** A rod of resistance 1 with a contact of resistance 1/2 carries the flux 2/3. */
    @Test
    void aContactAddsItsResistance() {
        Sample sample = new Sample(6).with("right", BoundaryCondition.dirichlet(Field.ONE));
        sample.joint = Optional.of(InterfaceCondition.transfer(
                InterfaceCondition.first().minus(InterfaceCondition.second()).times(2)));
        Discretization system = sample.discretization();
        List<double[]> halves = system.layout().split(SteadyState.of(system).solution());
        Grid grid = system.layout().blocks().get(0).grid();
        assertThat(halves.get(0)[grid.index(6)]).isCloseTo(1 / 3.0, within(1e-13));
        assertThat(halves.get(1)[grid.index(0)]).isCloseTo(2 / 3.0, within(1e-13));
    }
}
