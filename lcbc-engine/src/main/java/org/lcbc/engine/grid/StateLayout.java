package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Sum;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.ranks.Group;

/**
 * Where things stand in a state: the one array that an integrator sees. It holds a segment for each unknown of each
 * block, laid out by that block's grid, and after them the scalars of walls and absorbing layers. With one unknown on one block the state is that grid's array. Each rank holds its piece of every segment, and norms cover the pieces of them all.
 */
public final class StateLayout {
    /**
     * One unknown on one block.
     *
     * @param whole the nodes of all ranks at which its equation is applied
     * @param unknowns those of this rank
     * @param unknown its number
     * @param offset where its grid's array starts in the state
     */
    public record Segment(Grid grid, Box whole, Box unknowns, int unknown, int offset) {}

    /** Receives a run of consecutive places. */
    public interface Runs {
        void accept(int from, int to);
    }

    /** What each draw adds to the seed of a {@link SplittableRandom}. */
    private static final long GAMMA = 0x9e3779b97f4a7c15L;

    private final Group group;

    private final List<Segment> segments;
    private final int scalars;
    private final int firstScalar;

    private StateLayout(Group group, List<Segment> segments, int scalars) {
        this.group = group;
        this.segments = segments;
        this.scalars = scalars;
        firstScalar = segments.stream()
                .mapToInt(segment -> Math.addExact(segment.offset, segment.grid.size()))
                .max()
                .orElse(0);
    }

    public static StateLayout empty(Group group) {
        return new StateLayout(group, List.of(), 0);
    }

    public Group group() {
        return group;
    }

    /** This layout with one more segment, of an unknown by its number. */
    public StateLayout plus(Grid grid, Box unknowns, int unknown) {
        List<Segment> more = new ArrayList<>(segments);
        more.add(new Segment(grid, unknowns, unknowns.intersection(Box.nodes(grid)), unknown, firstScalar));
        return new StateLayout(group, List.copyOf(more), scalars);
    }

    /** This layout with more scalars. */
    public StateLayout plusScalars(int count) {
        return new StateLayout(group, segments, scalars + count);
    }

    public List<Segment> segments() {
        return segments;
    }

    /** How many unknowns there are. */
    public int unknowns() {
        return segments.get(segments.size() - 1).unknown + 1;
    }

    /** The layout of one unknown alone, at its places. */
    public StateLayout only(int unknown) {
        return new StateLayout(
                group,
                segments.stream().filter(segment -> segment.unknown == unknown).toList(),
                0);
    }

    /** The number of the segment that holds a place, or of the last. */
    public int segmentAt(int place) {
        int k = segments.size() - 1;
        while (segments.get(k).offset > place) {
            k--;
        }
        return k;
    }

    /** The place after the last segment. */
    public int firstScalar() {
        return firstScalar;
    }

    public int size() {
        return firstScalar + scalars;
    }

    public double[] newState() {
        return new double[size()];
    }

    /** Returns an array that came from outside the engine, if it can hold a state. */
    public double[] require(double[] state) {
        if (state.length < size()) {
            throw new IllegalArgumentException("An array has " + state.length + " elements, but a state with its ghosts"
                    + " has " + size() + ". Make it with SemiDiscreteSystem.newArray().");
        }
        return state;
    }

    /** out = sum, after the first segment and up to the end of the segments or of the {@code scalars}. An array that is too short counts as zero. */
    public void combineRest(Sum sum, double[] out, boolean scalars) {
        int end = scalars ? size() : firstScalar;
        double own = IntStream.range(0, sum.terms())
                .filter(term -> sum.array(term) == out)
                .mapToDouble(sum::weight)
                .sum();
        // Stretches that stay in the cache, and one index for all arrays, so that the loops are vectorised.
        for (int from = segments.get(0).grid.size(); from < end; from += 2048) {
            int to = Math.min(end, from + 2048);
            if (own == 0) {
                Arrays.fill(out, from, to, 0);
            } else if (own != 1) {
                for (int i = from; i < to; i++) {
                    out[i] *= own;
                }
            }
            for (int term = 0; term < sum.terms(); term++) {
                if (sum.array(term) != out && sum.array(term).length >= end) {
                    addMultiple(sum.weight(term), sum.array(term), out, from, to);
                }
            }
        }
    }

    private static void addMultiple(double weight, double[] array, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] += weight * array[i];
        }
    }

    /** Visits the places of all unknowns at nodes in rising order, a row at a time. The scalars have units of their own. */
    public void forEachUnknown(Runs runs) {
        for (Segment segment : segments) {
            for (int row = 0; row < segment.unknowns.rows(); row++) {
                int start = segment.offset + segment.unknowns.rowStart(row, segment.grid);
                runs.accept(start, start + segment.unknowns.length(0));
            }
        }
    }

    /** The largest size of an unknown; NaN if one is. */
    public double maxNorm(double[] state) {
        double[] largest = {0};
        forEachUnknown((from, to) -> {
            double size = largest[0];
            for (int i = from; i < to; i++) {
                size = Math.max(size, Math.abs(state[i]));
            }
            largest[0] = size;
        });
        return group.max(largest)[0];
    }

    /** The largest less the least unknown. */
    public double range(double[] state) {
        double[] ends = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        forEachUnknown((from, to) -> {
            for (int i = from; i < to; i++) {
                ends[0] = Math.min(ends[0], state[i]);
                ends[1] = Math.max(ends[1], state[i]);
            }
        });
        double[] all = group.max(-ends[0], ends[1]);
        return all[1] + all[0];
    }

    /** The largest difference between the unknowns of two states. */
    public double distance(double[] a, double[] b) {
        double[] largest = {0};
        forEachUnknown((from, to) -> {
            for (int i = from; i < to; i++) {
                largest[0] = Math.max(largest[0], Math.abs(a[i] - b[i]));
            }
        });
        return group.max(largest)[0];
    }

    /** Of a function of the unknowns. */
    public DoubleSummaryStatistics statistics(double[] state, DoubleUnaryOperator function) {
        DoubleSummaryStatistics own = new DoubleSummaryStatistics();
        forEachUnknown(
                (from, to) -> Arrays.stream(state, from, to).map(function).forEach(own));
        return group.combine(own);
    }

    /** The mean size of the unknowns. */
    public double meanSize(double[] state) {
        return statistics(state, Math::abs).getAverage();
    }

    /** A new state whose unknowns are seeded noise between minus and plus an amplitude. It is the same however the grid is cut. */
    public double[] noise(double amplitude) {
        double[] state = newState();
        long before = 0;
        for (Segment segment : segments) {
            Box box = segment.unknowns;
            for (int row = 0; row < box.rows(); row++) {
                SplittableRandom random = new SplittableRandom(1
                        + GAMMA * (before + Boxes.number(segment.whole, box.point(row * box.length(0)))));
                for (int i = segment.offset + box.rowStart(row, segment.grid), end = i + box.length(0); i < end; i++) {
                    state[i] = amplitude * random.nextDouble(-1, 1);
                }
            }
            before += Boxes.size(segment.whole);
        }
        return state;
    }
}
