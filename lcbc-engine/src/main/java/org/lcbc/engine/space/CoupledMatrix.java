package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Sum;
import org.lcbc.engine.grid.StateLayout;

/**
 * A {@link NodalMatrix} of several parts, and its solves. The solver sees each unknown over its size, so that its norm is fair to
 * all. That leaves the parts' own matrices as they are.
 */
final class CoupledMatrix implements CoupledSystem, LinearSolver.Prepared {
    /** An unknown that is smaller than this share of the largest is solved for as if it were not. */
    private static final double SMALLEST = 1e-12;

    private final Discretization system;
    private final NodalMatrix matrix;
    private final List<ShiftedSystem> parts;
    private final List<StateLayout.Segment> segments;
    private final double shift;
    private final double[] sizes;

    /** The diagonal at each of the matrix's held places. */
    private final double[] holdings;

    private final double[] unscaled;
    private final double[] right;
    private final LinearSolver.Prepared scaled;

    /** If constants solve it, one node gets a larger diagonal. Of the solutions for b - c, the one that vanishes there is wanted. Its place is -1 on the other ranks. */
    private final int pinned;

    private final Ranks ranks;

    private final double pin;
    private final double[] responseToConstant;

    CoupledMatrix(Discretization system, NodalMatrix matrix, List<ShiftedSystem> parts, double shift) {
        this.system = system;
        this.matrix = matrix;
        this.parts = parts;
        this.shift = shift;
        StateLayout layout = system.layout();
        segments = layout.segments();
        double largest = Arrays.stream(system.sizes()).max().orElseThrow();
        sizes = Arrays.stream(system.sizes())
                .map(size -> size > SMALLEST * largest ? Math.scalb(1.0, Math.getExponent(size / largest)) : 1)
                .toArray();
        holdings = Arrays.stream(matrix.held)
                .mapToDouble(place -> isJoined()
                        ? 1
                        : parts.get(layout.segmentAt(place))
                                .holding(place
                                        - segments.get(layout.segmentAt(place)).offset()))
                .toArray();
        unscaled = new double[layout.firstScalar()];
        right = new double[unscaled.length];
        ranks = system.kernel().operator().ranks();
        int[] centre = IntStream.range(0, system.grid().dimension())
                .map(axis -> system.grid().cells(axis) / 2)
                .toArray();
        pinned =
                Box.nodes(system.grid()).number(centre) < 0 ? -1 : system.grid().index(centre);
        pin = shift == 0 && matrix.isSingular()
                ? atPinned(system.components().get(0).operator().second(0, 0)::at)
                : 0;
        scaled = ShiftedSystem.solverOf(system.problem()).prepareCoupled(this);
        responseToConstant = new double[pin > 0 ? unscaled.length : 0];
        if (pin > 0) {
            Arrays.fill(right, 1);
            Arrays.stream(matrix.held).forEach(place -> right[place] = 0);
            scaled.solve(responseToConstant, right);
        }
    }

    private double atPinned(IntToDoubleFunction values) {
        return ranks.sum(pinned < 0 ? 0 : values.applyAsDouble(pinned));
    }

    @Override
    public List<LinearSystem> parts() {
        return List.copyOf(parts);
    }

    @Override
    public void apply(double[] x, double[] out) {
        scale(x, 1, unscaled);
        for (int place : matrix.held) {
            unscaled[place] = 0;
        }
        matrix.rates(unscaled, new double[matrix.scalars.size()], out);
        for (StateLayout.Segment segment : segments) {
            double inverse = 1 / sizes[segment.unknown()];
            for (int i = segment.offset(), end = i + segment.grid().size(); i < end; i++) {
                out[i] = shift * x[i] - inverse * out[i];
            }
        }
        for (int k = 0; k < holdings.length; k++) {
            out[matrix.held[k]] = holdings[k] * x[matrix.held[k]];
        }
        if (pinned >= 0) {
            out[pinned] += pin * x[pinned];
        }
    }

    @Override
    public boolean isJoined() {
        return segments.size() > sizes.length;
    }

    @Override
    public long owner(int place) {
        return Arrays.binarySearch(matrix.held, place) < 0 ? Ranks.address(ranks.rank(), place) : matrix.owner(place);
    }

    @Override
    public List<Long> copies(int place) {
        return matrix.copies.getOrDefault(place, List.of());
    }

    @Override
    public double[] capacities(int part) {
        return system.components().get(part).sampled.problem().capacities();
    }

    @Override
    public void visit(Links links) {
        if (pinned >= 0) {
            links.add(pinned, Ranks.address(ranks.rank(), pinned), pin);
        }
        for (int k = 0; k < parts.size(); k++) {
            StateLayout.Segment segment = segments.get(k);
            Component part = system.components().get(k);
            part.shortRows()
                    .visitContacts((face, index, block, beyond, coefficient) -> links.add(
                            segment.offset() + index,
                            system.parts().address(block * sizes.length + segment.unknown(), beyond),
                            -2
                                    * part.operator()
                                            .second(face.axis(), face.axis())
                                            .at(index)
                                    * coefficient));
        }
    }

    private void scale(double[] from, int power, double[] to) {
        for (StateLayout.Segment segment : segments) {
            double factor = Math.pow(sizes[segment.unknown()], power);
            for (int i = segment.offset(), end = i + segment.grid().size(); i < end; i++) {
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
        if (pin > 0) {
            system.kernel()
                    .combine(
                            new Sum().add(1, x).add(-atPinned(i -> x[i] / responseToConstant[i]), responseToConstant),
                            x);
        }
        scale(x, 1, x);
        matrix.spread(x);
    }
}
