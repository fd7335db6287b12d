package org.lcbc.schemes.kernel;

/** Evaluates a {@link RowSum}. All forms round alike, so their results agree to the bit. */
public interface RowArithmetic {
    /** A sum that is ready for rows, on one thread. */
    interface Rows {
        /**
         * Writes the sum at {@code from .. from + count - 1} to {@code out}, starting at {@code to}. A source may be
         * the output only for a tap that reads the very element being written, or that reads another row.
         */
        void evaluate(int from, int count, double[] out, int to);
    }

    /** Prepares a sum for about so many points. Thread-safe. */
    Rows bind(RowSum sum, long points);

    /** Whether the JVM was started with the module of the Vector API. */
    static boolean hasVectorApi() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** The vector form if the JVM was started with its module and has vector hardware, else the scalar form. */
    static RowArithmetic fastest() {
        return hasVectorApi() && VectorRows.LANES > 1 ? new TieredRows(TieredRows.WORTH_COMPILING) : new ScalarRows();
    }
}
