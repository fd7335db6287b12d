package org.lcbc.schemes.kernel;

import java.util.Arrays;

/** Rows by a loop from the {@link RowCompiler}. */
final class CompiledRows implements RowArithmetic.Rows {
    private final RowSum sum;
    private final RowCompiler.Loop loop;
    private final double[][] arrays;
    private final double[] weights;
    private final double[] last = new double[VectorRows.LANES];

    CompiledRows(RowSum sum, RowCompiler.Loop loop, double[][] arrays) {
        this.sum = sum;
        this.loop = loop;
        this.arrays = arrays;
        weights = new double[sum.groups.length - sum.fixed];
        Arrays.setAll(weights, term -> sum.groups[sum.fixed + term].weights()[0]);
    }

    /** The last vector overlaps the one before, so it is computed first, while its inputs are still there. */
    @Override
    public void evaluate(int from, int count, double[] out, int to) {
        if (count < VectorRows.LANES) {
            ScalarRows.evaluate(sum, from, count, out, to);
            return;
        }
        int rest = count % VectorRows.LANES;
        int start = from + count - VectorRows.LANES;
        if (rest > 0) {
            loop.run(arrays, weights, start, from + count, last, -start, sum.shift);
        }
        loop.run(arrays, weights, from, from + count - rest, out, to - from, sum.shift);
        System.arraycopy(last, last.length - rest, out, to + count - rest, rest);
    }
}
