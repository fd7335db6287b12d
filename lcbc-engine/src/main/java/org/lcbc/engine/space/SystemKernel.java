package org.lcbc.engine.space;

import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.engine.grid.StateLayout;

/** The kernel of a system of unknowns. It combines the nodes of them all; its differences are those of the first. */
record SystemKernel(Kernel first, StateLayout layout) implements Kernel {
    @Override
    public void combine(Sum sum, double[] out) {
        first.combine(sum, out);
        layout.combineRest(sum, out, false);
    }

    @Override
    public MappedOperator operator() {
        return first.operator();
    }

    @Override
    public void apply(int order, double scale, double[] u, Sum sum, double[] out) {
        first.apply(order, scale, u, sum, out);
    }

    @Override
    public Stencil stencil(int[] offsets, double[] weights) {
        return first.stencil(offsets, weights);
    }

    @Override
    public void dissipate(double scale, double[] v, double[] u) {
        first.dissipate(scale, v, u);
    }

    @Override
    public void row(int index, Entries entries) {
        first.row(index, entries);
    }
}
