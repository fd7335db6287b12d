package org.lcbc.api.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Resolution;

class IntervalSamplerTest {
    private static final Field X = Field.coordinate(0);
    private static final Field T = Field.time();
    private static final List<Field> FIELDS = List.of(
            X.times(5).sin().times(T.times(3).cos()),
            X.tan(),
            X.times(T).cosh(),
            X.times(X).minus(T.pow(3)),
            Field.ONE.dividedBy(X),
            X.pow(-2),
            X.sqrt(),
            X.log(),
            X.asin(),
            X.acos(),
            X.atanh(),
            X.erfc(),
            X.atan2(T),
            X.abs().min(T),
            X.times(T).floor(),
            X.minus(T).step().times(X.exp()),
            X.abs().pow(T));

    @Test
    void boundsHoldEveryValueAndCloseInOnAPoint() {
        SplittableRandom random = new SplittableRandom(12);
        IntervalSampler sampler = new IntervalSampler(FIELDS, Resolution.UNIT);
        for (int draw = 0; draw < 500; draw++) {
            double x = random.nextDouble(-2, 2);
            double t = random.nextDouble(-2, 2);
            double width = draw % 2 == 0 ? random.nextDouble(2) : 1e-12;
            sampler.bound(
                    new double[] {x - width * random.nextDouble(), 0, 0, t - width * random.nextDouble()},
                    new double[] {x + width * random.nextDouble(), 0, 0, t + width * random.nextDouble()});
            for (int k = 0; k < FIELDS.size(); k++) {
                double value = FIELDS.get(k).value(new double[] {x, 0, 0}, t);
                if (Double.isFinite(value)) {
                    double size = 1 + Math.abs(value);
                    assertThat(value)
                            .as("field %d", k)
                            .isBetween(sampler.low(k) - 1e-14 * size, sampler.high(k) + 1e-14 * size);
                    assertThat(draw % 2 == 0 || sampler.high(k) - sampler.low(k) < 1e-7 * size)
                            .as("field %d", k)
                            .isTrue();
                }
            }
        }
    }

    @Test
    void aLambdaIsNotBoundedRigorously() {
        assertThat(new IntervalSampler(FIELDS, Resolution.UNIT).isRigorous()).isTrue();
        assertThat(new IntervalSampler(List.of(Field.of(point -> point[0])), Resolution.UNIT).isRigorous())
                .isFalse();
    }
}
