package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The peaks and troughs of a function of one variable over an interval, each with its width at half its height. Only these can hide
 * between samples: a monotone change shows in the values on either side. The interval is halved wherever the bounds leave room for
 * a turn.
 */
public final class Bands {
    public record Band(double from, double to) {
        public double width() {
            return to - from;
        }

        public double middle() {
            return (from + to) / 2;
        }
    }

    private static final int MOST_BOXES = 600;

    /** Of the interval: the narrowest piece. */
    private static final double PRECISION = 1e-12;

    /** Of the values in a piece: a variation that hides nothing. */
    private static final double FLAT = 1e-5;

    /** Of the largest value: a turn that may be rounding. */
    private static final double NOISE = 1e-12;

    private record Piece(Window window, double variation) {}

    private final Enclosure function;
    private final Window line;
    private final int variable;

    private Bands(Enclosure function, Window line, int variable) {
        this.function = function;
        this.line = line;
        this.variable = variable;
    }

    /** In rising order, along a window that has a width in one variable alone. */
    public static List<Band> of(Enclosure function, Window line, int variable) {
        return new Bands(function, line, variable).find();
    }

    private List<Band> find() {
        double[] x = ends().stream()
                .mapToDouble(Double::doubleValue)
                .filter(each -> Double.isFinite(at(each)))
                .toArray();
        double[] y = Arrays.stream(x).map(this::at).toArray();
        double noise = NOISE * Arrays.stream(y).map(Math::abs).max().orElse(0);
        List<Integer> turns = new ArrayList<>(List.of(0));
        int direction = 0;
        for (int i = 1; i < x.length; i++) {
            double change = y[i] - y[turns.get(turns.size() - 1)];
            if (change * direction > 0) {
                turns.set(turns.size() - 1, i);
            } else if (Math.abs(change) > noise) {
                turns.add(i);
                direction = change > 0 ? 1 : -1;
            }
        }
        List<Band> bands = new ArrayList<>();
        for (int k = 1; k + 1 < turns.size(); k++) {
            int top = turns.get(k);
            double left = y[turns.get(k - 1)] - y[top];
            double right = y[turns.get(k + 1)] - y[top];
            double half = y[top] + (Math.abs(left) < Math.abs(right) ? left : right) / 2;
            bands.add(
                    new Band(crossing(x[top], x[turns.get(k - 1)], half), crossing(x[top], x[turns.get(k + 1)], half)));
        }
        return bands;
    }

    private NavigableSet<Double> ends() {
        NavigableSet<Double> ends = new TreeSet<>(List.of(line.from()[variable], line.to()[variable]));
        PriorityQueue<Piece> open = new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.variation));
        open.add(new Piece(line, function.variation(line)));
        while (!open.isEmpty() && ends.size() < MOST_BOXES) {
            Piece piece = open.remove();
            Window window = piece.window;
            boolean mayTurn = !function.isMonotone(window, variable)
                    || function.switches().stream().anyMatch(each -> each.straddles(window));
            if (mayTurn
                    && piece.variation >= FLAT * function.size(window)
                    && piece.variation > 0
                    && window.width(variable)
                            > Math.max(PRECISION * line.width(variable), 4 * Math.ulp(window.middle(variable)))) {
                ends.add(window.middle(variable));
                Stream.of(window.half(variable, false), window.half(variable, true))
                        .forEach(half -> open.add(new Piece(half, function.variation(half))));
            }
        }
        return ends;
    }

    private double at(double x) {
        return function.at(line.at(variable, x));
    }

    private double crossing(double top, double foot, double level) {
        boolean above = at(top) > level;
        double inside = top;
        double outside = foot;
        for (int k = 0; k < 60 && Math.abs(outside - inside) > 0.02 * Math.abs(inside - top); k++) {
            double middle = (inside + outside) / 2;
            boolean within = at(middle) > level == above;
            inside = within ? middle : inside;
            outside = within ? outside : middle;
        }
        return outside;
    }
}
