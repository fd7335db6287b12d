package org.lcbc.engine.grid;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.ranks.Boxes;

/**
 * The cells of an evenly divided window in which a term jumps, has a kink, or changes faster than nodes can follow.
 * Boxes of cells are halved until the term's bounds clear them; what is left is confirmed by real values.
 */
public final class RoughCells {
    /**
     * What counts as rough, in shares of the term's range.
     *
     * @param jump the least jump, or change of slope over a cell, at a switch
     * @param steep the least change within half a cell of a narrow feature
     * @param crowded the share of steep cells from which they are no feature, but data that the grid does not resolve
     */
    public record Criteria(double jump, double steep, double crowded) {}

    /** Among crowded cells, a change within this share of one is still a feature, as a tooth of a comb is; in up to so many cells. */
    private static final double TOOTH = 0.1;

    private static final int MOST_TEETH = 4096;
    private static final int SAMPLES = 200;

    /** A search within one cell gives up after so many boxes. */
    private static final int MOST_BOXES = 400;

    /** In cells: a box so small that only a jump makes a term vary in it. */
    private static final double TINY = 1e-10;

    private final Enclosure term;
    private final Window whole;
    private final int[] variables;
    private final Box cells;
    private final Criteria criteria;
    private final double range;
    private final NodeSet switched;
    private final NodeSet steep;
    /** The share of a cell within which a narrow feature changes. */
    private double reach = 0.5;

    private long steepLeft;
    private int boxesLeft;

    private RoughCells(Enclosure term, double range, Window whole, int[] variables, Box cells, Criteria criteria) {
        this.term = term;
        this.whole = whole;
        this.variables = variables;
        this.cells = cells;
        this.criteria = criteria;
        this.range = range;
        switched = new NodeSet(cells);
        steep = new NodeSet(cells);
        steepLeft =
                range == 0 ? -1 : (long) Math.max(Math.pow(4, variables.length), criteria.crowded * Boxes.size(cells));
    }

    /** The rough cells of a term whose values have some range. The box's axis k runs along {@code variables[k]}. */
    public static NodeSet find(
            Enclosure term, double range, Window whole, int[] variables, Box cells, Criteria criteria) {
        if (term.isOpaque() || Arrays.stream(variables).noneMatch(term::dependsOn)) {
            return new NodeSet(cells);
        }
        RoughCells search = new RoughCells(term, range, whole, variables, cells, criteria);
        search.scan(cells);
        search.reach = TOOTH;
        if (search.steepLeft < 0 && range > 0 && !search.oscillates()) {
            search.steep.clear();
            search.steepLeft = MOST_TEETH;
            search.scan(cells);
        }
        if (search.steepLeft >= 0) {
            search.switched.addAll(search.steep);
        }
        return search.switched;
    }

    /** In its steep cells, a comb is level between its teeth. A fast oscillation is not; it may stand for noise, and is sampled. */
    private boolean oscillates() {
        SplittableRandom random = new SplittableRandom(1);
        List<int[]> found = steep.points().toList();
        int changing = 0;
        for (int n = 0; n < SAMPLES; n++) {
            int[] cell = found.get(random.nextInt(found.size()));
            Window point = whole;
            for (int k = 0; k < variables.length; k++) {
                point = point.at(variables[k], whole.from()[variables[k]] + (cell[k] + random.nextDouble()) * cell(k));
            }
            Window here = point;
            changing +=
                    IntStream.range(0, variables.length).anyMatch(k -> changesWithinReach(here, k, criteria.steep / 10))
                            ? 1
                            : 0;
        }
        return 2 * changing > SAMPLES;
    }

    /** The cells in which a term may vary by more than some amount. */
    public static NodeSet varying(Enclosure term, Window whole, int[] variables, Box cells, double amount) {
        NodeSet found = new NodeSet(cells);
        Deque<Box> open = new ArrayDeque<>(List.of(cells));
        while (!open.isEmpty()) {
            Box part = open.pop();
            if (term.variation(window(whole, variables, cells, part)) <= amount) {
                continue;
            }
            if (Boxes.size(part) > 1) {
                open.addAll(halves(part));
            } else {
                found.add(part.point(0));
            }
        }
        return found;
    }

    private static List<Box> halves(Box part) {
        int k = 0;
        for (int other = 1; other < part.dimension(); other++) {
            k = part.length(other) > part.length(k) ? other : k;
        }
        int middle = part.low(k) + part.length(k) / 2;
        return List.of(part.with(k, part.low(k), middle - 1), part.with(k, middle, part.high(k)));
    }

    /** The part of a window that some of its cells cover. */
    public static Window window(Window whole, int[] variables, Box cells, Box part) {
        Window window = whole;
        for (int k = 0; k < variables.length; k++) {
            double from = whole.from()[variables[k]];
            double width = whole.width(variables[k]);
            window = window.with(
                    variables[k],
                    from + width * ((double) part.low(k) / cells.length(k)),
                    from + width * ((part.high(k) + 1.0) / cells.length(k)));
        }
        return window;
    }

    private double cell(int k) {
        return whole.width(variables[k]) / cells.length(k);
    }

    private void scan(Box part) {
        Window window = window(whole, variables, cells, part);
        List<Switch> active =
                term.switches().stream().filter(each -> each.straddles(window)).toList();
        boolean mayBeSteep = steepLeft >= 0 && mayBeSteep(window);
        if ((active.isEmpty() && !mayBeSteep) || term.variation(window) == 0) {
            return;
        }
        if (Boxes.size(part) > 1) {
            halves(part).forEach(this::scan);
            return;
        }

        if (active.stream().anyMatch(each -> jumps(each, window)) || (active.size() > 1 && crossingMatters(window))) {
            switched.add(part.point(0));
        } else if (mayBeSteep) {
            boxesLeft = MOST_BOXES;
            if (isSteep(window)) {
                steep.add(part.point(0));
                steepLeft--;
            }
        }
    }

    /** Where switches cross, each may hide the other's jump, as the sides of a small box do. */
    private boolean crossingMatters(Window window) {
        return term.variation(window) > criteria.steep * range / 2;
    }

    private boolean jumps(Switch each, Window cell) {
        Window across = cell;
        for (int variable : variables) {
            across = each.dependsOn(variable)
                    ? across
                    : across.at(variable, cell.point(0.382).from()[variable]);
        }
        boxesLeft = MOST_BOXES;
        Window tiny = shrink(each, across, 0);
        return tiny != null
                && (term.variation(tiny) > criteria.jump * range
                        || IntStream.range(0, variables.length)
                                .anyMatch(k ->
                                        term.slopeVariation(tiny, variables[k]) * cell(k) > criteria.jump * range));
    }

    /** A tiny window that the switch passes through. */
    private @Nullable Window shrink(Switch each, Window window, int depth) {
        if (--boxesLeft < 0 || !each.straddles(window)) {
            return null;
        }
        for (int turn = 0; turn < variables.length; turn++) {
            int k = (depth + turn) % variables.length;
            if (window.width(variables[k]) > Math.max(TINY * cell(k), 4 * Math.ulp(window.to()[variables[k]]))) {
                Window found = shrink(each, window.half(variables[k], false), k + 1);
                return found != null ? found : shrink(each, window.half(variables[k], true), k + 1);
            }
        }
        return window;
    }

    private boolean mayBeSteep(Window window) {
        double change = criteria.steep * range;
        return term.variation(window) > change
                && IntStream.range(0, variables.length)
                        .anyMatch(k -> term.slope(window, variables[k]) * cell(k) * reach > change);
    }

    private boolean isSteep(Window window) {
        if (--boxesLeft < 0 || !mayBeSteep(window)) {
            return false;
        }
        int steepest = variables[0];
        double most = -1;
        for (int k = 0; k < variables.length; k++) {
            int v = variables[k];
            if (changesWithinReach(window.point(0.5), k, criteria.steep)) {
                return true;
            }
            double change = Math.min(term.slope(window, v), Double.MAX_VALUE) * window.width(v);
            if (change > most) {
                most = change;
                steepest = v;
            }
        }
        return isSteep(window.half(steepest, false)) || isSteep(window.half(steepest, true));
    }

    private boolean changesWithinReach(Window point, int k, double share) {
        int v = variables[k];
        double here = term.at(point);
        for (int side = -1; side <= 1; side += 2) {
            double there = Math.max(whole.from()[v], Math.min(whole.to()[v], point.from()[v] + side * cell(k) * reach));
            double change = Math.abs(term.at(point.at(v, there)) - here);
            if (change > share * range && Double.isFinite(change)) {
                return true;
            }
        }
        return false;
    }
}
