package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;

/**
 * Sparse LU. Rows are scaled to a largest entry of one, which keeps the pivots near the diagonal. A small matrix takes them there, as a
 * {@link DiagonalLu}. EJML factorises any other, and one for which that fails.
 */
final class SparseLu implements LinearSolver.Prepared {
    /** A matrix by rows. */
    interface Rows {
        void row(int number, Kernel.Entries entries);
    }

    /** Solves in place, on the numbers of the rows. */
    interface Factors {
        void solve(double[] x);
    }

    private final int[] places;
    private final double[] scales;
    private final Factors factors;
    private final double[] work;

    /** Factorises a matrix that is numbered like the points of a box. Away from the walls it couples points at most {@code reach} apart. */
    SparseLu(Grid grid, Box box, int reach, Rows rows) {
        this(places(grid, box), () -> Dissection.of(grid, box, reach, rows), rows);
    }

    /** Each number has a place in the arrays that are solved on. Those of a large matrix are eliminated in the given order. */
    SparseLu(int[] places, Supplier<int[]> order, Rows rows) {
        this.places = places;
        int n = places.length;
        SparseRows matrix = SparseRows.of(n, n, rows);
        scales = scale(matrix);
        work = new double[n];
        Optional<Elimination> known =
                n <= Elimination.MOST_ROWS ? Optional.of(Elimination.of(matrix)) : Optional.empty();
        factors = known.flatMap(pattern -> DiagonalLu.of(matrix, pattern))
                .orElseGet(() ->
                        withPivoting(matrix, known.map(pattern -> pattern.order).orElseGet(order)));
    }

    private static Factors withPivoting(SparseRows matrix, int[] order) {
        int n = order.length;
        int[] position = new int[n];
        IntStream.range(0, n).forEach(k -> position[order[k]] = k);
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(SparseRows.of(
                        n,
                        n,
                        (row, entries) ->
                                matrix.row(order[row], (column, weight) -> entries.add(position[column], weight)))
                .byColumns())) {
            throw new NumericalException("The linear system is singular, so the problem has no unique solution. "
                    + "Check the boundary conditions and the sign of the coefficient of u.");
        }
        DMatrixRMaj right = new DMatrixRMaj(n, 1);
        DMatrixRMaj solution = new DMatrixRMaj(n, 1);
        return x -> {
            for (int k = 0; k < n; k++) {
                right.data[k] = x[order[k]];
            }
            solver.solve(right, solution);
            for (int k = 0; k < n; k++) {
                x[order[k]] = solution.data[k];
            }
        };
    }

    /** About how many bytes the factors take, with room for EJML to grow its arrays. */
    static double memory(Grid grid) {
        int[] lengths = IntStream.range(0, grid.dimension())
                .map(axis -> grid.cells(axis) + 1)
                .sorted()
                .toArray();
        double reach = grid.halo();
        double perPoint = switch (lengths.length) {
            case 1 -> 8 * reach;
            case 2 -> 12 * reach * reach * Math.log(lengths[0]);
            default -> 8 * reach * reach * lengths[0];
        };
        return 36 * perPoint * Arrays.stream(lengths).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** The place of each point of a box in a grid's array. */
    static int[] places(Grid grid, Box box) {
        int[] places = new int[box.size()];
        for (int row = 0, length = box.length(0); row < box.rows(); row++) {
            for (int i = 0, start = box.rowStart(row, grid); i < length; i++) {
                places[row * length + i] = start + i;
            }
        }
        return places;
    }

    /** Scales the rows, and returns their factors. */
    private static double[] scale(SparseRows matrix) {
        double[] scales = new double[matrix.height()];
        for (int row = 0; row < scales.length; row++) {
            double largest = Double.MIN_NORMAL;
            for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
                largest = Math.max(largest, Math.abs(matrix.values[k]));
            }
            scales[row] = 1 / largest;
            for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
                matrix.values[k] *= scales[row];
            }
        }
        return scales;
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public void solve(double[] x, double[] b) {
        for (int k = 0; k < places.length; k++) {
            work[k] = scales[k] * b[places[k]];
        }
        factors.solve(work);
        for (int k = 0; k < places.length; k++) {
            x[places[k]] = work[k];
        }
    }
}
