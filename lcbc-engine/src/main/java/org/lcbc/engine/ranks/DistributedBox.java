package org.lcbc.engine.ranks;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Box;

/**
 * A box of values that the ranks hold in parts. The first rank can read them all, a band at a time.
 *
 * @param held by rank; no two overlap
 * @param stored the indices that this rank's arrays have from the {@code offset} on, with axis 0 fastest
 */
public record DistributedBox(Group group, Box whole, IntFunction<Box> held, Box stored, int offset) {
    /** A band has about so many values, or else one slab. */
    private static final int BAND = 1 << 16;

    /** Some slabs. On every rank but the first, the box is empty, and so is what is read. */
    public static final class Band {
        public final Box box;
        private final Redistribution gathering;
        private final int start;

        private Band(DistributedBox of, Box slabs) {
            Box none = slabs.with(slabs.dimension() - 1, 0, -1);
            box = of.group.rank() == 0 ? slabs : none;
            gathering = new Redistribution(
                    of.group, of.held, of.stored, rank -> Redistribution.indices(rank == 0 ? slabs : none));
            start = of.offset;
        }

        public double[] read(double[] array) {
            return gathering.apply(array, start);
        }
    }

    /** Values that this rank has by itself, within those that it stores. */
    public static DistributedBox local(Box box, Box stored, int offset) {
        return new DistributedBox(Group.ALONE, box, rank -> box, stored, offset);
    }

    /** So many consecutive values that every rank has. */
    public static DistributedBox common(int offset, int length) {
        return local(Box.cube(1, 0, length - 1), Box.cube(1, 0, length - 1), offset);
    }

    public long size() {
        return Boxes.size(whole);
    }

    /** In the order of the last axis. */
    public Iterable<Band> bands() {
        int last = whole.dimension() - 1;
        int slabs = Math.max(1, BAND / Math.max(1, whole.with(last, 0, 0).size()));
        return () -> IntStream.iterate(whole.low(last), from -> from <= whole.high(last), from -> from + slabs)
                .mapToObj(from -> new Band(this, whole.with(last, from, Math.min(whole.high(last), from + slabs - 1))))
                .iterator();
    }
}
