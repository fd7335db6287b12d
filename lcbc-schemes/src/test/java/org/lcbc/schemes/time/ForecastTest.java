package org.lcbc.schemes.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.AdaptiveStepper;
import org.lcbc.api.time.SemiDiscreteSystem;

class ForecastTest {
    /** A system of one number. */
    private static final SemiDiscreteSystem SCALAR = (SemiDiscreteSystem) Proxy.newProxyInstance(
            SemiDiscreteSystem.class.getClassLoader(),
            new Class<?>[] {SemiDiscreteSystem.class},
            (proxy, method, arguments) -> switch (method.getName()) {
                case "newArray" -> new double[1];
                case "norm" -> Math.abs(((double[]) arguments[0])[0]);
                case "combine" -> set(arguments[1], value((Sum) arguments[0]));
                default -> throw new UnsupportedOperationException(method.getName());
            });

    private static Object set(Object array, double value) {
        ((double[]) array)[0] = value;
        return array;
    }

    private static double value(Sum sum) {
        return IntStream.range(0, sum.terms())
                .mapToDouble(term -> sum.weight(term) * sum.array(term)[0])
                .sum();
    }

    /** One that has followed a function for some time up to 0. */
    private static Forecast having(DoubleUnaryOperator function, double length) {
        Forecast forecast = new Forecast(SCALAR);
        forecast.learn(
                (AdaptiveStepper) Proxy.newProxyInstance(
                        AdaptiveStepper.class.getClassLoader(),
                        new Class<?>[] {AdaptiveStepper.class},
                        (proxy, interpolate, arguments) ->
                                set(arguments[1], function.applyAsDouble(((double) arguments[0] - 1) * length))),
                length,
                new double[] {function.applyAsDouble(0)});
        return forecast;
    }

    @Test
    void itContinuesASmoothSolutionAtFifthOrder() {
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            double length = 0.1 / (1 << level);
            Forecast forecast = having(Math::exp, length);
            assertThat(forecast.reach(length)).isTrue();
            errors[level] = value(forecast.after(length, new double[] {1})) - Math.exp(length);
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(5, within(0.1));
    }

    @Test
    void whatHasJustDecayedIsNotContinued() {
        Forecast forecast = having(t -> Math.exp(-8 * t), 1);
        assertThat(forecast.reach(2)).isFalse();
        assertThat(value(forecast.after(2, new double[] {1}))).isEqualTo(1);
    }

    @Test
    void aMemoryOfZerosGuessesNoChange() {
        Forecast forecast = having(Math::exp, 0.1);
        forecast.memory().forEach(array -> Arrays.fill(array, 0));
        assertThat(forecast.reach(0.1)).isFalse();
        assertThat(value(forecast.after(0.1, new double[] {3}))).isEqualTo(3);
    }
}
