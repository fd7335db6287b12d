package org.lcbc.schemes.kernel;

import java.lang.invoke.MethodHandle;

/** Rows by loops from the {@link RowCompiler}, one for each pass. A row shorter than a vector takes the plain loops. */
class CompiledRows extends ScalarRows {
    /** The code of a pass, and its loop. */
    record Pass(RowCode code, MethodHandle loop) {}

    private static final ThreadLocal<double[]> LAST = ThreadLocal.withInitial(() -> new double[VectorRows.LANES]);

    private final Pass first;
    private final Pass second;
    private final double[][] columnArrays;
    private final double[] columnWeights;
    private final double[][] arrays;
    private final double[] weights;

    CompiledRows(RowSum sum, Operands operands, Pass first, Pass second) {
        super(sum, operands);
        this.first = first;
        this.second = second;
        columnArrays = first.code.arrays(alone);
        columnWeights = first.code.weights(alone);
        arrays = second.code.arrays(operands);
        weights = second.code.weights(operands);
    }

    @Override
    void columns(int from, int count, double[] buffer) {
        if (count < VectorRows.LANES) {
            super.columns(from, count, buffer);
            return;
        }
        columns(from, count, buffer, 0);
    }

    /** Of at least one vector, to a place in the buffer. */
    final void columns(int from, int count, double[] buffer, int to) {
        run(first.loop, columnArrays, buffer, columnWeights, from, from + count, buffer, to - from, 0);
    }

    /** The last vector overlaps the one before. If the output is an input too, it is computed first, while its inputs are still there. */
    @Override
    void sum(double[] buffer, int shift, int from, int count, double[] out, int to) {
        int rest = count % VectorRows.LANES;
        if (count < VectorRows.LANES) {
            super.sum(buffer, shift, from, count, out, to);
        } else if (rest == 0 || !reads(out)) {
            run(second.loop, arrays, buffer, weights, from, from + count, out, to - from, shift);
        } else {
            double[] last = LAST.get();
            int start = from + count - VectorRows.LANES;
            run(second.loop, arrays, buffer, weights, start, from + count, last, -start, shift);
            run(second.loop, arrays, buffer, weights, from, from + count - rest, out, to - from, shift);
            System.arraycopy(last, last.length - rest, out, to + count - rest, rest);
        }
    }

    final boolean reads(double[] array) {
        for (double[] read : arrays) {
            if (read == array) {
                return true;
            }
        }
        return false;
    }

    static void run(
            MethodHandle loop,
            double[][] arrays,
            double[] buffer,
            double[] weights,
            int from,
            int end,
            double[] out,
            int delta,
            int shift) {
        try {
            loop.invokeExact(arrays, buffer, weights, from, end, out, delta, shift);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new LinkageError("A compiled kernel threw a checked exception", impossible);
        }
    }
}
