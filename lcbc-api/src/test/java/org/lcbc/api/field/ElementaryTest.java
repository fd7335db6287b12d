package org.lcbc.api.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcbc.api.field.Samples.X;
import static org.lcbc.api.field.Samples.Y;
import static org.lcbc.api.field.Samples.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.expression.Algebra;
import org.lcbc.api.expression.Elementary;
import org.lcbc.api.expression.Node;

class ElementaryTest {
    /** The function of an argument that stays well inside its domain on the unit square. */
    private static Field applied(Elementary function) {
        Assume.that(function != Elementary.DELTA);
        Field argument = X.times(0.5).minus(Y.times(X).times(0.3)).minus(Y.times(0.4));
        boolean shifted = function == Elementary.LOG || function == Elementary.ACOSH;
        double shift = shifted ? 2 : function == Elementary.FLOOR ? 0.5 : 0;
        return Algebra.make(new Node.Call(function), argument.times(0.9).plus(shift));
    }

    @Property(seed = "1", tries = 200)
    void theDerivativeIsTheLimitOfDifferences(@ForAll Elementary function, @ForAll long seed) {
        double[] point = Samples.point(new SplittableRandom(seed));
        Field f = applied(function);
        assertClose(Samples.value(f.derivative(0), point), Samples.difference(f, point, 0), 1e-11);
    }

    @Property(seed = "2", tries = 200)
    void theSeriesSumsToTheFunction(@ForAll Elementary function, @ForAll long seed) {
        double[] point = Samples.point(new SplittableRandom(seed));
        Field f = applied(function);
        double nearby = f.value(new double[] {point[0] + 0.05, point[1] - 0.03}, 0);
        assertClose(Samples.expand(f, point, 13).at(0.05, -0.03), nearby, 1e-13);
    }

    @Property(seed = "3", tries = 200)
    void differentiatingCommutesWithExpanding(@ForAll Elementary function, @ForAll long seed) {
        double[] point = Samples.point(new SplittableRandom(seed));
        Field f = applied(function);
        assertClose(
                Samples.expand(f.derivative(1), point, 9),
                Samples.expand(f, point, 10).derivative(1),
                1e-11);
    }

    @Property(seed = "4", tries = 30)
    void inversesAndIdentitiesHoldAsSeries(@ForAll long seed) {
        double[] point = Samples.point(new SplittableRandom(seed));
        Field a = X.times(Y).times(0.3).plus(0.6);
        List<Field> same = List.of(
                a.sin().asin(),
                a.cos().acos(),
                a.tan().atan(),
                a.sinh().asinh(),
                a.cosh().acosh(),
                a.tanh().atanh(),
                a.exp().log(),
                a.sqrt().pow(2),
                a.negate().pow(5).negate().pow(0.2),
                a.erf().plus(a.erfc()).times(a),
                a.plus(2)
                        .sin()
                        .times(Y.exp())
                        .atan2(a.plus(2).cos().times(Y.exp()))
                        .minus(2),
                a.negate().abs().min(a.plus(1)).max(a.minus(1)).times(a.step()));
        for (Field field : same) {
            assertClose(Samples.expand(field, point, 6), Samples.expand(a, point, 6), 1e-11);
        }
    }

    /** erfc(x) = (2x/pi) exp(-x^2) times the integral of exp(-s^2) / (s^2 + x^2) over s > 0. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 1.99, 2, 2.01, 3.5, 6, 20})
    void theErrorFunctionMatchesItsIntegral(double x) {
        double h = 1.0 / 32;
        double integral = 0.5 * h / (x * x);
        for (int i = 1; i < 256; i++) {
            integral += h * Math.exp(-i * h * i * h) / (i * h * i * h + x * x);
        }
        double erfc = 2 * x / Math.PI * Math.exp(-x * x) * integral;
        assertClose(Elementary.ERFC.value(x) / erfc, 1, 1e-13);
        assertClose(Elementary.ERF.value(-x), erfc - 1, 1e-15);
    }

    @Test
    void aPowerAtZeroKeepsTheDerivativesThatExist() {
        Taylor series = Samples.expand(X.pow(2.5).plus(Y), new double[4], 3);
        assertThat(series.coefficient(2, 0)).isZero();
        assertThat(series.coefficient(0, 1)).isEqualTo(1);
        assertThat(series.coefficient(3, 0)).isInfinite();
    }

    /** x^7 underflows here, and its seventh derivative does not. */
    @Test
    void aPowerOfATinyNumberKeepsItsHighDerivatives() {
        assertClose(Samples.expand(X.pow(7), new double[] {1e-60, 0, 0, 0}, 8).coefficient(7, 0), 1, 1e-14);
    }
}
