package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.function.Consumer;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;

/** A kernel on grid arrays within longer ones, as {@link Kernel#at} gives it, for a plugin that cannot. It works on copies. */
final class KernelView implements Kernel {
    private final Kernel kernel;
    private final int input;
    private final int output;
    private final double[] read;
    private final double[] written;

    /** Whether every term of a sum that is longer than a grid's array is a state. */
    private final boolean states;

    private KernelView(Kernel kernel, int input, int output, boolean states) {
        this.kernel = kernel;
        this.states = states;
        this.input = input;
        this.output = output;
        read = new double[kernel.operator().grid().size()];
        written = new double[read.length];
    }

    /** The kernel's own view if it has one. */
    static Kernel of(Kernel kernel, int input, int output) {
        return input == 0 && output == 0
                ? kernel
                : kernel.at(input, output).orElseGet(() -> new KernelView(kernel, input, output, false));
    }

    /** The same as {@link Kernel#on} gives it for all unknowns. */
    static Kernel ofStates(Kernel kernel, int start) {
        return kernel.on(kernel.operator().unknowns(), start)
                .orElseGet(() -> start == 0 ? kernel : new KernelView(kernel, start, start, true));
    }

    private void onCopies(double[] u, Sum sum, double[] out, Consumer<Sum> work) {
        System.arraycopy(u, u == out ? output : input, read, 0, read.length);
        System.arraycopy(out, output, written, 0, written.length);
        Sum moved = new Sum();
        for (int term = 0; term < sum.terms(); term++) {
            double[] array = sum.array(term);
            moved.add(
                    sum.weight(term),
                    array == out
                            ? written
                            : array == u
                                    ? read
                                    : states && array.length > read.length
                                            ? Arrays.copyOfRange(array, output, output + read.length)
                                            : array);
        }
        work.accept(moved);
        System.arraycopy(written, 0, out, output, written.length);
    }

    @Override
    public MappedOperator operator() {
        return kernel.operator();
    }

    @Override
    public void apply(int order, double scale, double[] u, Sum sum, double[] out) {
        onCopies(u, sum, out, moved -> kernel.apply(order, scale, read, moved, written));
    }

    @Override
    public void combine(Sum sum, double[] out) {
        onCopies(out, sum, out, moved -> kernel.combine(moved, written));
    }

    @Override
    public Stencil stencil(int[] offsets, double[] weights) {
        Stencil stencil = kernel.stencil(offsets, weights);
        return (u, sum, out) -> onCopies(u, sum, out, moved -> stencil.apply(read, moved, written));
    }

    @Override
    public void dissipate(double scale, double[] v, double[] u) {
        onCopies(v, new Sum(), u, none -> kernel.dissipate(scale, read, written));
    }

    @Override
    public void row(int index, Entries entries) {
        kernel.row(index, entries);
    }
}
