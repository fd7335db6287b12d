package org.lcbc.engine.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.Sample;
import org.lcbc.engine.Samples;
import org.lcbc.engine.solve.SteadyState;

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
        double[] difference = Sample.values(system.layout().blocks().get(0), sample.exact.orElseThrow(), 0);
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
    void aKernelWithoutViewsGivesTheSameBitsOnEveryPart() {
        Sample sample = Samples.reacting();
        Discretization viewed = sample.discretization();
        sample.kernel = factory -> operator -> new WithoutViews(factory.bind(operator));
        assertThat(rate(sample.discretization())).isEqualTo(rate(viewed));
    }

    private static double[] rate(Discretization system) {
        double[] u = system.layout().noise(1);
        double[] rate = system.newArray();
        system.fill(u, null, Moment.at(0));
        system.rate(u, null, Moment.at(0), rate);
        return rate;
    }

    private record WithoutViews(Kernel kernel) implements Kernel {
        @Override
        public MappedOperator operator() {
            return kernel.operator();
        }

        @Override
        public void apply(int order, double scale, double[] u, Sum sum, double[] out) {
            kernel.apply(order, scale, u, sum, out);
        }

        @Override
        public void combine(Sum sum, double[] out) {
            kernel.combine(sum, out);
        }

        @Override
        public Stencil stencil(int[] offsets, double[] weights) {
            return kernel.stencil(offsets, weights);
        }

        @Override
        public void dissipate(double scale, double[] v, double[] u) {
            kernel.dissipate(scale, v, u);
        }

        @Override
        public void row(int index, Entries entries) {
            kernel.row(index, entries);
        }
    }
}
