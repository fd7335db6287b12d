package org.lcbc.api.discrete;

import java.util.Optional;
import java.util.function.Consumer;
import org.lcbc.api.status.Experimental;

/**
 * Centred differences of a mapped operator on a block with a halo. Methods write the unknowns alone, and read ghosts
 * that the caller has filled. The output may stand in the sum, but is never the array that is differenced.
 */
@Experimental
public interface Kernel {
    /** Makes the kernel of an operator. */
    interface Factory {
        /** The kernel. */
        Kernel bind(MappedOperator operator);
    }

    /** Receives the entries of one row of a matrix. A column may come more than once, and then the weights add. */
    interface Entries {
        /** Takes one entry. */
        void add(int column, double weight);
    }

    /** A stencil with the same weights at every node. */
    interface Stencil {
        /** out = sum + stencil(u). */
        void apply(double[] u, Sum sum, double[] out);
    }

    /** The operator. */
    MappedOperator operator();

    /** out = sum + scale Q u, with differences of the given even order, which is at most twice the halo. */
    void apply(int order, double scale, double[] u, Sum sum, double[] out);

    /** out = sum. */
    void combine(Sum sum, double[] out);

    /** Prepares a stencil from its offsets in the grid's array and their weights. */
    Stencil stencil(int[] offsets, double[] weights);

    /**
     * u -= scale times the sum over k of sqrt(second(k, k)) (-delta_k^2)^(halo + 1) v. At a wall the difference of
     * order 2 halo is mirrored, so no further ghost is read.
     */
    void dissipate(double scale, double[] v, double[] u);

    /** The weights of Q at full order at one node, with places in the grid's array as columns. */
    void row(int index, Entries entries);

    /**
     * The same kernel for grid arrays that lie within longer arrays. The array that is differenced starts at {@code input}, and the one
     * that is written at {@code output}. A term of a sum starts at {@code output} if it is the very array that is written, else at
     * {@code input} if it is the very array that is differenced, and else at 0, as every coefficient does. {@link #row} and
     * {@link #operator} keep the grid's own places. A kernel that returns empty is handed copies.
     */
    default Optional<Kernel> at(int input, int output) {
        return Optional.empty();
    }

    /**
     * The same kernel for a box of its unknowns, and for whole states. The grid starts at {@code start} in every array that is longer
     * than its own. A kernel that returns empty is handed copies, and its blocks are swept stage by stage.
     */
    default Optional<Kernel> on(Box nodes, int start) {
        return Optional.empty();
    }

    /**
     * Runs some work, and meanwhile hands what this kernel is asked to compute to a queue, to be done later. A kernel that cannot do so
     * returns false, and does not run the work.
     */
    default boolean defer(Consumer<GridSweep> queue, Runnable work) {
        return false;
    }
}
