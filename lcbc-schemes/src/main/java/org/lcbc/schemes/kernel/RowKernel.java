package org.lcbc.schemes.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;

/**
 * Centred differences, equation (31) of the paper, evaluated a row at a time. Threads share out whole rows, so their
 * number changes no result. The vector loops may run without bounds checks, so every array is checked on its way in.
 */
final class RowKernel implements Kernel {
    private final MappedOperator operator;
    private final Grid grid;
    private final RowArithmetic arithmetic;
    private final Bounds bounds;
    private final OperatorTerms[] terms;
    private final List<Dissipation.Piece> dissipation;

    /** For each worker, one row buffer per mixed derivative. */
    private final double[][][] buffers;

    RowKernel(MappedOperator operator, RowArithmetic arithmetic) {
        this.operator = operator;
        this.grid = operator.grid();
        this.arithmetic = arithmetic;
        bounds = new Bounds(operator);
        terms = new OperatorTerms[grid.halo()];
        Arrays.setAll(terms, k -> new OperatorTerms(operator, 2 * k + 2));
        dissipation = Dissipation.pieces(operator);
        buffers = new double[operator.workers().count()][terms[0].mixed.size()][grid.stride(1)];
    }

    @Override
    public MappedOperator operator() {
        return operator;
    }

    @Override
    public void apply(int order, double scale, double[] u, Sum sum, double[] out) {
        bounds.check(u, sum, out);
        OperatorTerms at = terms[order / 2 - 1];
        Box box = operator.unknowns();
        int length = box.length(0);
        int halo = order / 2;
        operator.workers().forEach(box.rows(), 6L * order * grid.dimension() * length, (worker, from, to) -> {
            List<RowSum.Group> groups = new ArrayList<>();
            long points = (long) (to - from) * length;
            RowArithmetic.Rows[] inner = new RowArithmetic.Rows[at.mixed.size()];
            for (int m = 0; m < inner.length; m++) {
                inner[m] = arithmetic.bind(
                        new RowSum(List.of(at.mixed.get(m).inner().on(u, 1)), new Sum()), points);
                groups.add(at.mixed.get(m).outer().on(buffers[worker][m], scale, false, true));
            }
            at.direct.forEach(term -> groups.add(term.on(u, scale)));
            RowSum whole = new RowSum(groups, sum);
            RowArithmetic.Rows outer = arithmetic.bind(whole, points);
            for (int row = from; row < to; row++) {
                int start = box.rowStart(row, grid);
                for (int m = 0; m < inner.length; m++) {
                    inner[m].evaluate(start - halo, length + 2 * halo, buffers[worker][m], 0);
                }
                whole.shift = halo - start;
                outer.evaluate(start, length, out, start);
            }
        });
    }

    @Override
    public void combine(Sum sum, double[] out) {
        bounds.check(out, sum, out);
        sweep(operator.unknowns(), new RowSum(List.of(), sum), out);
    }

    @Override
    public Stencil stencil(int[] offsets, double[] weights) {
        OperatorTerms.Term term = new OperatorTerms.Term(offsets.clone(), weights.clone(), null);
        bounds.checkStencil(term.offsets(), term.weights());
        return (u, sum, out) -> {
            bounds.check(u, sum, out);
            sweep(operator.unknowns(), new RowSum(List.of(term.on(u, 1)), sum), out);
        };
    }

    @Override
    public void dissipate(double scale, double[] v, double[] u) {
        bounds.check(v, new Sum(), u);
        for (Dissipation.Piece piece : dissipation) {
            List<RowSum.Group> groups = new ArrayList<>();
            for (OperatorTerms.Term term : piece.terms()) {
                groups.add(term.on(v, -scale, true, false));
            }
            sweep(piece.box(), new RowSum(groups, new Sum().add(1, u)), u);
        }
    }

    @Override
    public void row(int index, Entries entries) {
        terms[terms.length - 1].row(index, entries);
    }

    private void sweep(Box box, RowSum sum, double[] out) {
        int length = box.length(0);
        operator.workers().forEach(box.rows(), 2L * (4 + sum.taps()) * length, (worker, from, to) -> {
            RowArithmetic.Rows rows = arithmetic.bind(sum, (long) (to - from) * length);
            for (int row = from; row < to; row++) {
                int start = box.rowStart(row, grid);
                rows.evaluate(start, length, out, start);
            }
        });
    }
}
