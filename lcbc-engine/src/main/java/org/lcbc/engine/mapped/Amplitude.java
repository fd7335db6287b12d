package org.lcbc.engine.mapped;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.api.field.Separation;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.RoughCells;
import org.lcbc.engine.grid.Window;

/** The factor in time of one separated term of the data. */
public final class Amplitude {
    private final TimeDerivatives<FieldSampler> derivatives;
    private final NonFinite nonFinite;
    private final Resolution resolution;
    private @Nullable SpreadAmplitude spread;
    private final double[] point = new double[4];

    public Amplitude(Field field, Resolution resolution, NonFinite nonFinite) {
        derivatives = new TimeDerivatives<>(field, f -> new FieldSampler(List.of(f), resolution));
        this.nonFinite = nonFinite;
        this.resolution = resolution;
    }

    public boolean dependsOnTime() {
        return derivatives.field(0).dependsOnTime();
    }

    /** The steps of a run in which the amplitude is rough. A run of more steps than a set can hold has none. */
    public BitSet roughSteps(long steps, double dt, RoughCells.Criteria criteria) {
        BitSet rough = new BitSet();
        Window run = Window.cube(0, 0).with(Window.TIME, 0, steps * dt);
        for (Field term :
                steps > 1 << 30 || !dependsOnTime() ? List.<Field>of() : Separation.summands(derivatives.field(0))) {
            rough.or(RoughCells.find(
                    new Enclosure(term, resolution),
                    run,
                    new int[] {Window.TIME},
                    Box.cube(1, 0, (int) steps - 1),
                    criteria));
        }
        return rough;
    }

    /** From now on, keeps the integral over some rough steps of a run by an integrator of the given order. */
    public void spreadOver(BitSet rough, long steps, double dt, int order) {
        spread = new SpreadAmplitude(derivatives.field(0), resolution, rough, steps, dt, order);
    }

    /** The amplitude at a moment, with {@code further} more time derivatives, leaving out those above {@code highest}. */
    public double at(Moment moment, int further, int highest) {
        double sum = 0;
        for (int term = 0; term < moment.terms(); term++) {
            int order = moment.order(term) + further;
            if (order <= highest && spread != null && spread.covers(moment.time(term))) {
                sum += moment.weight(term) * spread.derivative(moment.time(term), order);
            } else if (order <= highest && !derivatives.field(order).isZero()) {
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
