package org.lcbc.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.Sample;
import org.lcbc.engine.Samples;
import org.lcbc.engine.space.Discretization;

class JacobianTest {
    private static double[] rate(Discretization system, double[] about, double step, double[] direction) {
        double[] u = system.newArray();
        double[] rate = system.newArray();
        system.combine(new Sum().add(1, about).add(step, direction), u);
        system.fill(u, null, Moment.at(0));
        system.rate(u, null, Moment.at(0), rate);
        return rate;
    }

    static Stream<Sample> problems() {
        Sample contact = Samples.reacting();
        contact.joint = Optional.of(InterfaceCondition.transfer(
                InterfaceCondition.first().minus(InterfaceCondition.second()).times(3)));
        Sample single = Samples.reacting();
        single.joint = Optional.empty();
        return Stream.of(Samples.reacting(), contact, single);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void isTheDerivativeOfTheRateAndHasTheRowsThatItApplies(Sample sample) {
        Discretization system = sample.discretization();
        double[] u = Sample.state(system, X.plus(Y.times(2)).cos());
        Jacobian jacobian = new Jacobian(system.linearisedAbout(u, 0));
        double[] x = system.layout().noise(1);
        double[] image = system.newArray();
        ShiftedJacobian matrix = new ShiftedJacobian(jacobian, 0);
        matrix.apply(x, new double[0], image);
        double size = system.norm(image);

        double step = 1e-6;
        double[] difference = system.newArray();
        system.combine(
                new Sum()
                        .add(0.5 / step, rate(system, u, step, x))
                        .add(-0.5 / step, rate(system, u, -step, x))
                        .add(1, image),
                difference);
        jacobian.clear(difference);
        assertThat(system.norm(difference)).isLessThan(1e-8 * size);

        system.layout()
                .forEachUnknown((from, to) -> IntStream.range(from, to)
                        .filter(place -> jacobian.mass(place) > 0)
                        .forEach(place -> {
                            double[] sum = {image[place]};
                            matrix.row(place, 1, (column, weight) -> sum[0] += weight * x[column]);
                            assertThat(sum[0]).isCloseTo(0, within(1e-12 * size));
                        }));
    }

    @Test
    void onlyUnknownsWithFluxesAloneFloat() {
        BoundaryCondition insulated = BoundaryCondition.neumann(Field.ZERO);
        Sample sample = new Sample(6)
                .plus("free", Samples.LAPLACIAN.plusSource(Field.unknown("u")), insulated)
                .plus("decaying", Samples.LAPLACIAN.plusValue(Field.constant(-1)), insulated)
                .plus("cooled", Samples.LAPLACIAN, insulated.plusValue(Field.ONE));
        sample.joint = Optional.of(
                InterfaceCondition.transfer(InterfaceCondition.first().minus(InterfaceCondition.second())));
        assertThat(new ShiftedJacobian(new Jacobian(sample.discretization().linearisedAtStart(0)), 0).floating())
                .containsExactly(1);
    }
}
