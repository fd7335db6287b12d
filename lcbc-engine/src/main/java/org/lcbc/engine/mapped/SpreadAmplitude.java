package org.lcbc.engine.mapped;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.grid.Cardinal;
import org.lcbc.engine.grid.CellQuadrature;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.Window;

/**
 * A rough amplitude as a run of equal steps takes it: convolved with the basis function of centred interpolation on the
 * steps. Samples of that, at any offset, keep the amplitude's moments, and so do its centred differences for the
 * derivatives. Away from its rough steps the amplitude is left as it is.
 *
 * <p>Near the start, the convolution would reach before it. So rough first steps give way to an {@link Opening} with the
 * same moments. A scheme of order q answers a polynomial's derivatives q - 2 and q - 1 with a lasting error, which after a
 * kick is as large as the kick. So within reach of the start the opening is of degree q - 3.
 */
final class SpreadAmplitude {
    private static final int[] TIME = {Window.TIME};
    private static final int MOST_REMEMBERED = 256;

    private final double dt;
    private final int p;
    private final BitSet rough;
    private final Enclosure term;
    private final CellQuadrature quadrature;
    private final Map<Double, Double> remembered = new HashMap<>();

    /** Whether the run is so short that one polynomial stands in for all of it. */
    private final boolean whole;

    SpreadAmplitude(Field stated, Resolution resolution, BitSet rough, long steps, double dt, int order) {
        this.dt = dt;
        this.rough = rough;
        p = (order + 1) / 2;
        int opening = order > 2 ? 2 * p + 2 : 2 * p;
        boolean early = rough.nextSetBit(0) <= 3 * p + 1;
        whole = early && steps < opening + 2 * p;
        Field field = stated;
        if (whole) {
            field = Opening.projection(stated, resolution, order, steps * dt);
        } else if (early) {
            Field first = order > 2
                    ? Opening.bent(stated, resolution, order, 2 * p * dt, opening * dt)
                    : Opening.projection(stated, resolution, order, opening * dt);
            field = Field.time().minus(opening * dt).select(stated, first);
            rough.set(0, opening + 1);
        }
        term = new Enclosure(field, resolution);
        double range = term.range(during(0, steps * dt)).size();
        quadrature = new CellQuadrature(
                term, range, new FieldSampler(List.of(field), resolution), TIME, 2 * p, new Cardinal(p));
    }

    private static Window during(double from, double to) {
        return Window.cube(0, 0).with(Window.TIME, from, to);
    }

    /** Whether the amplitude is changed at a time. */
    boolean covers(double t) {
        return whole || isNear(t, 2 * p + 1);
    }

    private boolean isNear(double t, int steps) {
        long step = (long) Math.floor(t / dt);
        int next = rough.nextSetBit((int) Math.min(Integer.MAX_VALUE, Math.max(0, step - steps)));
        return next >= 0 && next <= step + steps;
    }

    double derivative(double t, int order) {
        if (order == 0) {
            return value(t);
        }
        if (order > 2 * p) {
            return 0;
        }
        double[] weights = Lagrange.centred(order, p);
        double sum = 0;
        for (int j = -p; j <= p; j++) {
            sum += weights[j + p] * value(t + j * dt);
        }
        return sum / Math.pow(dt, order);
    }

    private double value(double t) {
        if (remembered.size() > MOST_REMEMBERED) {
            remembered.clear();
        }
        return !whole && isNear(t, p + 1) ? remembered.computeIfAbsent(t, this::convolve) : term.at(during(t, t));
    }

    /** The cell that starts k steps after t has t as its node -k. */
    private double convolve(double t) {
        double sum = 0;
        for (int k = -p; k < p; k++) {
            sum += quadrature.means(during(t + k * dt, t + (k + 1) * dt), false)[p - 1 - k];
        }
        return sum;
    }
}
