package org.lcbc.schemes.kernel;

import org.lcbc.api.discrete.Sum;

/** A {@link RowSum} with its arrays, in one form of arithmetic. All forms round alike, so their results agree to the bit. Thread-safe. */
public abstract class Rows {
    /**
     * The array that the taps read, the scale of their sum, and the other arrays with their weights. The grid starts at {@code input}
     * in the first, and at {@code starts} in the others.
     */
    public record Operands(double[] u, int input, double scale, double[][] arrays, int[] starts, double[] weights) {
        /** Those of a sum as it is now, on plain grid arrays. */
        public static Operands of(double[] u, double scale, Sum sum) {
            return of(u, 0, scale, sum, u, 0);
        }

        /** A term that is {@code out} starts at {@code output}, else one that is u at {@code input}, and any other at 0. */
        static Operands of(double[] u, int input, double scale, Sum sum, double[] out, int output) {
            int[] starts = new int[sum.terms()];
            double[][] arrays = new double[sum.terms()][];
            double[] weights = new double[sum.terms()];
            for (int term = 0; term < arrays.length; term++) {
                arrays[term] = sum.array(term);
                starts[term] = arrays[term] == out ? output : arrays[term] == u ? input : 0;
                weights[term] = sum.weight(term);
            }
            return new Operands(u, input, scale, arrays, starts, weights);
        }

        /** Whether any array starts elsewhere than at 0. */
        boolean shifted() {
            int any = input;
            for (int start : starts) {
                any |= start;
            }
            return any != 0;
        }
    }

    private static final double[] NONE = {};
    static final ThreadLocal<double[]> BUFFER =
            ThreadLocal.withInitial(() -> new double[StackedRows.HEIGHT * RowSum.MOST_COLUMNS * RowSum.PITCH]);

    final RowSum sum;
    final Operands operands;

    /** What a column is bound to. A column reads nothing but u, and so is numbered as that array is. */
    final Operands alone;

    Rows(RowSum sum, Operands operands) {
        this.sum = sum;
        this.operands = operands;
        alone = new Operands(operands.u, 0, 1, new double[0][], new int[0], NONE);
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
            int length = piece(count - done, pieces, RowSum.PIECE);
            columns(operands.input + from + done - sum.margin, length + 2 * sum.margin, buffer);
            sum(buffer, sum.margin - from - done, from + done, length, out, to + done);
            done += length;
        }
    }

    /** The length of the next of some pieces of about one length. All but the last are whole vectors. */
    static int piece(int left, int pieces, int longest) {
        return pieces == 1 ? left : Math.min(longest, (left / pieces + 7) & -8);
    }

    /** Evaluates some rows that follow each other at a stride, in the output too. That may not be u. */
    void evaluate(int from, int count, int rows, int stride, double[] out, int to) {
        for (int row = 0; row < rows; row++) {
            evaluate(from + row * stride, count, out, to + row * stride);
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
