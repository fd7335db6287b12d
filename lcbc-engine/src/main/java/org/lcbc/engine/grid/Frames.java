package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;

/**
 * Lets a {@link Wavefront} cross the interior of each block, although its boundaries can only be treated whole. Each sweep of a sequence
 * first covers a box that lies further inside than the one before, by as far as they read. The frames that this leaves are then swept
 * in the plain order, with the boundaries' work between them. Every point is computed once, from the same values as without this.
 */
public final class Frames {
    /**
     * The kernels of a block on whole states, which have one grid, and where the block starts in them.
     *
     * @param interior the unknowns that the boundaries' work neither reads nor writes; absent if nothing may be put off
     * @param island a box that is no part of the interior, since the walls of shapes lie in it
     */
    public record Block(List<Kernel> kernels, int offset, Optional<Box> interior, Optional<Box> island) {
        MappedOperator operator() {
            return kernels.get(0).operator();
        }
    }

    /** Work on all unknowns that a kernel has. */
    public interface Sweep {
        void run(Kernel kernel);
    }

    /** The frames may grow to this share of the interior's least width. Their rows are short, and their arrays come from memory. */
    private static final double WIDEST = 0.04;

    /** Smaller blocks stay in the cache from one sweep to the next. */
    private static final int FEWEST_POINTS = 100_000;

    /** The wavefront covers the {@code pieces} that an island leaves of a box. */
    private record Cut(Box box, Optional<Box> island, List<Box> pieces, List<Kernel> inner, List<Kernel> frame) {}

    /** A block that has room for a wavefront. */
    private static final class Crossed {
        final Block block;
        final Box interior;
        final Wavefront front;
        final Map<Integer, Cut> cuts = new HashMap<>();

        Crossed(Block block, Box interior, Wavefront front) {
            this.block = block;
            this.interior = interior;
            this.front = front;
        }

        Cut cut(int number, int lag) {
            Kernel kernel = block.kernels.get(number);
            return cuts.computeIfAbsent(lag * block.kernels.size() + number, any -> {
                Box inner = grown(interior, -lag);
                Optional<Box> island = block.island
                        .map(box -> grown(box, lag).intersection(inner))
                        .filter(box -> width(box) > 0);
                List<Box> pieces = island.map(box -> around(inner, box).filter(each -> width(each) > 0))
                        .orElse(Stream.of(inner))
                        .toList();
                return new Cut(
                        inner,
                        island,
                        pieces,
                        pieces.stream().map(box -> on(kernel, box)).toList(),
                        Stream.concat(around(block.operator().unknowns(), inner), island.stream())
                                .map(box -> on(kernel, box))
                                .toList());
            });
        }

        private static Box grown(Box box, int by) {
            Box grown = box;
            for (int axis = 0; axis < box.dimension(); axis++) {
                grown = grown.with(axis, box.low(axis) - by, box.high(axis) + by);
            }
            return grown;
        }

        /** The boxes that are left of one without another. */
        private static Stream<Box> around(Box outer, Box inner) {
            Stream.Builder<Box> boxes = Stream.builder();
            Box rest = outer;
            for (int axis = rest.dimension() - 1; axis >= 0; axis--) {
                boxes.add(rest.with(axis, rest.low(axis), inner.low(axis) - 1))
                        .add(rest.with(axis, inner.high(axis) + 1, rest.high(axis)));
                rest = rest.with(axis, inner.low(axis), inner.high(axis));
            }
            return boxes.build();
        }

        private Kernel on(Kernel kernel, Box nodes) {
            return kernel.on(nodes, block.offset).orElseThrow();
        }
    }

    private final List<Block> blocks;
    private final List<Optional<Crossed>> crossed;
    private final int longestLag;
    private final List<Runnable> waiting = new ArrayList<>();
    private boolean fusing;
    private int lag;
    private int lastReach;

    public Frames(List<Block> blocks) {
        this.blocks = blocks;
        boolean able = blocks.stream().allMatch(block -> block.interior.isPresent());
        crossed = blocks.stream()
                .map(block -> block.interior
                        .filter(box -> able && width(box) > 0 && box.size() >= FEWEST_POINTS)
                        .filter(box -> width(box) > 2 * leastLag(block))
                        .filter(box -> 2 * block.island.map(Box::size).orElse(0) < box.size())
                        .filter(box ->
                                block.kernels.get(0).on(box, block.offset).isPresent())
                        .flatMap(box -> Wavefront.on(
                                        block.operator().grid(),
                                        block.operator().workers())
                                .map(front -> new Crossed(block, box, front))))
                .toList();
        longestLag = crossed.stream()
                .flatMap(Optional::stream)
                .mapToInt(each -> Math.max(leastLag(each.block), (int) (WIDEST * width(each.interior))))
                .min()
                .orElse(0);
    }

    private static int width(Box box) {
        int width = Integer.MAX_VALUE;
        for (int axis = 0; axis < box.dimension(); axis++) {
            width = Math.min(width, box.length(axis));
        }
        return width;
    }

    /** That of the stages of one step, and its dissipation. */
    private static int leastLag(Block block) {
        int halo = block.operator().grid().halo();
        return (halo + 1) * (halo + 1);
    }

    /** Runs some calls. What they ask for is done by the time this returns. */
    public void fuse(Runnable work) {
        if (fusing || longestLag == 0) {
            work.run();
            return;
        }
        fusing = true;
        try {
            work.run();
            finish();
        } finally {
            fusing = false;
            waiting.clear();
        }
    }

    /** Does all that has been put off. */
    public void finish() {
        crossed.forEach(block -> block.ifPresent(each -> each.front.run()));
        waiting.forEach(Runnable::run);
        waiting.clear();
        lag = 0;
        lastReach = 0;
    }

    /** Work that keeps out of the interiors. */
    public void atBoundaries(Runnable work) {
        if (fusing) {
            waiting.add(work);
        } else {
            work.run();
        }
    }

    /** Copies some nodes of each block out of a state, as the calls so far leave it. */
    public void gather(double[] u, List<Gathering> gatherings, double[] values) {
        for (int k = 0; k < blocks.size(); k++) {
            Gathering gathering = gatherings.get(k);
            List<GridSweep> rest = new ArrayList<>();
            if (fusing && lag > 0 && crossed.get(k).isPresent()) {
                Crossed block = crossed.get(k).get();
                Cut cut = block.cut(0, lag);
                cut.pieces.forEach(box -> block.front.add(gathering.sweep(u, values, box, true)));
                rest.add(gathering.sweep(u, values, cut.box, false));
                cut.island.ifPresent(box -> rest.add(gathering.sweep(u, values, box, true)));
            } else {
                rest.add(gathering.sweep(
                        u, values, Box.nodes(blocks.get(k).operator().grid()), true));
            }
            atBoundaries(() -> rest.forEach(sweep -> sweep.slabs().run(Integer.MIN_VALUE, Integer.MAX_VALUE)));
        }
    }

    /** A sweep for each block, of its kernel with some number. They read so many nodes away. */
    public void everywhere(int number, int reach, IntFunction<Sweep> sweeps) {
        if (fusing) {
            if (lag + Math.max(reach, lastReach) > longestLag) {
                finish();
            }
            lag += Math.max(reach, lastReach);
            lastReach = reach;
        }
        for (int k = 0; k < blocks.size(); k++) {
            Sweep sweep = sweeps.apply(k);
            Kernel whole = blocks.get(k).kernels.get(number);
            if (!fusing || crossed.get(k).isEmpty()) {
                atBoundaries(() -> sweep.run(whole));
                continue;
            }
            Crossed block = crossed.get(k).get();
            Cut cut = block.cut(number, lag);
            for (Kernel inner : cut.inner) {
                if (!inner.defer(block.front::add, () -> sweep.run(inner))) {
                    sweep.run(inner);
                }
            }
            waiting.add(() -> cut.frame.forEach(sweep::run));
        }
    }
}
