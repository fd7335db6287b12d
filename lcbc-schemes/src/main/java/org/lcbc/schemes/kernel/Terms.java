package org.lcbc.schemes.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Coefficient;

/** Differences times coefficients, gathered into a {@link RowSum}. Coefficients that are multiples of one another are read once. */
final class Terms {

    /** A column of fewer taps is read directly. */
    private static final int SHORTEST_COLUMN = 3;

    /** A stencil whose columns off the centre are all shorter takes one pass, in which all its arrays stream from memory together. */
    private static final int WORTH_A_PASS = 6;

    /** Taps on u, or on the columns, with a coefficient. That is null if it is a constant, and so in the weights. */
    private record Term(Taps taps, double @Nullable [] factor, boolean buffered) {}

    private final Grid grid;
    private final Multiples multiples;
    private final boolean roots;
    private final List<Term> terms = new ArrayList<>();
    private final List<Taps> columns = new ArrayList<>();
    private int margin;

    /** Terms that take the {@code roots} of their coefficients or the coefficients themselves. */
    Terms(Grid grid, Multiples multiples, boolean roots) {
        this.grid = grid;
        this.multiples = multiples;
        this.roots = roots;
    }

    void add(Taps taps, Coefficient coefficient, double multiple) {
        add(taps, coefficient, multiple, false);
    }

    /** Adds taps along the row of taps across it. The two passes need the sum of their counts, in place of the product. */
    void add(Taps along, Taps across, Coefficient coefficient, double multiple) {
        if (!columns.contains(across)) {
            columns.add(across);
        }
        Taps place = new Taps();
        place.add(columns.indexOf(across) * RowSum.PITCH, 1);
        Arrays.stream(along.offsets()).forEach(offset -> margin = Math.max(margin, Math.abs(offset)));
        add(place.times(along), coefficient, multiple, true);
    }

    /** Adds a stencil with constant weights. If it lies within the halo, the columns on either side of the centre are summed once. */
    void addStencil(Taps stencil) {
        int reach = grid.halo()
                * IntStream.range(1, grid.dimension()).map(grid::stride).sum();
        Map<Integer, Taps> parts = new TreeMap<>();
        boolean within = true;
        for (int offset : stencil.offsets()) {
            int along = Math.floorMod(offset + grid.halo(), grid.stride(1)) - grid.halo();
            within &= along <= grid.halo() && Math.abs(offset - along) <= reach;
            parts.computeIfAbsent(along, fresh -> new Taps()).add(offset - along, stencil.weight(offset));
        }
        boolean shared = within
                && parts.entrySet().stream()
                        .anyMatch(part -> part.getKey() > 0
                                && part.getValue().offsets().length >= WORTH_A_PASS
                                && part.getValue().equals(parts.get(-part.getKey())));
        parts.forEach((along, column) -> {
            Taps shift = new Taps();
            shift.add(along, 1);
            if (shared && column.offsets().length >= SHORTEST_COLUMN) {
                add(shift, column, Coefficient.constant(1), 1);
            } else {
                add(shift.times(column), Coefficient.constant(1), 1);
            }
        });
    }

    private void add(Taps taps, Coefficient coefficient, double multiple, boolean buffered) {
        if (coefficient.isZero()) {
            return;
        }
        double[] factor = coefficient.values();
        for (Term term : terms) {
            double ratio = term.buffered == buffered ? multiples.ratio(coefficient, term.factor) : Double.NaN;
            if (!Double.isNaN(ratio)) {
                term.taps.add(taps, multiple * (roots ? Math.sqrt(ratio) : ratio));
                return;
            }
        }
        terms.add(new Term(new Taps(), factor, buffered));
        double constant = factor == null ? coefficient.at(0) : 1;
        terms.get(terms.size() - 1).taps.add(taps, multiple * (roots ? Math.sqrt(constant) : constant));
    }

    RowSum sum() {
        return new RowSum(
                terms.stream()
                        .map(term -> RowSum.Group.of(
                                term.buffered ? term.taps : term.taps.balanced(), term.factor, term.buffered))
                        .map(group -> roots ? group.withRoot() : group)
                        .toList(),
                columns,
                margin);
    }
}
