package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;

/**
 * EJML's sparse LU for a matrix on a box of unknowns. EJML has no useful ordering, so the unknowns are numbered by
 * nested dissection. Rows are scaled to a largest entry of one, which keeps the pivots near the diagonal.
 */
final class SparseLu {
    /** A matrix by rows, numbered like the points of the box. */
    interface Rows {
        void row(int number, Kernel.Entries entries);
    }

    private final Grid grid;
    private final Box box;
    private final int blocks;
    private final int[] position;
    private final double[] scales;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver;
    private final DMatrixRMaj right;
    private final DMatrixRMaj solution;
    private final BitSet taken = new BitSet();
    private int numbered;

    /** Factorises a matrix whose entries, away from the walls, couple points at most {@code reach} apart. */
    SparseLu(Grid grid, Box box, int reach, Rows rows) {
        this(grid, box, 1, reach, rows);
    }

    /** The same for several unknowns at each point. They are numbered in turn, and so are their grid arrays. */
    SparseLu(Grid grid, Box box, int blocks, int reach, Rows rows) {
        this.blocks = blocks;
        this.grid = grid;
        this.box = box;
        int n = blocks * box.size();
        position = new int[n];
        Box open = box;
        List<Box> seams = new ArrayList<>();
        for (int axis = 0; axis < grid.dimension(); axis++) {
            if (grid.isPeriodic(axis) && open.length(axis) > reach) {
                seams.add(0, open.with(axis, open.low(axis), open.low(axis) + reach - 1));
                open = open.with(axis, open.low(axis) + reach, open.high(axis));
            }
        }
        dissect(open, reach);
        seams.forEach(seam -> number(reserve(seam)));
        scales = new double[n];
        solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(assemble(rows))) {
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
        return 36 * perPoint * grid.points();
    }

    private void dissect(Box part, int reach) {
        int axis = 0;
        for (int k = 1; k < part.dimension(); k++) {
            axis = part.length(k) > part.length(axis) ? k : axis;
        }
        if (part.length(axis) <= 2 * reach + 2) {
            number(reserve(part));
            return;
        }
        int cut = part.low(axis) + (part.length(axis) - reach) / 2;
        // Rows next to a wall reach twice as far along it, through the ghosts, so the separator is wider there.
        List<Integer> separator = reserve(part.with(axis, cut, cut + reach - 1));
        Box beside = part.with(axis, cut + reach, cut + 2 * reach - 1);
        for (int k = 0; k < part.dimension(); k++) {
            if (k != axis && !grid.isPeriodic(k)) {
                separator.addAll(reserve(beside.with(k, part.low(k), Math.min(part.high(k), reach))));
                separator.addAll(reserve(beside.with(k, Math.max(part.low(k), grid.cells(k) - reach), part.high(k))));
            }
        }
        dissect(part.with(axis, part.low(axis), cut - 1), reach);
        dissect(part.with(axis, cut + reach, part.high(axis)), reach);
        number(separator);
    }

    /** The unknowns of a box that no other part has taken. */
    private List<Integer> reserve(Box part) {
        List<Integer> free = new ArrayList<>();
        for (int k = 0; k < part.size(); k++) {
            int unknown = box.number(part.point(k));
            if (!taken.get(unknown)) {
                taken.set(unknown);
                free.add(unknown);
            }
        }
        return free;
    }

    private void number(List<Integer> unknowns) {
        for (int unknown : unknowns) {
            for (int block = 0; block < blocks; block++) {
                position[block * box.size() + unknown] = numbered++;
            }
        }
    }

    /** Builds the transpose column by column, merging repeated entries, and turns it over. */
    private DMatrixSparseCSC assemble(Rows rows) {
        int n = position.length;
        int[] original = new int[n];
        for (int k = 0; k < n; k++) {
            original[position[k]] = k;
        }
        DMatrixSparseCSC transpose = new DMatrixSparseCSC(n, n, 8 * n);
        int[] slot = new int[n];
        Arrays.fill(slot, -1);
        for (int row = 0; row < n; row++) {
            int start = transpose.nz_length;
            rows.row(original[row], (column, weight) -> {
                int j = position[column];
                if (slot[j] < start) {
                    if (transpose.nz_length == transpose.nz_rows.length) {
                        transpose.growMaxLength(2 * transpose.nz_length, true);
                    }
                    slot[j] = transpose.nz_length++;
                    transpose.nz_rows[slot[j]] = j;
                }
                transpose.nz_values[slot[j]] += weight;
            });
            double largest = Double.MIN_NORMAL;
            for (int k = start; k < transpose.nz_length; k++) {
                largest = Math.max(largest, Math.abs(transpose.nz_values[k]));
            }
            scales[row] = 1 / largest;
            for (int k = start; k < transpose.nz_length; k++) {
                transpose.nz_values[k] *= scales[row];
            }
            transpose.col_idx[row + 1] = transpose.nz_length;
        }
        return CommonOps_DSCC.transpose(transpose, null, null);
    }

    private int start(int row) {
        return row / box.rows() * grid.size() + box.rowStart(row % box.rows(), grid);
    }

    /** Solves on the box's part of two grid arrays. */
    void solve(double[] x, double[] b) {
        int length = box.length(0);
        for (int row = 0; row < blocks * box.rows(); row++) {
            for (int i = 0, start = start(row); i < length; i++) {
                int k = position[row * length + i];
                right.data[k] = scales[k] * b[start + i];
            }
        }
        solver.solve(right, solution);
        for (int row = 0; row < blocks * box.rows(); row++) {
            for (int i = 0, start = start(row); i < length; i++) {
                x[start + i] = solution.data[position[row * length + i]];
            }
        }
    }
}
