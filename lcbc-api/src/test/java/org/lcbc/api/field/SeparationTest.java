package org.lcbc.api.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcbc.api.field.Samples.T;
import static org.lcbc.api.field.Samples.X;
import static org.lcbc.api.field.Samples.Y;
import static org.lcbc.api.field.Samples.value;

import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeparationTest {
    @Property(seed = "1", tries = 400)
    void thePartsSumToTheField(@ForAll long seed) {
        assertSums(
                seed,
                Separation::of,
                (shape, amplitude) -> shape.dependsOnTime() || amplitude.dependsOn(0) || amplitude.dependsOn(1));
    }

    private static void assertSums(long seed, Function<Field, Separation> separation, BiPredicate<Field, Field> mixes) {
        SplittableRandom random = new SplittableRandom(seed);
        Field f = Samples.expression(random, 1 + random.nextInt(4));
        Separation parts = separation.apply(f);
        double[] point = Samples.point(random);
        double sum = value(parts.remainder(), point);
        for (int i = 0; i < parts.shapes().size(); i++) {
            Field shape = parts.shapes().get(i);
            Field amplitude = parts.amplitudes().get(i);
            assertThat(mixes.test(shape, amplitude)).isFalse();
            sum += value(shape, point) * value(amplitude, point);
        }
        Samples.assertClose(sum, value(f, point), 1e-13);
    }

    @Test
    void aPlaneWaveHasTwoTerms() {
        Separation parts =
                Separation.of(X.times(3).plus(Y.times(4)).minus(T.times(5)).sin());
        assertThat(parts.shapes()).hasSize(2);
        assertThat(parts.remainder().isZero()).isTrue();
    }

    @Test
    void aTravellingPulseRemains() {
        Field pulse = X.minus(T).pow(2).negate().exp();
        Separation parts = Separation.of(pulse.plus(X.times(T)));
        assertThat(parts.shapes()).hasSize(1);
        assertThat(parts.remainder()).isSameAs(pulse);
    }

    @Property(seed = "2", tries = 400)
    void thePartsAlongRowsSumToTheField(@ForAll long seed) {
        assertSums(
                seed,
                Separation::alongRows,
                (shape, amplitude) -> shape.dependsOn(0) || amplitude.dependsOn(1) || amplitude.dependsOn(2));
    }

    @Test
    void aSpotOnACircleIsOneProductAlongRows() {
        Separation parts = Separation.alongRows(X.minus(T.cos())
                .pow(2)
                .plus(Y.minus(T.sin()).pow(2))
                .dividedBy(T.plus(1))
                .negate()
                .exp());
        assertThat(parts.shapes()).hasSize(1);
        assertThat(parts.remainder().isZero()).isTrue();
    }
}
