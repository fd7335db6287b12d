package org.lcbc.engine.grid;

import org.lcbc.api.field.FieldSampler;

/**
 * Integrates a field that may be rough against products of polynomials, over one window, a variable at a time. Each
 * line is cut into {@link Pieces} on which the term is smooth. Not thread-safe.
 */
public final class CellQuadrature {
    /** Writes the values of the polynomials at a share of the window's width. */
    public interface Basis {
        void at(double share, double[] values);
    }

    private static final Gauss FINE = Gauss.of(8);
    private static final Gauss CLUSTERED = Gauss.of(10).clustered();

    /** Of the range: a size that needs no integral. */
    private static final double VANISHED = 1e-13;

    private final Enclosure term;
    private final double range;
    private final Pieces pieces;
    private final FieldSampler integrand;
    private final int[] variables;
    private final int count;
    private final Basis basis;
    private final Gauss plain;

    /**
     * @param term shows where the integrand is rough
     * @param range that of the term's values
     * @param count the number of polynomials along each variable
     */
    public CellQuadrature(
            Enclosure term, double range, FieldSampler integrand, int[] variables, int count, Basis basis) {
        this.term = term;
        this.range = range;
        pieces = new Pieces(term, range, variables);
        this.integrand = integrand;
        this.variables = variables;
        this.count = count;
        this.basis = basis;
        plain = Gauss.of(count / 2 + 3);
    }

    /** The means over a window, the first variable's polynomial running fastest. A smooth one is not searched. */
    public double[] means(Window window, boolean smooth) {
        return means(window, variables.length - 1, smooth);
    }

    private double[] means(Window window, int level, boolean smooth) {
        if (level > 0 && term.size(window) <= VANISHED * range) {
            return new double[(int) Math.round(Math.pow(count, level + 1))];
        }
        int v = variables[level];
        boolean still = smooth || !term.dependsOn(v) || term.variation(window) == 0;
        double[] cuts = still ? new double[] {window.from()[v], window.to()[v]} : pieces.cuts(window, level);
        double[] sum = new double[(int) Math.round(Math.pow(count, level + 1))];
        double[] polynomials = new double[count];
        double[] inner = {0};
        for (int piece = 0; piece + 1 < cuts.length; piece++) {
            double width = cuts[piece + 1] - cuts[piece];
            Gauss rule = still
                    ? plain
                    : level > 0 && pieces.isCurved(window.with(v, cuts[piece], cuts[piece + 1]), level)
                            ? CLUSTERED
                            : FINE;
            if (level == 0) {
                sample(window, v, cuts[piece], width, rule);
            }
            for (int q = 0; q < rule.points().length; q++) {
                double x = cuts[piece] + width * rule.points()[q];
                if (level == 0) {
                    inner[0] =
                            Double.isFinite(integrand.output(0)[q]) ? integrand.output(0)[q] : 0;
                } else if (term.dependsOn(v) || piece + q == 0) {
                    inner = means(window.at(v, x), level - 1, smooth);
                }
                basis.at((x - window.from()[v]) / window.width(v), polynomials);
                double weight = rule.weights()[q] * width / window.width(v);
                for (int a = 0, i = 0; a < count; a++) {
                    for (double value : inner) {
                        sum[i++] += weight * polynomials[a] * value;
                    }
                }
            }
        }
        return sum;
    }

    private void sample(Window line, int v, double from, double width, Gauss rule) {
        for (int other = 0; other < 4; other++) {
            for (int q = 0; q < rule.points().length; q++) {
                integrand.input(other)[q] = other == v ? from + width * rule.points()[q] : line.from()[other];
            }
        }
        integrand.evaluate(rule.points().length);
    }
}
