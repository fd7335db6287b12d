package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.lcbc.api.field.FieldSampler;

/**
 * Integrates a field that may be rough against products of polynomials, over one window, a variable at a time. Each
 * line is cut where a switch begins, ends or leaves through an edge of the window, and halved until the term is smooth
 * on every piece. Not thread-safe.
 */
public final class CellQuadrature {
    /** Writes the values of the polynomials at a share of the window's width. */
    public interface Basis {
        void at(double share, double[] values);
    }

    private static final Gauss FINE = Gauss.of(8);
    private static final Gauss CLUSTERED = Gauss.of(10).clustered();

    /** Of a window's width: how well a cut is located, and the narrowest piece. */
    private static final double PRECISION = 1e-12;

    /** A piece is resolved if the slope would cross it in more than a quarter of it. Two halves of it get 8 points each. */
    private static final double SLOPE_OVER_VARIATION = 4;

    /** Of the range: a variation that needs no smaller pieces, and a size that needs no integral. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final double VANISHED = 1e-13;

    /** A piece that varies by less than this share of the range needs fewer digits, and may be three times as steep. */
    private static final double TAIL = 1e-3;

    private static final int MOST_PIECES = 128;

    private final Enclosure term;
    private final double range;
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
        double[] cuts = still ? new double[] {window.from()[v], window.to()[v]} : cuts(window, level);
        double[] sum = new double[(int) Math.round(Math.pow(count, level + 1))];
        double[] polynomials = new double[count];
        double[] inner = {0};
        for (int piece = 0; piece + 1 < cuts.length; piece++) {
            double width = cuts[piece + 1] - cuts[piece];
            Gauss rule = still
                    ? plain
                    : level > 0 && isCurved(window.with(v, cuts[piece], cuts[piece + 1]), level) ? CLUSTERED : FINE;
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

    private boolean isCurved(Window piece, int level) {
        return term.switches().stream()
                .anyMatch(each -> each.dependsOn(variables[level]) && isOblique(each, level) && each.straddles(piece));
    }

    private boolean isOblique(Switch each, int level) {
        return Arrays.stream(variables, 0, level).anyMatch(each::dependsOn);
    }

    private double[] cuts(Window window, int level) {
        int v = variables[level];
        double tolerance = PRECISION * window.width(v);
        NavigableSet<Double> cuts = new TreeSet<>(List.of(window.from()[v], window.to()[v]));
        for (Switch each : term.switches()) {
            if (!each.dependsOn(v) || !each.straddles(window)) {
                continue;
            }
            boolean oblique = isOblique(each, level);
            for (int edge = 0; edge < (oblique ? 1 << level : 1); edge++) {
                Window line = window;
                for (int k = 0; k < level; k++) {
                    line = line.at(variables[k], ((edge & (1 << k)) == 0 ? window.from() : window.to())[variables[k]]);
                }
                addRoots(each, line, v, tolerance, cuts);
            }
            for (int end = 0; oblique && end < 2; end++) {
                double edge = each.edge(window, v, end == 1, tolerance);
                cuts.add(Double.isNaN(edge) ? cuts.first() : edge);
            }
        }
        List<Double> pieces = new ArrayList<>(List.of(cuts.first()));
        for (double cut : cuts) {
            if (cut - pieces.get(pieces.size() - 1) > 4 * tolerance) {
                halve(window.with(v, pieces.get(pieces.size() - 1), cut), v, tolerance, false, pieces);
            }
        }
        return pieces.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static void addRoots(Switch each, Window line, int v, double tolerance, NavigableSet<Double> cuts) {
        for (double from = line.from()[v]; from < line.to()[v] && cuts.size() < MOST_PIECES; ) {
            double root = each.edge(line.with(v, from, line.to()[v]), v, false, tolerance);
            if (Double.isNaN(root)) {
                return;
            }
            cuts.add(root);
            from = root + Math.max(2 * tolerance, 4 * Math.ulp(root));
        }
    }

    /** Appends the ends of the pieces of a window. Its inside is bounded, so that a jump at either end does not count. */
    private void halve(Window piece, int v, double tolerance, boolean narrow, List<Double> ends) {
        Window inside = piece.with(v, piece.from()[v] + tolerance, piece.to()[v] - tolerance);
        double variation = term.variation(inside);
        if (variation > NEGLIGIBLE * range && piece.width(v) > 16 * tolerance && ends.size() < MOST_PIECES) {
            double change = term.slope(inside, v) * piece.width(v);
            boolean tail = variation < TAIL * range;
            if (change > (tail ? 3 : 1) * SLOPE_OVER_VARIATION * variation) {
                halve(piece.half(v, false), v, tolerance, true, ends);
                halve(piece.half(v, true), v, tolerance, true, ends);
                return;
            }
            if (!tail && (narrow || change > range)) {
                ends.add(piece.middle(v));
            }
        }
        ends.add(piece.to()[v]);
    }
}
