package org.lcbc.engine.solve;

import java.util.function.BiConsumer;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;

/**
 * The kernel of the first part, as integrators see it. They are promised that it combines the nodes of all parts.
 *
 * @param catchUp does any work that has been put off, before this kernel reads its results
 */
record CombiningAll(Kernel kernel, BiConsumer<Sum, double[]> combination, Runnable catchUp) implements Kernel {
    @Override
    public void combine(Sum sum, double[] out) {
        combination.accept(sum, out);
    }

    @Override
    public MappedOperator operator() {
        return kernel.operator();
    }

    @Override
    public void apply(int order, double scale, double[] u, Sum sum, double[] out) {
        catchUp.run();
        kernel.apply(order, scale, u, sum, out);
    }

    @Override
    public Stencil stencil(int[] offsets, double[] weights) {
        Stencil stencil = kernel.stencil(offsets, weights);
        return (u, sum, out) -> {
            catchUp.run();
            stencil.apply(u, sum, out);
        };
    }

    @Override
    public void dissipate(double scale, double[] v, double[] u) {
        catchUp.run();
        kernel.dissipate(scale, v, u);
    }

    @Override
    public void row(int index, Entries entries) {
        kernel.row(index, entries);
    }
}
