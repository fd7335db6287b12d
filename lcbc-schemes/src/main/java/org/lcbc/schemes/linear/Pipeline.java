package org.lcbc.schemes.linear;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Workers;

/**
 * Visits the rows of a box in pieces, each after all its neighbours that come earlier in the array, or later. The slabs
 * are taken in bands, which are cut into tiles that lean back by one place a slab. Workers take the bands in turn, and each follows two
 * tiles behind the one before. So a recurrence gives the same bits on any number of them, and few rows pass from one cache to another.
 */
final class Pipeline {
    /** Work on some points of one row. */
    interface Piece {
        void run(int start, int length);
    }

    /** The slabs of a band. No tile is narrower. */
    private static final int BAND = 8;

    private static final int SHORTEST_PIECE = 200;
    private static final int MOST_PIECES = 6;

    /** Counters this far apart share no cache line. */
    private static final int SPACING = 16;

    private final Box box;
    private final Grid grid;
    private final Workers workers;
    private final int slabs;

    /** The places of a slab, which are its rows in 3D and otherwise its points. */
    private final int places;

    private final int tiles;

    Pipeline(Box box, Grid grid, Workers workers) {
        this.box = box;
        this.grid = grid;
        this.workers = workers;
        int d = grid.dimension();
        slabs = d == 1 ? 1 : box.length(d - 1);
        places = box.length(d == 3 ? 1 : 0);
        tiles = Math.max(1, d == 3 ? places / BAND : d == 2 ? Math.min(MOST_PIECES, places / SHORTEST_PIECE) : 1);
    }

    void run(boolean backward, Piece piece) {
        int bands = (slabs + BAND - 1) / BAND;
        AtomicInteger next = new AtomicInteger();
        AtomicIntegerArray done = new AtomicIntegerArray(SPACING * bands);
        workers.forEach(Math.max(1, Math.min(workers.count(), tiles / 2)), 20L * box.size(), (worker, from, to) -> {
            for (int band; (band = next.getAndIncrement()) < bands; ) {
                try {
                    for (int k = 0; k < tiles; k++) {
                        for (int spins = 0;
                                band > 0 && done.get(SPACING * (band - 1)) < Math.min(k + 2, tiles);
                                spins++) {
                            pause(spins);
                        }
                        visit(inTurn(band, bands, backward), inTurn(k, tiles, backward), backward, piece);
                        done.lazySet(SPACING * band, k + 1);
                    }
                } finally {
                    done.set(SPACING * band, tiles);
                }
            }
        });
    }

    private static int inTurn(int number, int count, boolean backward) {
        return backward ? count - 1 - number : number;
    }

    private void visit(int band, int tile, boolean backward, Piece piece) {
        int height = Math.min(BAND, slabs - band * BAND);
        for (int k = 0; k < height; k++) {
            int lean = inTurn(k, height, backward);
            int slab = band * BAND + lean;
            int from = tile == 0 ? 0 : places * tile / tiles - lean;
            int count = (tile == tiles - 1 ? places : places * (tile + 1) / tiles - lean) - from;
            if (grid.dimension() < 3) {
                piece.run(box.rowStart(slab, grid) + from, count);
                continue;
            }
            for (int row = 0; row < count; row++) {
                piece.run(box.rowStart(slab * places + from + inTurn(row, count, backward), grid), box.length(0));
            }
        }
    }

    /** The worker ahead may be waiting for this core. But a sleep delays the next worker as much, so the spinning outlasts one. */
    private static void pause(int spins) {
        if (spins < 10_000) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(1000);
        }
    }
}
