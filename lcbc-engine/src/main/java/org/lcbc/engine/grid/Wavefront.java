package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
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
 *
 * <p>Where the last axis is cut among ranks, a rim at each end is a further part, which is run first and sweep by sweep. While it waits for an {@link Exchange}, the other parts go on.
 */
public final class Wavefront {
    /** The slabs of a sweep that exchanges halos with other ranks. */
    public interface Exchange extends GridSweep.Slabs {
        /** Does it, and meanwhile calls other work, for as long as that says that it has done some. */
        void run(BooleanSupplier meanwhile);

        @Override
        default void run(int from, int to) {}
    }

    /** Smaller grids stay in the cache anyway. */
    private static final int FEWEST_POINTS = 30_000;

    /** The slabs between the first sweep and the last, in all their arrays, take at most so many bytes, on all workers together. */
    private static final long CACHE_BYTES = 12_000_000;

    /** But each core brings about so much cache of its own. */
    private static final long CORE_BYTES = 1_500_000;

    /** A sweep takes at least so many points at a turn, and so many slabs, which share most of what they read. */
    private static final int POINTS_A_TURN = 15_000;

    private static final int SLABS_A_TURN = 4;

    /** Where slabs exceed the cache, longer turns read their neighbours less often. */
    private static final int LARGE_SLABS_A_TURN = 16;

    private static final int PARTS_A_WORKER = 2;

    /** Stands for whatever lies beyond an end of the grid. */
    private static final int FAR = 64;

    private final Workers workers;
    private final int first;
    private final int slabs;
    private final int slabSize;

    /** What the walls at an end read and write lies within so many slabs of it. */
    private final int margin;

    private final int parts;

    /** Whether there are rims, and the least lag that lets a step overlap its exchange. */
    private final boolean cut;

    private final int stepLag;

    /** How far each part has come. */
    private final int[] fronts;

    private final List<GridSweep> sweeps = new ArrayList<>();
    private final List<Integer> lags = new ArrayList<>();
    private final Set<double[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());

    private Wavefront(Grid grid, Workers workers) {
        this.workers = workers;
        int last = grid.dimension() - 1;
        first = grid.first(last);
        slabs = grid.last(last) + 1 - first;
        slabSize = grid.stride(last);
        margin = 2 * grid.halo() + 2;
        cut = grid.isCut(last);
        stepLag = 2 * grid.halo();
        int shared = PARTS_A_WORKER * workers.count();
        // Within a single part, each sweep shares its own rows among the workers.
        parts = workers.count() == 1 || (cut && Math.min(room(shared), cached(2)) < stepLag) ? 1 : shared;
        fronts = new int[parts];
    }

    /** One for a grid, if it has room for the steps of a scheme, and they would gain. */
    public static Optional<Wavefront> on(Grid grid, Workers workers) {
        return Optional.of(new Wavefront(grid, workers))
                .filter(front ->
                        grid.dimension() > 1 && grid.points() >= FEWEST_POINTS && front.longestLag(2) >= front.stepLag);
    }

    private long room(int count) {
        return (slabs - 2L * margin) / (count + (cut ? 1 : 0)) / 2;
    }

    private long cached(int arrayCount) {
        return Math.max(CORE_BYTES, CACHE_BYTES / workers.count()) / Double.BYTES / slabSize / arrayCount;
    }

    private long longestLag(int arrayCount) {
        return Math.min(room(parts), Math.max(cut ? stepLag : 0, cached(arrayCount)));
    }

    /** Appends a sweep. Those before it are run first if it would lag too far. */
    public void add(GridSweep sweep) {
        if (sweep.output().length >= slabSize * slabs) {
            arrays.add(sweep.output());
        }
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
        if (lag > longestLag(Math.max(1, arrays.size()))) {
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
            Arrays.setAll(fronts, this::start);
            if (cut) {
                crossRims(() -> takeTurn(cost));
            }
            workers.forEach(
                    parts, cost, (worker, from, to) -> IntStream.range(from, to).forEach(part -> cross(part, slabs)));
            workers.forEach(
                    parts, cost, (worker, from, to) -> IntStream.range(from, to).forEach(this::close));
        } finally {
            sweeps.clear();
            lags.clear();
            arrays.clear();
        }
    }

    private int start(int part) {
        int rim = margin + (cut ? lags.get(lags.size() - 1) : 0);
        return first + rim + (int) ((long) (slabs - 2 * rim) * part / parts);
    }

    private void crossRims(BooleanSupplier meanwhile) {
        for (int k = 0; k < sweeps.size(); k++) {
            GridSweep.Slabs work = sweeps.get(k).slabs();
            if (work instanceof Exchange exchange) {
                exchange.run(meanwhile);
            } else {
                work.run(first - FAR, start(0) - lags.get(k));
                work.run(start(parts) + lags.get(k), first + slabs + FAR);
            }
        }
    }

    /** Gives each part one turn, unless all are done. */
    private boolean takeTurn(long cost) {
        if (IntStream.range(0, parts).allMatch(part -> fronts[part] >= start(part + 1))) {
            return false;
        }
        workers.forEach(
                parts, cost, (worker, from, to) -> IntStream.range(from, to).forEach(part -> cross(part, 1)));
        return true;
    }

    private void cross(int part, int turns) {
        int turn = cached(2) < stepLag ? LARGE_SLABS_A_TURN : Math.max(SLABS_A_TURN, POINTS_A_TURN / slabSize);
        for (int taken = 0, end = start(part + 1); fronts[part] < end && taken < turns; fronts[part] += turn, taken++) {
            for (int k = 0; k < sweeps.size(); k++) {
                int lag = lags.get(k);
                int from = Math.max(fronts[part] - lag, start(part) + lag);
                int to = Math.min(fronts[part] + turn, end) - lag;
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
            sweeps.get(k).slabs().run(part == 0 && !cut ? -FAR : start(part) - lag, start(part) + lag);
            if (part == 0) {
                sweeps.get(k).slabs().run(start(parts) - lag, cut ? start(parts) + lag : slabs + FAR);
            }
        }
    }
}
