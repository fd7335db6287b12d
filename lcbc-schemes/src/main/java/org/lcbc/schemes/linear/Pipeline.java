package org.lcbc.schemes.linear;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Workers;

/**
 * Visits the rows of a box in pieces, each after all its neighbours that come earlier in the array, or later. Workers take the slabs in turn,
 * and each follows two pieces behind the one before. So a recurrence gives the same bits on any number of them.
 */
final class Pipeline {
    /** Work on some points of one row. */
    interface Piece {
        void run(int start, int length);
    }

    private static final int SHORTEST_PIECE = 200;
    private static final int MOST_PIECES = 6;

    /** Counters this far apart share no cache line. */
    private static final int SPACING = 16;

    private final Box box;
    private final Grid grid;
    private final Workers workers;
    private final int slabs;
    private final int perRow;
    private final int perSlab;

    Pipeline(Box box, Grid grid, Workers workers) {
        this.box = box;
        this.grid = grid;
        this.workers = workers;
        slabs = grid.dimension() == 1 ? 1 : box.length(grid.dimension() - 1);
        perRow = grid.dimension() == 2 ? Math.max(1, Math.min(MOST_PIECES, box.length(0) / SHORTEST_PIECE)) : 1;
        perSlab = perRow * box.rows() / slabs;
    }

    void run(boolean backward, Piece piece) {
        AtomicInteger next = new AtomicInteger();
        AtomicIntegerArray done = new AtomicIntegerArray(SPACING * slabs);
        workers.forEach(Math.max(1, Math.min(workers.count(), perSlab / 2)), 20L * box.size(), (worker, from, to) -> {
            for (int slab; (slab = next.getAndIncrement()) < slabs; ) {
                try {
                    for (int k = 0; k < perSlab; k++) {
                        for (int spins = 0;
                                slab > 0 && done.get(SPACING * (slab - 1)) < Math.min(k + 2, perSlab);
                                spins++) {
                            pause(spins);
                        }
                        int number = slab * perSlab + k;
                        visit(backward ? slabs * perSlab - 1 - number : number, piece);
                        done.lazySet(SPACING * slab, k + 1);
                    }
                } finally {
                    done.set(SPACING * slab, perSlab);
                }
            }
        });
    }

    private void visit(int number, Piece piece) {
        int first = box.length(0) * (number % perRow) / perRow;
        piece.run(box.rowStart(number / perRow, grid) + first, box.length(0) * (number % perRow + 1) / perRow - first);
    }

    /** The worker ahead may be waiting for this core. But one that sleeps makes the next wait as long, so it first spins for longer than that. */
    private static void pause(int spins) {
        if (spins < 10_000) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(1000);
        }
    }
}
