package org.lcbc.schemes.kernel;

/** Evaluates a {@link RowSum}. The scalar and the vector form round alike, so their results agree to the bit. */
public interface RowArithmetic {
    /**
     * Writes the sum at {@code from .. from + count - 1} to {@code out}, starting at {@code to}. A source may be the
     * output only for a tap that reads the very element being written, or that reads another row.
     */
    void evaluate(RowSum sum, int from, int count, double[] out, int to);

    /** The vector form if the JVM was started with its module and has vector hardware, else the scalar form. */
    static RowArithmetic fastest() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && VectorRows.isWorthwhile()
                ? new VectorRows()
                : new ScalarRows();
    }
}
