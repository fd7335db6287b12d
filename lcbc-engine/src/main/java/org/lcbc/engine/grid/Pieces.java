package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Cuts a window along one variable: where a switch begins, ends or leaves through an edge of the window, and then in halves
 * until a term is smooth on every piece. Not thread-safe.
 */
public final class Pieces {
    /** Of a window's width: how well a cut is located, and the narrowest piece. */
    private static final double PRECISION = 1e-12;

    /** A piece is resolved if the slope would cross it in more than a quarter of it. Two halves of it get 8 points each. */
    private static final double SLOPE_OVER_VARIATION = 4;

    /** Of the range: a variation that needs no smaller pieces. */
    private static final double NEGLIGIBLE = 1e-10;

    /** A piece that varies by less than this share of the range needs fewer digits, and may be three times as steep. */
    private static final double TAIL = 1e-3;

    private static final int MOST_PIECES = 128;

    private final Enclosure term;
    private final double range;
    private final int[] variables;

    /** For a term whose values have some range. A window has no width along the variables after the one that is cut. */
    public Pieces(Enclosure term, double range, int[] variables) {
        this.term = term;
        this.range = range;
        this.variables = variables;
    }

    /** Whether a switch crosses a piece at an angle. */
    public boolean isCurved(Window piece, int level) {
        return term.switches().stream()
                .anyMatch(each -> each.dependsOn(variables[level]) && isOblique(each, level) && each.straddles(piece));
    }

    private boolean isOblique(Switch each, int level) {
        return Arrays.stream(variables, 0, level).anyMatch(each::dependsOn);
    }

    /** The ends of the pieces along {@code variables[level]}, in rising order. */
    public double[] cuts(Window window, int level) {
        int v = variables[level];
        double tolerance = Math.max(PRECISION * window.width(v), Math.ulp(window.middle(v)));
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
            double root = each.edge(line.with(v, from, line.to()[v]), v, false, tolerance / 1000);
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
