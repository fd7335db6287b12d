package org.lcbc.engine.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.Cardinal;
import org.lcbc.engine.grid.Gauss;
import org.lcbc.engine.grid.Pieces;
import org.lcbc.engine.grid.Window;

/**
 * Rough data as a run of equal steps takes them: convolved with the basis function of centred interpolation on the steps.
 * Samples of that, at any offset, keep the data's moments in time, and so do its centred differences for the derivatives.
 * Away from the rough steps the data are left as they are.
 *
 * <p>Near the start, the convolution would reach before it. So rough first steps give way to a {@link MomentMatchedStart} with the
 * same moments. A scheme of order q answers a polynomial's derivatives q - 2 and q - 1 with a lasting error, which after a
 * kick is as large as the kick. So within reach of the start the matched start is of degree q - 3.
 */
final class StepKernel {
    private static final Gauss RULE = Gauss.of(8);

    /** Times are rounded to this many parts of a step, so that neighbouring steps find each other's values. */
    private static final double TICKS = 0x1p32;

    /** A switch that moves reaches each node at its own time, so no cut serves them all. */
    private static final int PARTS_OF_A_SWEEP = 8;

    private interface Quadrature {
        void add(double t, double weight);
    }

    private final double dt;
    private final int p;
    private final BitSet rough;
    private final Window space;
    private final List<Pieces> terms;
    private final @Nullable MomentMatchedStart matchedStart;

    /** Whether the run is so short that the matched start stands in for all of it. */
    private final boolean whole;

    /** The terms cut the time, as their last variable, in windows that span the space of the data. */
    StepKernel(List<Pieces> terms, Window space, BitSet rough, long steps, double dt, int order) {
        this.terms = terms;
        this.space = space;
        this.dt = dt;
        this.rough = rough;
        p = (order + 1) / 2;
        int first = order > 2 ? 2 * p + 2 : 2 * p;
        boolean early = rough.nextSetBit(0) <= 3 * p + 1;
        whole = early && steps < first + 2 * p;
        matchedStart = whole
                ? new MomentMatchedStart(order, steps * dt, steps * dt)
                : early ? new MomentMatchedStart(order, 2 * p * dt, first * dt) : null;
        rough.set(0, early ? first + 1 : 0);
    }

    /** Whether the data are changed at a time. */
    boolean covers(double t) {
        return whole || isNear(t, 2 * p + 1);
    }

    private boolean isNear(double t, int steps) {
        long step = (long) Math.floor(t / dt);
        int next = rough.nextSetBit((int) Math.min(Integer.MAX_VALUE, Math.max(0, step - steps)));
        return next >= 0 && next <= step + steps;
    }

    private void integrate(double from, double to, Quadrature sum) {
        NavigableSet<Double> cuts = new TreeSet<>();
        for (Pieces term : terms) {
            Arrays.stream(term.cuts(space.with(Window.TIME, from, to), Window.TIME))
                    .forEach(cuts::add);
        }
        if (matchedStart != null) {
            DoubleStream.of(matchedStart.bend, matchedStart.end)
                    .filter(t -> from < t && t < to)
                    .forEach(cuts::add);
        }
        double start = from;
        for (double end : cuts.tailSet(from, false)) {
            Window piece = space.with(Window.TIME, start, end);
            int parts = terms.stream().anyMatch(term -> term.isCurved(piece, Window.TIME)) ? PARTS_OF_A_SWEEP : 1;
            double width = (end - start) / parts;
            for (int part = 0; part < parts; part++) {
                for (int q = 0; q < RULE.points().length; q++) {
                    sum.add(start + width * (part + RULE.points()[q]), RULE.weights()[q] * width / (to - from));
                }
            }
            start = end;
        }
    }

    /** An array that depends linearly on the data, spread. Only its values are read, and none of its derivatives. */
    final class Spread implements RecentArrays.Computation {
        private final RecentArrays.Computation stated;
        private final double[] sample;
        private final double[][] moments;
        private final Map<Long, double[]> remembered = new LinkedHashMap<>(16, 1, true);

        Spread(int length, RecentArrays.Computation stated) {
            this.stated = stated;
            sample = new double[length];
            MomentMatchedStart first = matchedStart;
            moments = new double[first == null ? 0 : first.count][length];
            if (first != null) {
                integrate(0, first.end, (t, weight) -> {
                    stated.fill(t, 0, sample);
                    double[] legendre = first.legendre(t);
                    IntStream.range(0, first.count).forEach(k -> add(moments[k], weight * legendre[k], sample));
                });
            }
        }

        @Override
        public void fill(double t, int order, double[] out) {
            Arrays.fill(out, 0);
            int reach = order == 0 ? 0 : p;
            double[] weights =
                    order == 0 ? new double[] {1} : order > 2 * p ? new double[0] : Lagrange.centred(order, p);
            for (int j = 0; j < weights.length; j++) {
                add(out, weights[j] / Math.pow(dt, order), value(t + (j - reach) * dt));
            }
        }

        private double[] value(double t) {
            if (whole || !isNear(t, p + 1)) {
                return unspread(t);
            }
            if (remembered.size() > 4 * p + 4) {
                remembered.remove(remembered.keySet().iterator().next());
            }
            return remembered.computeIfAbsent(Math.round(t / dt * TICKS), ticks -> convolve(ticks / TICKS * dt));
        }

        private double[] unspread(double t) {
            if (matchedStart != null && (whole || t < matchedStart.end)) {
                Arrays.fill(sample, 0);
                double[] weights = matchedStart.weights(t);
                IntStream.range(0, weights.length).forEach(k -> add(sample, weights[k], moments[k]));
            } else {
                stated.fill(t, 0, sample);
            }
            return sample;
        }

        /** The cell that starts k steps after t has t as its node -k. */
        private double[] convolve(double t) {
            double[] sum = new double[sample.length];
            Cardinal cardinal = new Cardinal(p);
            double[] basis = new double[2 * p];
            IntStream.range(-p, p)
                    .forEach(k -> integrate(t + k * dt, t + (k + 1) * dt, (s, weight) -> {
                        cardinal.at((s - t) / dt - k, basis);
                        add(sum, weight * basis[p - 1 - k], unspread(s));
                    }));
            return sum;
        }
    }

    private static void add(double[] sum, double weight, double[] values) {
        Arrays.setAll(sum, i -> sum[i] + weight * values[i]);
    }
}
