package org.lcbc.face;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.api.closure.Neighbourhood;
import org.lcbc.api.closure.WallFit;

/**
 * The local polynomial of the paper on a cut grid: one of total degree, fitted by weighted least squares to the nodes and to the rows of the
 * walls. With compatibility conditions the spectral radius stays that of the interior, however small a cut cell is.
 *
 * <p>Without them the fit is gentler: its weights fade more slowly, and it passes over the nodes that graze a wall.
 */
final class LeastSquaresFit implements WallFit {
    /** Of a row, beside a node at the same distance. */
    private static final double WALL = 2;

    /** A node that grazes a wall still counts where nothing else does, as in a thin plate. */
    private static final double GRAZING = 1e-3;

    /** See {@link #mostGain}. */
    private static final double MOST_GAIN = 6;

    /** Below this room a wall lies at a tip, or on a plate. */
    private static final double CRAMPED = 0.6;

    /** With more terms than so many for each node, the rows alone can fit the nodes, which nothing then holds in check. */
    private static final double TERMS_A_NODE = 2.5;

    /** No degree below this is consistent with an equation of second order. */
    private static final int LEAST_DEGREE = 2;

    /** The least power by which weights fall. */
    private static final double SLOWEST = 0.5;

    /** What a cramped fit may gain beyond {@link #mostGain}, rather than lower its degree. */
    private static final double LEEWAY = 3;

    /** @param excess its gain as a share of the {@link #mostGain} */
    private record Fit(int degree, double excess, Supplier<double[][]> weights) {}

    /** Weights that fade more slowly lower the gain, so they are tried before the degree is given up. */
    @Override
    public double[][] weights(Neighbourhood around) {
        double usual = around.rows().isEmpty() || around.hasCompatibility() ? 2 : 1;
        Fit best = fit(around, usual);
        for (double fading = usual / 2;
                fading >= SLOWEST && !around.rows().isEmpty() && (best.degree < around.degree() || best.excess > 1);
                fading /= 2) {
            Fit other = fit(around, fading);
            best = other.degree > best.degree
                            || (other.degree == best.degree && best.excess > 1 && other.excess < best.excess)
                    ? other
                    : best;
        }
        return best.weights.get();
    }

    /** With weights that fall as a power of 1 + the square of the distance. */
    private static Fit fit(Neighbourhood around, double fading) {
        Basis basis = Basis.of(around.dimension(), around.degree());
        int polynomials = around.polynomials();
        List<? extends Neighbourhood.Node> nodes = around.nodes();
        List<? extends Neighbourhood.Form> rows = around.rows();
        double[] scales = new double[nodes.size() + rows.size()];
        // The terms of all polynomials stand by rising degree, so the first columns alone give the fit of a lower
        // degree.
        double[][] columns = new double[basis.size * polynomials][scales.length];
        double[] row = new double[basis.size];

        for (int i = 0; i < nodes.size(); i++) {
            Neighbourhood.Node node = nodes.get(i);
            scales[i] = fade(node.offset(), fading) * (node.grazes() ? GRAZING : 1);
            basis.values(node.offset(), row);
            for (int term = 0; term < row.length; term++) {
                columns[term * polynomials + node.polynomial()][i] = scales[i] * row[term];
            }
        }
        for (int i = nodes.size(); i < scales.length; i++) {
            Neighbourhood.Form form = rows.get(i - nodes.size());
            scales[i] = WALL * fade(form.offset(), fading);
            double[] entries = entries(basis, form, polynomials);
            for (int k = 0; k < entries.length; k++) {
                columns[k][i] = scales[i] * entries[k];
            }
        }
        NestedQr factors = new NestedQr(columns);
        double[][] gauges = entries(basis, around.gauges(), polynomials);
        Map<Integer, Double> gains = new HashMap<>();
        IntToDoubleFunction gain =
                k -> gains.computeIfAbsent(k, any -> gain(around, weights(around, factors, gauges, k, scales)));
        int degree = degree(around, gain);
        return new Fit(
                degree,
                gain.applyAsDouble(degree) / mostGain(around, degree),
                () -> weights(around, factors, entries(basis, around.targets(), polynomials), degree, scales));
    }

    /** The highest whose gain is small. If none has that, a low degree is no cure, and the gain is held against that of the lowest. */
    private static int degree(Neighbourhood around, IntToDoubleFunction gain) {
        int least = around.rows().isEmpty() ? 0 : LEAST_DEGREE;
        int highest = around.degree();
        while (highest > least
                && least > 0
                && Basis.of(around.dimension(), highest).size
                        > TERMS_A_NODE * around.nodes().size()) {
            highest--;
        }
        int from = highest;
        IntPredicate any = k -> k >= least;
        double leeway = around.hasCompatibility() && around.room() < CRAMPED ? LEEWAY : 1;
        return IntStream.iterate(from, any, k -> k - 1)
                .filter(k -> gain.applyAsDouble(k) <= leeway * mostGain(around, k))
                .findFirst()
                .orElseGet(() -> {
                    double most = 3 * gain.applyAsDouble(least);
                    return IntStream.iterate(from, any, k -> k - 1)
                            .filter(k -> least > 0 && gain.applyAsDouble(k) <= most)
                            .findFirst()
                            .orElse(least);
                });
    }

    private static double[][] weights(
            Neighbourhood around, NestedQr factors, double[][] forms, int degree, double[] scales) {
        double[][] weights = factors.weights(forms, Basis.of(around.dimension(), degree).size * around.polynomials());
        for (double[] each : weights) {
            for (int i = 0; i < scales.length; i++) {
                each[i] *= scales[i];
            }
        }
        return weights;
    }

    private static double[][] entries(Basis basis, List<? extends Neighbourhood.Form> forms, int polynomials) {
        return forms.stream().map(form -> entries(basis, form, polynomials)).toArray(double[][]::new);
    }

    /**
     * The largest sum of the sizes of a gauge's weights. Beside a wall with room, those of the full degree stay below it. In a thin plate
     * they soon exceed it, and without the limit let modes grow.
     */
    private static double mostGain(Neighbourhood around, int degree) {
        if (around.rows().isEmpty()) {
            return 4 << degree;
        }
        return around.polynomials()
                * around.polynomials()
                * (around.hasCompatibility()
                        ? MOST_GAIN * Math.max(1, around.dimension() - 1)
                        : around.room() < CRAMPED
                                ? 2 * MOST_GAIN
                                : Math.max(30, Math.pow(3, Math.floorDiv(degree, 2)) * 2.5));
    }

    private static double fade(double[] offset, double fading) {
        double square = 1;
        for (double x : offset) {
            square += x * x;
        }
        return fading == 2 ? 1 / (square * square) : Math.pow(square, -fading);
    }

    private static double[] entries(Basis basis, Neighbourhood.Form form, int polynomials) {
        double[] entries = new double[basis.size * polynomials];
        for (int k = 0; k < polynomials; k++) {
            double[] own = basis.moved(form.factors(k), form.offset());
            for (int term = 0; term < own.length; term++) {
                entries[term * polynomials + k] = own[term];
            }
        }
        return entries;
    }

    private static double gain(Neighbourhood around, double[][] weights) {
        double worst = 0;
        for (double[] each : weights) {
            worst = Math.max(
                    worst,
                    Arrays.stream(each, 0, around.nodes().size()).map(Math::abs).sum());
        }
        return worst;
    }
}
