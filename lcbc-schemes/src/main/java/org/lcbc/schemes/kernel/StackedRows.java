package org.lcbc.schemes.kernel;

/** Compiled rows, of which one pass takes several at once. Their taps across the rows overlap, so each value is loaded fewer times. */
final class StackedRows extends CompiledRows {
    /** Higher stacks run out of registers. */
    static final int HEIGHT = 2;

    /** The pass that is stacked: the first one, of the {@code columns}, or the second. */
    record Stacked(Pass pass, RowCode.Stack stack, boolean columns) {}

    private final Stacked stacked;
    private final double[][] arrays;
    private final double[] weights;

    StackedRows(RowSum sum, Operands operands, Pass first, Pass second, Stacked stacked) {
        super(sum, operands, first, second);
        this.stacked = stacked;
        arrays = stacked.pass.code().arrays(stacked.columns ? alone : operands);
        weights = stacked.pass.code().weights(stacked.columns ? alone : operands);
    }

    @Override
    void evaluate(int from, int count, int rows, int stride, double[] out, int to) {
        int height = stacked.stack.rows();
        int row = 0;
        for (;
                count >= 3 * VectorRows.LANES && stride == stacked.stack.stride() && row + height <= rows;
                row += height) {
            evaluateStack(from + row * stride, count, out, to + row * stride);
        }
        super.evaluate(from + row * stride, count, rows - row, stride, out, to + row * stride);
    }

    private void evaluateStack(int from, int count, double[] out, int to) {
        double[] buffer = BUFFER.get();
        int longest = sum.columns.length == 0 ? count : RowSum.PIECE / 2;
        for (int pieces = (count + longest - 1) / longest, done = 0; pieces > 0; pieces--) {
            int length = piece(count - done, pieces, longest);
            int start = operands.input() + from + done - sum.margin;
            int width = length + 2 * sum.margin;
            if (stacked.columns) {
                run(stacked.pass.loop(), arrays, buffer, weights, start, start + width, buffer, -start, 0);
            }
            for (int row = 0; !stacked.columns && sum.columns.length > 0 && row < stacked.stack.rows(); row++) {
                columns(start + row * stacked.stack.stride(), width, buffer, sum.inBuffer(row));
            }
            sumStack(buffer, sum.margin - from - done, from + done, length, out, to + done);
            done += length;
        }
    }

    /** Where the output is an input too, the end of each row is left to the pass for one. */
    private void sumStack(double[] buffer, int shift, int from, int count, double[] out, int to) {
        int rest = count % VectorRows.LANES;
        int together = stacked.columns ? 0 : rest == 0 || !reads(out) ? count : count - rest - VectorRows.LANES;
        if (together > 0) {
            run(stacked.pass.loop(), arrays, buffer, weights, from, from + together, out, to - from, shift);
        }
        for (int row = 0; together < count && row < stacked.stack.rows(); row++) {
            int down = row * stacked.stack.stride();
            sum(
                    buffer,
                    shift + sum.inBuffer(row) - down,
                    from + down + together,
                    count - together,
                    out,
                    to + down + together);
        }
    }
}
