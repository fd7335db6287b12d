package org.lcbc.engine.grid;

import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.ranks.Boxes;

/** Some indices of a box that may be far too large for an array. It takes memory only near its members. */
public final class NodeSet {
    private static final int PAGE = 1 << 14;

    private final Box box;
    private final NavigableMap<Long, BitSet> pages = new TreeMap<>();

    /** The page that was written last. */
    private long current = -1;

    private BitSet currentBits = new BitSet();

    public NodeSet(Box box) {
        this.box = box;
    }

    public void add(int[] point) {
        long number = Boxes.number(box, point);
        if (number / PAGE != current) {
            current = number / PAGE;
            currentBits = pages.computeIfAbsent(current, any -> new BitSet());
        }
        currentBits.set((int) (number % PAGE));
    }

    public void addAll(NodeSet other) {
        other.pages.forEach(
                (page, bits) -> pages.computeIfAbsent(page, any -> new BitSet()).or(bits));
    }

    public boolean contains(int[] point) {
        long number = Boxes.number(box, point);
        BitSet bits = pages.get(number / PAGE);
        return bits != null && bits.get((int) (number % PAGE));
    }

    public boolean isEmpty() {
        return pages.isEmpty();
    }

    public void clear() {
        pages.clear();
        current = -1;
    }

    /** The cells within some reach of its members along some of its axes, each of which has so many cells. */
    public NodeSet near(int[] axes, IntUnaryOperator cells, IntPredicate periodic, int reach) {
        NodeSet near = this;
        for (int axis : axes) {
            NodeSet wider = new NodeSet(box);
            int n = cells.applyAsInt(axis);
            near.points().forEach(cell -> {
                for (int i = cell[axis] - reach, last = i + 2 * reach; i <= last; i++) {
                    cell[axis] = periodic.test(axis) ? Math.floorMod(i, n) : Math.max(0, Math.min(n - 1, i));
                    wider.add(cell);
                }
            });
            near = wider;
        }
        return near;
    }

    /** The numbers of the members, rising. */
    public LongStream numbers() {
        return pages.entrySet().stream()
                .flatMapToLong(page -> page.getValue().stream().mapToLong(bit -> page.getKey() * PAGE + bit));
    }

    /** New arrays of the members, in the order of their numbers. */
    public Stream<int[]> points() {
        return numbers().mapToObj(number -> Boxes.point(box, number));
    }
}
