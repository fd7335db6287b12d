package org.lcbc.api.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcbc.api.field.Samples.T;
import static org.lcbc.api.field.Samples.X;
import static org.lcbc.api.field.Samples.Y;
import static org.lcbc.api.field.Samples.assertClose;
import static org.lcbc.api.field.Samples.value;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FieldTest {
    @Property(seed = "1", tries = 100)
    void derivativesAreLimitsOfDifferences(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Field f = Samples.expression(random, 4);
        double[] point = Samples.point(random);
        assertClose(value(f.derivative(1), point), Samples.difference(f, point, 1), 1e-9);
        assertClose(value(f.timeDerivative(), point), Samples.difference(f, point, 3), 1e-9);
    }

    @Property(seed = "2", tries = 100)
    void scaledSeriesHoldTheDerivatives(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Field f = Samples.expression(random, 4);
        SeriesSampler sampler = new SeriesSampler(List.of(X, f), Resolution.UNIT, new double[] {0.5, 3}, 4);
        sampler.expand(Samples.point(random));
        double[] point = Samples.point(random);
        sampler.expand(point);
        double fxxy = value(f.derivative(0).derivative(1).derivative(0), point);
        assertClose(sampler.series(1).value(), value(f, point), 1e-13);
        assertClose(sampler.series(1).coefficient(2, 1), fxxy * 0.25 * 3 / 2, 1e-11);
    }

    @Property(seed = "6", tries = 100)
    void aSeriesDoesNotDependOnThePointsBefore(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Field f = Samples.expression(random, 4);
        List<Field> fields = List.of(f, f.timeDerivative());
        double[] scales = {1, 1};
        SeriesSampler moved = new SeriesSampler(fields, Resolution.UNIT, scales, 3);
        double[] point = Samples.point(random);
        for (int move = 0; move < 10; move++) {
            int variable = random.nextInt(4);
            point[variable] = Samples.point(random)[variable];
            SeriesSampler fresh = new SeriesSampler(fields, Resolution.UNIT, scales, 3);
            fresh.expand(point);
            moved.expand(point);
            assertThat(moved.terms(0)).isEqualTo(fresh.terms(0));
            assertThat(moved.terms(1)).isEqualTo(fresh.terms(1));
        }
    }

    @Property(seed = "3", tries = 30)
    void fieldsCompiledTogetherKeepTheirValues(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Field f = Samples.expression(random, 3);
        List<Field> fields = List.of(f, f.derivative(0), f.times(Samples.expression(random, 3)), f, Y);
        FieldSampler sampler = new FieldSampler(fields, Resolution.UNIT);
        double[][] points = {Samples.point(random), Samples.point(random), Samples.point(random)};
        for (int v = 0; v < 4; v++) {
            for (int lane = 0; lane < points.length; lane++) {
                sampler.input(v)[lane] = points[lane][v];
            }
        }
        sampler.evaluate(points.length);
        for (int k = 0; k < fields.size(); k++) {
            for (int lane = 0; lane < points.length; lane++) {
                assertClose(sampler.output(k)[lane], value(fields.get(k), points[lane]), 1e-14);
            }
        }
    }

    @Property(seed = "4", tries = 40)
    void aSeriesFunctionBehavesLikeItsExpression(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Field a = Samples.expression(random, 2);
        Field b = Samples.expression(random, 2).pow(2).plus(1);
        Field special = Field.ofSeries(v -> v.get(0).times(v.get(1).pow(-1.5)), a, b);
        Field plain = a.times(b.pow(-1.5));
        double[] point = Samples.point(random);
        assertClose(Samples.expand(special, point, 4), Samples.expand(plain, point, 4), 1e-11);
        assertClose(
                Samples.expand(special.derivative(0).timeDerivative(), point, 3),
                Samples.expand(plain.derivative(0).timeDerivative(), point, 3),
                1e-11);
    }

    @Property(seed = "5", tries = 30)
    void aLambdaIsDifferentiatedWithoutLeavingTheDomain(@ForAll long seed, @ForAll boolean atCorner) {
        Field lambda = Field.of((x, t) -> x[0] < 0 || x[0] > 1 || x[1] < 0 || x[1] > 1 || t < 0
                ? Double.NaN
                : Math.sin(x[0] + 2 * x[1]) * Math.exp(-t));
        Field plain = X.plus(Y.times(2)).sin().times(T.negate().exp());
        double[] point = atCorner ? new double[] {0, 1, 0, 0} : Samples.point(new SplittableRandom(seed));
        SeriesSampler sampler = new SeriesSampler(
                List.of(lambda, lambda.timeDerivative().derivative(1)),
                Resolution.of(new int[] {10, 10}, 0.05, 6),
                new double[] {1, 1},
                2);
        sampler.expand(point);
        assertClose(sampler.series(0), Samples.expand(plain, point, 2), 1e-6);
        assertClose(sampler.series(1), Samples.expand(plain.timeDerivative().derivative(1), point, 2), 1e-4);
    }

    @Test
    void aVeryDeepExpressionNeedsNoStack() {
        Field sum = Field.ZERO;
        for (int i = 0; i < 20_000; i++) {
            sum = sum.plus(X);
        }
        assertThat(sum.derivative(0).constantValue()).hasValue(20_000);
    }

    @Test
    void dependenceIsSeenThroughDerivatives() {
        Field f = X.times(T).plus(Y.sin());
        assertThat(f.derivative(1).dependsOnTime()).isFalse();
        assertThat(f.derivative(0).dependsOnTime()).isTrue();
        assertThat(Field.of(x -> x[0]).timeDerivative().isZero()).isTrue();
    }
}
