package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Lagrange;
import org.lcbc.schemes.kernel.RowArithmetic;

/**
 * One V-cycle on the low-order operator, with incomplete LU after each coarse correction, and sparse LU on
 * the coarsest grid. Each level coarsens the axes along which the coupling is strong. Among ranks, the first level that is small, or whose pieces are too thin to halve, is gathered on each, and so are all below it.
 */
final class Multigrid {
    /** Up to so many unknowns in 2D and in 3D, the factors cost no more than the levels below, and take fewer iterations. */
    private static final int[] COARSEST = {1200, 300};

    /** On fewer unknowns, the messages of a level would take longer than all its arithmetic. */
    static final int FEWEST_SHARED = 4000;

    private final boolean exact;

    private final Grid outer;
    private final Workers workers;
    private final RowArithmetic arithmetic = RowArithmetic.fastest();
    private final double[] weights;
    private final Level finest;

    /** An {@code exact} one has only the coarsest level. */
    Multigrid(LinearSystem system, double shift, boolean exact) {
        this.exact = exact;
        outer = system.kernel().operator().grid();
        workers = system.kernel().operator().workers();
        LowOrderOperator operator = new LowOrderOperator(system, shift);
        weights = operator.weights;
        double[][] positions = new double[outer.dimension()][];
        Arrays.setAll(positions, axis -> Lagrange.nodes(0, 1, outer.cells(axis) + 1));
        finest = new Level(operator.matrix, positions, coupling(system.kernel().operator()));
    }

    /** The geometric mean of the diffusion along each axis, on a sample of the nodes. */
    private static double[] coupling(MappedOperator operator) {
        Grid grid = operator.grid();
        List<int[]> samples = Box.cube(grid.dimension(), 0, 4).points();
        double[] mean = new double[grid.dimension()];
        for (int[] node : samples) {
            Arrays.setAll(node, axis -> grid.cells(axis) * (2 * node[axis] + 1) / 10);
            for (int axis = 0; axis < mean.length && Box.nodes(grid).number(node) >= 0; axis++) {
                mean[axis] += Math.log(operator.second(axis, axis).at(grid.index(node))) / samples.size();
            }
        }
        return Arrays.stream(mean).map(operator.ranks()::sum).map(Math::exp).toArray();
    }

    /** The layout of the result of {@link #apply}. */
    Grid grid() {
        return finest.matrix.grid;
    }

    /** Writes the approximate solution for a right side, which is laid out by the operator's grid. Both are at a block of their arrays. */
    void apply(double[] residual, double[] out, int block) {
        Box box = finest.matrix.box;
        int length = box.length(0);
        workers.forEach(box.rows(), 10L * length, (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                int start = box.rowStart(row, grid());
                System.arraycopy(residual, block * outer.size() + box.rowStart(row, outer), finest.b, start, length);
                for (int i = start; i < start + length; i++) {
                    finest.b[i] *= weights[i];
                }
            }
        });
        finest.cycle();
        workers.forEach(box.rows(), 10L * length, (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                int start = box.rowStart(row, grid());
                System.arraycopy(finest.x, start, out, block * grid().size() + start, length);
            }
        });
    }

    private final class Level {
        final CompactMatrix matrix;
        final double[] x;
        final double[] b;
        private final Runnable solver;

        Level(CompactMatrix matrix, double[][] positions, double[] coupling) {
            this.matrix = matrix;
            x = new double[matrix.grid.size()];
            b = new double[x.length];
            double strongest = 0;
            for (int axis = 0; axis < coupling.length; axis++) {
                strongest = Math.max(strongest, matrix.grid.cells(axis) >= 4 ? coupling[axis] : 0);
            }
            if (matrix.ranks.count() > 1 && (exact || strongest == 0 || !staysShared())) {
                Level all = new Level(matrix.gathered(), positions, coupling);
                solver = () -> {
                    matrix.gather(b, all.matrix.grid, all.b);
                    all.cycle();
                    matrix.copy(all.x, all.matrix.grid, x, matrix.grid);
                };
                return;
            }
            if (matrix.ranks.count() == 1
                    && (exact || matrix.box.size() <= COARSEST[matrix.grid.dimension() / 3] || strongest == 0)) {
                SparseLu lu = matrix.factorise();
                solver = () -> lu.solve(x, b);
                return;
            }
            List<Coarsening> steps = new ArrayList<>();
            CompactMatrix coarse = matrix;
            // The last axis goes first, since halving it is the cheapest.
            for (int axis = coupling.length - 1; axis >= 0; axis--) {
                if (matrix.grid.cells(axis) >= 4 && coupling[axis] > strongest / 5) {
                    Coarsening step = new Coarsening(coarse, axis, positions[axis], workers);
                    steps.add(step);
                    coarse = step.galerkin(coarse);
                    positions[axis] = step.positions;
                    coupling[axis] /= 4;
                }
            }
            upwind(coarse);
            solver = twoGrid(steps, new Level(coarse, positions, coupling));
        }

        private boolean staysShared() {
            return matrix.ranks.sum(matrix.box.size()) >= FEWEST_SHARED
                    && !matrix.ranks.any(IntStream.range(0, matrix.grid.dimension())
                            .anyMatch(axis -> matrix.grid.isCut(axis) && matrix.box.length(axis) < 2));
        }

        void cycle() {
            solver.run();
        }

        private Runnable twoGrid(List<Coarsening> steps, Level next) {
            IncompleteLu smoother = new IncompleteLu(matrix, arithmetic, workers);
            int last = steps.size() - 1;
            double[][] between = new double[last][];
            Arrays.setAll(between, k -> new double[steps.get(k).coarse.size()]);
            return () -> {
                for (int k = 0; k <= last; k++) {
                    steps.get(k).restrict(k == 0 ? b : between[k - 1], k == last ? next.b : between[k]);
                }
                next.cycle();
                for (int k = last; k >= 0; k--) {
                    steps.get(k).prolong(k == last ? next.x : between[k], k == 0 ? x : between[k - 1]);
                }
                smoother.smooth(x, b);
            };
        }
    }

    /** Coarsening doubles advection against diffusion. This adds the diffusion that keeps the smoother stable. */
    private static void upwind(CompactMatrix matrix) {
        int[] used = matrix.used();
        for (int axis = 0; axis < matrix.grid.dimension(); axis++) {
            Box box = matrix.box;
            if (!matrix.grid.isPeriodic(axis)) {
                box = box.intersection(
                        matrix.whole.with(axis, matrix.whole.low(axis) + 1, matrix.whole.high(axis) - 1));
            }
            double[][] sums = new double[3][box.length(0)];
            for (int row = 0; row < box.rows(); row++) {
                int start = box.rowStart(row, matrix.grid);
                Arrays.fill(sums[0], 0);
                Arrays.fill(sums[2], 0);
                for (int s : used) {
                    double[] sum = sums[1 + CompactMatrix.component(s, axis)];
                    double[] entries = matrix.entries(s);
                    for (int i = 0; i < sum.length; i++) {
                        sum[i] += entries[start + i];
                    }
                }
                for (int i = 0; i < box.length(0); i++) {
                    double lack = (Math.abs(sums[2][i] - sums[0][i]) - Math.max(0, -sums[2][i] - sums[0][i])) / 2;
                    for (int side = -1; lack > 0 && side <= 1; side++) {
                        matrix.entries(matrix.centre + side * CompactMatrix.step(axis))[start + i] +=
                                side == 0 ? 2 * lack : -lack;
                    }
                }
            }
        }
    }
}
