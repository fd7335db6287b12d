package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.WallEquations;

/** shift - J on the nodes of all unknowns of a linearised system, whose scalars are given and not solved for. */
final class NodalMatrix {
    /** An unknown that is smaller than this share of the largest is solved for as if it were not. */
    private static final double SMALLEST = 1e-12;

    /** A variable, an integral or a sensor, and the place of a variable in a state; -1 for the others. */
    record Scalar(WallEquations.Scalar equation, int place) {}

    final List<Scalar> scalars = new ArrayList<>();

    /** The places of the nodes that walls hold. */
    final int[] held;

    private final Discretization system;
    private final List<Component> components;

    NodalMatrix(Discretization tangent) {
        system = tangent;
        components = tangent.components();
        IntStream.Builder places = IntStream.builder();
        for (int k = 0; k < components.size(); k++) {
            WallEquations equations = components.get(k).shortWalls.equations();
            for (int j = 0; j < equations.scalars().size(); j++) {
                scalars.add(new Scalar(
                        equations.scalars().get(j),
                        j < equations.variables() ? tangent.parts().tail(k) + j : -1));
            }
            for (int index : components.get(k).shortWalls.heldNodes()) {
                places.add(k * tangent.grid().size() + index);
            }
        }
        held = places.build().toArray();
    }

    private double[] of(int unknown, double[] values) {
        int from = components.stream()
                .limit(unknown)
                .mapToInt(each -> each.shortWalls.equations().scalars().size())
                .sum();
        return Arrays.copyOfRange(
                values,
                from,
                from + components.get(unknown).shortWalls.equations().scalars().size());
    }

    private StateView filled(double[] x, double[] values) {
        StateView state = system.parts().view(x, null);
        system.fill(state, Moment.NONE, k -> components.get(k).shortWalls.given(state.about(k), of(k, values)));
        return state;
    }

    /** out = J x on the nodes, and zero on those that are held. */
    void rates(double[] x, double[] values, double[] out) {
        StateView state = filled(x, values);
        List<double[]> rates = system.parts().outputs(out);
        IntStream.range(0, components.size())
                .forEach(k -> components.get(k).rateAtNodes(state.about(k), Moment.NONE, rates.get(k)));
        system.parts().write(rates, out);
        Arrays.stream(held).forEach(index -> out[index] = 0);
    }

    /** The rate of each variable, and what each other scalar should be. */
    double[] definitions(double[] x, double[] values) {
        StateView state = filled(x, values);
        return IntStream.range(0, components.size())
                .boxed()
                .flatMapToDouble(
                        k -> Arrays.stream(components.get(k).shortWalls.definitions(state.about(k), of(k, values))))
                .toArray();
    }

    /** Whether constants solve it without a shift. Of a system that is not known. */
    boolean isSingular() {
        return components.size() == 1 && new ShiftedSystem(components.get(0), 0, () -> 0).isSingular();
    }

    LinearSolver.Prepared prepare(double shift, DoubleSupplier accuracy) {
        List<ShiftedSystem> blocks = components.stream()
                .map(each -> new ShiftedSystem(each, shift, accuracy))
                .toList();
        return blocks.size() == 1 ? blocks.get(0).prepare() : new Coupled(blocks, shift);
    }

    /** The solver sees each unknown over its size, so that its norm is fair to all. That leaves the blocks as they are. */
    private final class Coupled implements CoupledSystem, LinearSolver.Prepared {
        private final List<ShiftedSystem> blocks;
        private final double shift;
        private final int nodes = system.grid().size();
        private final double[] sizes;
        private final double[] unscaled;
        private final double[] right;
        private final LinearSolver.Prepared scaled;

        Coupled(List<ShiftedSystem> blocks, double shift) {
            this.blocks = blocks;
            this.shift = shift;
            double largest = Arrays.stream(system.sizes()).max().orElseThrow();
            sizes = Arrays.stream(system.sizes())
                    .map(size -> size > SMALLEST * largest ? Math.scalb(1.0, Math.getExponent(size / largest)) : 1)
                    .toArray();
            unscaled = new double[blocks.size() * nodes];
            right = new double[unscaled.length];
            scaled = system.sampled().model().method().solver().value().prepareCoupled(this);
        }

        @Override
        public List<LinearSystem> blocks() {
            return List.copyOf(blocks);
        }

        @Override
        public void apply(double[] x, double[] out) {
            scale(x, 1, unscaled);
            rates(unscaled, new double[scalars.size()], out);
            for (int k = 0; k < sizes.length; k++) {
                double inverse = 1 / sizes[k];
                for (int i = k * nodes; i < (k + 1) * nodes; i++) {
                    out[i] = shift * x[i] - inverse * out[i];
                }
            }
            for (int index : held) {
                out[index] = blocks.get(index / nodes).holding(index % nodes) * x[index];
            }
        }

        private void scale(double[] from, int power, double[] to) {
            for (int k = 0; k < sizes.length; k++) {
                double factor = Math.pow(sizes[k], power);
                for (int i = k * nodes; i < (k + 1) * nodes; i++) {
                    to[i] = factor * from[i];
                }
            }
        }

        @Override
        public void solve(double[] x, double[] b) {
            solve(x, b, scaled::solve);
        }

        @Override
        public void estimate(double[] x, double[] b) {
            solve(x, b, scaled::estimate);
        }

        private void solve(double[] x, double[] b, BiConsumer<double[], double[]> method) {
            scale(b, -1, right);
            scale(x, -1, x);
            method.accept(x, right);
            scale(x, 1, x);
        }
    }
}
