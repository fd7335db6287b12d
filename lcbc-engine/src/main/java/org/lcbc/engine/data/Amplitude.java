package org.lcbc.engine.data;

import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Geometry;

/** The factor in time of one separated term of the data. */
public final class Amplitude {
    private final TimeDerivatives<FieldSampler> derivatives;
    private final NonFinite nonFinite;
    private final TimeSpreading spreading;
    private final RecentArrays.Computation taken;
    private final double[] point = new double[4];
    private final double[] value = new double[1];

    Amplitude(Field field, NonFinite nonFinite) {
        Geometry geometry = nonFinite.problem().geometry();
        derivatives = new TimeDerivatives<>(field, f -> new FieldSampler(List.of(f), geometry.resolution()));
        this.nonFinite = nonFinite;
        spreading = new TimeSpreading(field, null, geometry);
        taken = spreading.applyTo(1, (t, order, out) -> out[0] = stated(t, order));
    }

    public boolean dependsOnTime() {
        return derivatives.field(0).dependsOnTime();
    }

    TimeSpreading spreading() {
        return spreading;
    }

    /** The amplitude at a moment, with {@code further} more time derivatives, leaving out those above {@code highest}. */
    public double at(Moment moment, int further, int highest) {
        double sum = 0;
        for (int term = 0; term < moment.terms(); term++) {
            if (moment.order(term) + further <= highest) {
                taken.fill(moment.time(term), moment.order(term) + further, value);
                sum += moment.weight(term) * value[0];
            }
        }
        return sum;
    }

    private double stated(double t, int order) {
        if (derivatives.field(order).isZero()) {
            return 0;
        }
        point[3] = t;
        double found = derivatives.get(order).at(point)[0];
        return Double.isFinite(found) ? found : nonFinite.inTime(order, t);
    }
}
