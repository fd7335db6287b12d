package org.lcbc.schemes.linear;

import java.util.Arrays;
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

/** EJML's sparse LU. Rows are scaled to a largest entry of one, which keeps the pivots near the diagonal. */
final class SparseLu {
    /** A matrix by rows. */
    interface Rows {
        void row(int number, Kernel.Entries entries);
    }

    private final int[] places;
    private final int[] position;
    private final double[] scales;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver;
    private final DMatrixRMaj right;
    private final DMatrixRMaj solution;

    /** Factorises a matrix that is numbered like the points of a box. Away from the walls it couples points at most {@code reach} apart. */
    SparseLu(Grid grid, Box box, int reach, Rows rows) {
        this(places(grid, box), Dissection.of(grid, box, reach), rows);
    }

    /** Each number has a place in the arrays that are solved on. The numbers are eliminated in the given order. */
    SparseLu(int[] places, int[] order, Rows rows) {
        this.places = places;
        int n = places.length;
        position = new int[n];
        IntStream.range(0, n).forEach(k -> position[order[k]] = k);
        scales = new double[n];
        solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(assemble(order, rows))) {
            throw new NumericalException("The linear system is singular, so the problem has no unique solution. "
                    + "Check the boundary conditions and the sign of the coefficient of u.");
        }
        right = new DMatrixRMaj(n, 1);
        solution = new DMatrixRMaj(n, 1);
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
        return IntStream.range(0, box.rows())
                .map(row -> box.rowStart(row, grid))
                .flatMap(start -> IntStream.range(start, start + box.length(0)))
                .toArray();
    }

    private DMatrixSparseCSC assemble(int[] order, Rows rows) {
        SparseRows matrix = SparseRows.of(
                order.length,
                order.length,
                (row, entries) -> rows.row(order[row], (column, weight) -> entries.add(position[column], weight)));
        for (int row = 0; row < order.length; row++) {
            double largest = Double.MIN_NORMAL;
            for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
                largest = Math.max(largest, Math.abs(matrix.values[k]));
            }
            scales[row] = 1 / largest;
            for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
                matrix.values[k] *= scales[row];
            }
        }
        return matrix.byColumns();
    }

    void solve(double[] x, double[] b) {
        for (int k = 0; k < places.length; k++) {
            right.data[position[k]] = scales[position[k]] * b[places[k]];
        }
        solver.solve(right, solution);
        for (int k = 0; k < places.length; k++) {
            x[places[k]] = solution.data[position[k]];
        }
    }
}
