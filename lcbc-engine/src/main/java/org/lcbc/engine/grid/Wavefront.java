package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Workers;

/**
 * Runs a sequence of sweeps so that each follows a few slabs behind the one before, and finds its inputs still in the cache.
 *
 * <p>The slabs are cut into parts, each with a wavefront of its own, in which a sweep keeps as far from the part's ends as it lags. The
 * gaps that this leaves are then closed sweep by sweep. The two ends of the grid form one such gap, so walls, corners and a periodic
 * seam there see the sweeps in their plain order. Every point is computed once, from the same values as without a wavefront.
 */
public final class Wavefront {
    /** Smaller grids stay in the cache anyway. */
    private static final int FEWEST_POINTS = 30_000;

    /** The slabs between the first sweep and the last, in all their arrays, take at most so many bytes, on all workers together. */
    private static final long CACHE_BYTES = 5_000_000;

    /** But each core brings about so much cache of its own. */
    private static final long CORE_BYTES = 1_500_000;

    /** A sweep takes at least so many points at a turn, and so many slabs, which share most of what they read. */
    private static final int POINTS_A_TURN = 15_000;

    private static final int SLABS_A_TURN = 4;

    private static final int PARTS_A_WORKER = 2;

    /** Stands for whatever lies beyond an end of the grid. */
    private static final int FAR = 64;

    private final Workers workers;
    private final int slabs;
    private final int slabSize;

    /** What the walls at an end read and write lies within so many slabs of it. */
    private final int margin;

    private final int parts;
    private final List<GridSweep> sweeps = new ArrayList<>();
    private final List<Integer> lags = new ArrayList<>();
    private final Set<double[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());

    private Wavefront(Grid grid, Workers workers) {
        this.workers = workers;
        slabs = grid.cells(grid.dimension() - 1) + 1;
        slabSize = grid.stride(grid.dimension() - 1);
        margin = 2 * grid.halo() + 2;
        parts = workers.count() == 1 ? 1 : PARTS_A_WORKER * workers.count();
    }

    /** One for a grid, if it has room for the steps of a scheme, and they would gain. */
    public static Optional<Wavefront> on(Grid grid, Workers workers) {
        return Optional.of(new Wavefront(grid, workers))
                .filter(front -> grid.dimension() > 1
                        && grid.points() >= FEWEST_POINTS
                        && front.longestLag(2) >= 2L * grid.halo());
    }

    /** Runs a sweep that reads no other slab of its output, by itself. */
    public static void runAlone(GridSweep sweep, Grid grid, Workers workers) {
        int last = grid.dimension() - 1;
        workers.forEach(
                grid.cells(last) + 1,
                10L * grid.stride(last),
                (worker, from, to) -> sweep.slabs().run(from, to));
    }

    private long longestLag(int arrayCount) {
        long bytes = Math.max(CORE_BYTES, CACHE_BYTES / workers.count());
        return Math.min((slabs - 2 * margin) / parts / 2, bytes / Double.BYTES / slabSize / arrayCount);
    }

    /** Appends a sweep. Those before it are run first if it would lag too far. */
    public void add(GridSweep sweep) {
        arrays.add(sweep.output());
        int lag = lags.isEmpty() ? 0 : lags.get(lags.size() - 1);
        for (int k = 0; k < sweeps.size(); k++) {
            GridSweep earlier = sweeps.get(k);
            if (sweep.inputs().contains(earlier.output())) {
                lag = Math.max(lag, lags.get(k) + sweep.reach());
            }
            if (earlier.inputs().contains(sweep.output())) {
                lag = Math.max(lag, lags.get(k) + earlier.reach());
            }
        }
        if (lag > longestLag(arrays.size())) {
            run();
            arrays.add(sweep.output());
            lag = 0;
        }
        sweeps.add(sweep);
        lags.add(lag);
    }

    /** Runs all that is waiting. */
    public void run() {
        if (sweeps.isEmpty()) {
            return;
        }
        try {
            long cost = (long) slabs * slabSize * 10 * sweeps.size();
            workers.forEach(
                    parts, cost, (worker, from, to) -> IntStream.range(from, to).forEach(this::cross));
            workers.forEach(
                    parts, cost, (worker, from, to) -> IntStream.range(from, to).forEach(this::close));
        } finally {
            sweeps.clear();
            lags.clear();
            arrays.clear();
        }
    }

    private int start(int part) {
        return margin + (int) ((long) (slabs - 2 * margin) * part / parts);
    }

    private void cross(int part) {
        int turn = Math.max(SLABS_A_TURN, POINTS_A_TURN / slabSize);
        for (int front = start(part), end = start(part + 1); front < end; front += turn) {
            for (int k = 0; k < sweeps.size(); k++) {
                int lag = lags.get(k);
                int from = Math.max(front - lag, start(part) + lag);
                int to = Math.min(front + turn, end) - lag;
                if (from < to) {
                    sweeps.get(k).slabs().run(from, to);
                }
            }
        }
    }

    /** The gap before a part. */
    private void close(int part) {
        for (int k = 0; k < sweeps.size(); k++) {
            int lag = lags.get(k);
            sweeps.get(k).slabs().run(part == 0 ? -FAR : start(part) - lag, start(part) + lag);
            if (part == 0) {
                sweeps.get(k).slabs().run(start(parts) - lag, slabs + FAR);
            }
        }
    }
}
