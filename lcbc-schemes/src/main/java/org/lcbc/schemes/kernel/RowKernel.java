package org.lcbc.schemes.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.discrete.Workers;

/**
 * Centred differences, equation (31) of the paper, evaluated a row at a time. Threads share out whole rows, so their
 * number changes no result. The vector loops may run without bounds checks, so every array is checked on its way in.
 */
final class RowKernel implements Kernel {
    /** In 3D, the planes are crossed in bands whose rows, with all that they read, take about so many bytes of cache. */
    private static final int BAND_BYTES = 500_000;

    private static final int BANDS_A_WORKER = 4;

    /** While so many points wait their turn, a faster form of arithmetic may become ready. */
    private static final int LONG_SWEEP = 4_000_000;

    private final MappedOperator operator;
    private final Grid grid;
    private final RowArithmetic arithmetic;
    private final Bounds bounds;
    private final Multiples multiples;

    /** The kernel on plain grid arrays: this one, or the one that this is a view of. */
    private final RowKernel plain;

    /** Where the grid starts in the array that is differenced, and in the one that is written. */
    private final int input;

    private final int output;

    /** Whether every longer array starts there too. */
    private final boolean states;

    private final Box nodes;

    /** By order, and the dissipation: each made on first use, for all views together. */
    private final Map<Integer, RowSum> sums;

    private List<Dissipation.Piece> dissipation = List.of();
    private @Nullable Consumer<GridSweep> queue;

    RowKernel(MappedOperator operator, RowArithmetic arithmetic) {
        this.operator = operator;
        this.grid = operator.grid();
        this.arithmetic = arithmetic;
        bounds = new Bounds(operator);
        multiples = new Multiples(operator);
        sums = new ConcurrentHashMap<>();
        plain = this;
        input = 0;
        output = 0;
        states = false;
        nodes = operator.unknowns();
    }

    private RowKernel(RowKernel plain, int input, int output, boolean states, Box nodes) {
        this.states = states;
        this.nodes = nodes;
        operator = plain.operator;
        grid = plain.grid;
        arithmetic = plain.arithmetic;
        bounds = plain.bounds;
        multiples = plain.multiples;
        sums = plain.sums;
        this.plain = plain;
        this.input = input;
        this.output = output;
    }

    @Override
    public Optional<Kernel> at(int input, int output) {
        return Optional.of(input == 0 && output == 0 ? plain : new RowKernel(plain, input, output, false, plain.nodes));
    }

    @Override
    public Optional<Kernel> on(Box some, int start) {
        return Optional.of(new RowKernel(plain, start, start, true, some.intersection(plain.nodes)));
    }

    private Rows.Operands operands(double[] u, int start, double scale, Sum sum, double[] out) {
        Rows.Operands operands = Rows.Operands.of(u, start, scale, sum, out, output);
        for (int term = 0; states && term < sum.terms(); term++) {
            operands.starts()[term] = sum.array(term).length > grid.size() ? output : 0;
        }
        return operands;
    }

    @Override
    public MappedOperator operator() {
        return operator;
    }

    private RowSum ofOrder(int order) {
        Objects.checkIndex(order / 2 - 1, grid.halo());
        return sums.computeIfAbsent(order, fresh -> OperatorTerms.of(operator, multiples, order));
    }

    @Override
    public void apply(int order, double scale, double[] u, Sum sum, double[] out) {
        sweep(nodes, ofOrder(order), order / 2, operands(u, input, scale, sum, out), out);
    }

    @Override
    public void combine(Sum sum, double[] out) {
        sweep(nodes, RowSum.EMPTY, 0, operands(out, 0, 1, sum, out), out);
    }

    @Override
    public Stencil stencil(int[] offsets, double[] weights) {
        bounds.checkStencil(offsets, weights);
        Taps taps = new Taps();
        IntStream.range(0, offsets.length).forEach(k -> taps.add(offsets[k], weights[k]));
        Terms terms = new Terms(grid, multiples, false);
        terms.addStencil(taps.balanced());
        RowSum whole = terms.sum();
        int slab = grid.stride(grid.dimension() - 1);
        int reach = Arrays.stream(offsets)
                .map(offset -> (Math.abs(offset) + slab / 2) / slab)
                .max()
                .orElse(0);
        return (u, sum, out) -> sweep(nodes, whole, reach, operands(u, input, 1, sum, out), out);
    }

    @Override
    public void dissipate(double scale, double[] v, double[] u) {
        Rows.Operands operands = Rows.Operands.of(v, input, -scale, new Sum().add(1, u), u, output);
        for (Dissipation.Piece piece : plain.dissipation()) {
            sweep(piece.box().intersection(nodes), piece.sum(), grid.halo() + 1, operands, u);
        }
    }

    private synchronized List<Dissipation.Piece> dissipation() {
        if (dissipation.isEmpty()) {
            dissipation = Dissipation.pieces(operator, multiples);
        }
        return dissipation;
    }

    @Override
    public void row(int index, Entries entries) {
        OperatorTerms.row(ofOrder(2 * grid.halo()), index, entries);
    }

    @Override
    public boolean defer(Consumer<GridSweep> later, Runnable work) {
        if (!states && (input != 0 || output != 0)) {
            return false;
        }
        queue = later;
        try {
            work.run();
        } finally {
            queue = null;
        }
        return true;
    }

    private void sweep(Box box, RowSum sum, int reach, Rows.Operands operands, double[] out) {
        bounds.check(operands, out, output);
        if (box.size() == 0) {
            return;
        }
        Rows rows = arithmetic.bind(sum, operands, box, grid);
        long cost = 2L * (4 + sum.taps + operands.weights().length) * box.length(0);
        if (queue == null) {
            share(rows, box, reach, 0, box.rows(), cost, out);
            return;
        }
        List<double[]> inputs = new ArrayList<>(Arrays.asList(operands.arrays()));
        inputs.add(operands.u());
        int last = grid.dimension() - 1;
        int perSlab = box.rows() / box.length(last);
        queue.accept(new GridSweep(
                out,
                inputs,
                reach,
                (from, to) -> share(
                        box.size() < LONG_SWEEP ? rows : arithmetic.bind(sum, operands, box, grid),
                        box,
                        reach,
                        (Math.max(from, box.low(last)) - box.low(last)) * perSlab,
                        (Math.min(to, box.high(last) + 1) - box.low(last)) * perSlab,
                        cost,
                        out)));
    }

    /** Some rows of a box, by their numbers, at a cost each. The workers take whole bands where there are enough of them. */
    private void share(Rows rows, Box box, int reach, int from, int to, long cost, double[] out) {
        int perPlane = grid.dimension() == 3 ? box.length(1) : box.rows();
        int band = grid.dimension() < 3 || reach == 0
                ? perPlane
                : Math.max(2 * reach, BAND_BYTES / (Double.BYTES * box.length(0) * (2 * reach + 2)) - 2 * reach);
        int bands = (perPlane + band - 1) / band;
        Workers workers = operator.workers();
        if (from < to && bands >= BANDS_A_WORKER * workers.count()) {
            workers.forEach(
                    bands,
                    cost * (to - from) / bands,
                    (worker, low, high) -> evaluate(rows, box, band, low, high, from, to, out));
        } else if (from < to) {
            workers.forEach(
                    to - from,
                    cost,
                    (worker, low, high) -> evaluate(rows, box, band, 0, bands, from + low, from + high, out));
        }
    }

    private void evaluate(Rows rows, Box box, int band, int firstBand, int endBand, int from, int to, double[] out) {
        int length = box.length(0);
        int perPlane = grid.dimension() == 3 ? box.length(1) : box.rows();
        for (int first = firstBand * band; first < endBand * band; first += band) {
            for (int plane = from / perPlane * perPlane; plane < to; plane += perPlane) {
                int row = Math.max(from, plane + first);
                int end = Math.min(to, plane + Math.min(first + band, perPlane));
                if (row < end) {
                    int start = box.rowStart(row, grid);
                    rows.evaluate(start, length, end - row, grid.stride(1), out, output + start);
                }
            }
        }
    }
}
