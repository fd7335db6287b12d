package org.lcbc.engine.space;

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

    private KernelView(Kernel kernel, int input, int output) {
        this.kernel = kernel;
        this.input = input;
        this.output = output;
        read = new double[kernel.operator().grid().size()];
        written = new double[read.length];
    }

    /** The kernel's own view if it has one. */
    static Kernel of(Kernel kernel, int input, int output) {
        return input == 0 && output == 0
                ? kernel
                : kernel.at(input, output).orElseGet(() -> new KernelView(kernel, input, output));
    }

    private void onCopies(double[] u, Sum sum, double[] out, Consumer<Sum> work) {
        System.arraycopy(u, u == out ? output : input, read, 0, read.length);
        System.arraycopy(out, output, written, 0, written.length);
        Sum moved = new Sum();
        for (int term = 0; term < sum.terms(); term++) {
            double[] array = sum.array(term);
            moved.add(sum.weight(term), array == out ? written : array == u ? read : array);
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
