package org.lcbc.schemes.kernel;

import org.lcbc.api.discrete.Sum;

/** A {@link RowSum} with its arrays, in one form of arithmetic. All forms round alike, so their results agree to the bit. Thread-safe. */
public abstract class Rows {
    /** The array that the taps read, the scale of their sum, and the other arrays with their weights. */
    public record Operands(double[] u, double scale, double[][] arrays, double[] weights) {
        /** Those of a sum as it is now. */
        public static Operands of(double[] u, double scale, Sum sum) {
            double[][] arrays = new double[sum.terms()][];
            double[] weights = new double[sum.terms()];
            for (int term = 0; term < arrays.length; term++) {
                arrays[term] = sum.array(term);
                weights[term] = sum.weight(term);
            }
            return new Operands(u, scale, arrays, weights);
        }
    }

    private static final double[] NONE = {};
    private static final ThreadLocal<double[]> BUFFER =
            ThreadLocal.withInitial(() -> new double[RowSum.MOST_COLUMNS * RowSum.PITCH]);

    final RowSum sum;
    final Operands operands;

    /** What a column is bound to. */
    final Operands alone;

    Rows(RowSum sum, Operands operands) {
        this.sum = sum;
        this.operands = operands;
        alone = new Operands(operands.u, 1, new double[0][], NONE);
    }

    /**
     * Writes the sum at {@code from .. from + count - 1} to {@code out}, starting at {@code to}. The output may be among the other
     * arrays, and may be u if the taps read only other rows.
     */
    public final void evaluate(int from, int count, double[] out, int to) {
        if (sum.columns.length == 0) {
            sum(NONE, 0, from, count, out, to);
            return;
        }
        double[] buffer = BUFFER.get();
        for (int pieces = (count + RowSum.PIECE - 1) / RowSum.PIECE, done = 0; pieces > 0; pieces--) {
            int length = pieces == 1 ? count - done : Math.min(RowSum.PIECE, ((count - done) / pieces + 7) & -8);
            columns(from + done - sum.margin, length + 2 * sum.margin, buffer);
            sum(buffer, sum.margin - from - done, from + done, length, out, to + done);
            done += length;
        }
    }

    /** Writes each column to the start of its part of the buffer. */
    void columns(int from, int count, double[] buffer) {
        for (int k = 0; k < sum.columns.length; k++) {
            pass(sum.columns[k], alone, buffer, 0, from, count, buffer, k * RowSum.PITCH);
        }
    }

    /** The second pass. The buffer's numbering is the grid's plus the shift. */
    void sum(double[] buffer, int shift, int from, int count, double[] out, int to) {
        pass(sum.groups, operands, buffer, shift, from, count, out, to);
    }

    /** Any groups, by loops over their taps. */
    abstract void pass(
            RowSum.Group[] groups, Operands x, double[] buffer, int shift, int from, int count, double[] out, int to);
}
