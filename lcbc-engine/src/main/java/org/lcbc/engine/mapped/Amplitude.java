package org.lcbc.engine.mapped;

import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.api.time.Moment;

/** The factor in time of one separated term of the data. */
public final class Amplitude {
    private final TimeDerivatives<FieldSampler> derivatives;
    private final NonFinite nonFinite;
    private final double[] point = new double[4];

    public Amplitude(Field field, Resolution resolution, NonFinite nonFinite) {
        derivatives = new TimeDerivatives<>(field, f -> new FieldSampler(List.of(f), resolution));
        this.nonFinite = nonFinite;
    }

    /** The amplitude at a moment, with {@code further} more time derivatives, leaving out those above {@code highest}. */
    public double at(Moment moment, int further, int highest) {
        double sum = 0;
        for (int term = 0; term < moment.terms(); term++) {
            int order = moment.order(term) + further;
            if (order <= highest && !derivatives.field(order).isZero()) {
                point[3] = moment.time(term);
                double value = derivatives.get(order).at(point)[0];
                if (!Double.isFinite(value)) {
                    value = nonFinite.inTime(order, point[3]);
                }
                sum += moment.weight(term) * value;
            }
        }
        return sum;
    }
}
