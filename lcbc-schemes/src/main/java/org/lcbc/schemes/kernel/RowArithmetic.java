package org.lcbc.schemes.kernel;

import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;

/** Chooses the form in which a {@link RowSum} is evaluated. */
public interface RowArithmetic {
    /** Prepares a sum for one pass over a box. Thread-safe. */
    Rows bind(RowSum sum, Rows.Operands operands, Box box, Grid grid);

    /** Whether the JVM was started with the module of the Vector API. */
    static boolean hasVectorApi() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** The vector forms if the JVM was started with their module, else the scalar form. */
    static RowArithmetic fastest() {
        return hasVectorApi() ? new TieredRows() : (sum, operands, box, grid) -> new ScalarRows(sum, operands);
    }
}
