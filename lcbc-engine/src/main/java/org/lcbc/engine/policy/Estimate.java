package org.lcbc.engine.policy;

import java.util.Arrays;
import java.util.Optional;
import org.lcbc.engine.checks.Difference;
import org.lcbc.engine.grid.NodalValues;

/**
 * The estimated error of a solution at one time. Figures that could not be had are NaN.
 *
 * @param largest over the nodes
 * @param probes one for each probe, then for each variable of a wall, and then for each integral
 * @param range the solution's, which errors are held against
 * @param rate the observed rate of convergence, if three grids were used
 * @param difference from the nearest other grid; it shows where the error is
 */
public record Estimate(
        double time, double largest, double[] probes, double range, double rate, Optional<Difference> difference) {
    /** Centres the estimate on a log scale between a third of the true error and ten times it. */
    private static final double SAFETY = 1.5;

    /** Nothing is assumed to converge more slowly: the error next to a jump falls like this in the mean. */
    private static final double LEAST_RATE = 0.5;

    /** Grids whose mean difference is this share of the range are too coarse to show any rate. */
    private static final double SATURATED = 0.03;

    /** Rounding leaves about this share of the solution's size, whatever the grids show. */
    private static final double ROUNDING = 1e-15;

    public static Estimate unknown(double time, int probes, double range) {
        double[] unknown = new double[probes];
        Arrays.fill(unknown, Double.NaN);
        return new Estimate(time, Double.NaN, unknown, range, Double.NaN, Optional.empty());
    }

    /**
     * From the difference d to a finer grid, which is the error itself but for that grid's own. With the difference e of
     * that grid from the next, the error is d + e + e^2 / d + ... Without it, the rate is taken to be 1 or more.
     */
    public static Estimate fromFiner(
            double time, double range, double ratio, Difference first, Optional<Difference> second) {
        double shrink = second.map(next -> next.largest() / first.largest()).orElse(Double.NaN);
        double factor =
                Double.isNaN(shrink) ? 0.75 / (1 - ratio) : 1 / (1 - Math.min(shrink, Math.pow(ratio, LEAST_RATE)));
        double[] probes = new double[first.probes().length];
        Arrays.setAll(
                probes,
                k -> Math.max(
                        factor * first.probes()[k],
                        second.map(next -> SAFETY * (first.probes()[k] + next.probes()[k]))
                                .orElse(0.0)));
        double largest = Math.max(
                factor * first.largest(), second.map(Difference::largest).orElse(0.0));
        return new Estimate(time, largest, probes, range, Math.log(shrink) / Math.log(ratio), Optional.of(first));
    }

    /**
     * Richardson's estimate d / (r^q - 1) from the difference d to a coarser grid, where the rate q is that between the
     * two coarser grids, and at most the order. If the coarsest failed or resolves nothing, it is taken to be nearly that.
     */
    public static Estimate fromCoarser(
            double time,
            double range,
            double ratio,
            EstimatePlan plan,
            Difference first,
            Optional<Difference> coarsest) {
        int order = plan.order();
        Difference second = coarsest.orElse(first);
        double observed = Math.log(second.largest() / first.largest()) / Math.log(ratio);
        boolean saturated =
                (coarsest.isEmpty() || second.mean() > SATURATED * range) && first.mean() < SATURATED * range;
        double rate = clamp(saturated ? Math.max(observed, order - 1) : observed, LEAST_RATE, order);
        double largest = SAFETY * first.largest() / (Math.pow(ratio, Math.min(rate, plan.bestRate())) - 1);
        double[] probes = new double[first.probes().length];
        for (int k = 0; k < probes.length; k++) {
            // At one point a difference can vanish by chance, so the next one bounds it from below.
            double own = Math.log(second.probes()[k] / first.probes()[k]) / Math.log(ratio);
            double change =
                    Math.max(first.probes()[k], Math.min(second.probes()[k] / Math.pow(ratio, order), first.largest()));
            probes[k] = SAFETY * change / (Math.pow(ratio, clamp(own, Math.max(LEAST_RATE, rate - 1), order)) - 1);
        }
        return new Estimate(time, largest, probes, range, saturated ? rate : observed, Optional.of(first));
    }

    /** This estimate, raised by the rounding in a solution of some size. */
    public Estimate plusRounding(double size) {
        double floor = ROUNDING * size;
        return new Estimate(
                time,
                largest + floor,
                Arrays.stream(probes).map(error -> error + floor).toArray(),
                range,
                rate,
                difference);
    }

    /** The largest error as a share of the range. */
    public double share() {
        return largest == 0 ? 0 : largest / range;
    }

    /** Whether even the nearest other grid resolves nothing, or some place not at all, so that the figure says little. */
    public boolean isUninformative() {
        return difference
                .map(found -> !(found.mean() < SATURATED * range && found.largest() < 10 * SATURATED * range))
                .orElse(true);
    }

    /** The estimate at each node of the grid of a block that it was made on. */
    public Optional<NodalValues> map(int block) {
        return difference.map(
                found -> found.sizes().get(block).times(found.largest() > 0 ? largest / found.largest() : 0));
    }

    private static double clamp(double value, double least, double most) {
        return Double.isNaN(value) ? most : Math.max(least, Math.min(most, value));
    }
}
