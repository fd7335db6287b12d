package org.lcbc.engine.ranks;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Box;

/** Brings each rank the values at a tensor product of indices, from whichever ranks hold them. */
public final class Redistribution {
    private final Group group;
    private final int size;

    /** By peer and axis: the offsets of what is sent in the source, and of what is received in the result. */
    private final int[][][] sent;

    private final int[][][] received;

    /**
     * @param held by rank; no two overlap. An index that none holds gets zero.
     * @param stored the indices of this rank's source, among which are those that it holds
     * @param wanted by rank and axis
     */
    public Redistribution(Group group, IntFunction<Box> held, Box stored, IntFunction<int[][]> wanted) {
        this.group = group;
        Box own = held.apply(group.rank());
        int[][] ours = wanted.apply(group.rank());
        size = product(ours);
        sent = new int[group.size()][ours.length][];
        received = new int[group.size()][ours.length][];
        for (int peer = 0; peer < sent.length; peer++) {
            int[][] theirs = wanted.apply(peer);
            Box other = held.apply(peer);
            for (int axis = 0, from = 1, to = 1;
                    axis < ours.length;
                    from *= stored.length(axis), to *= ours[axis++].length) {
                int[] asked = theirs[axis];
                int low = stored.low(axis);
                int source = from;
                int target = to;
                sent[peer][axis] = within(asked, own, axis)
                        .map(k -> (asked[k] - low) * source)
                        .toArray();
                received[peer][axis] =
                        within(ours[axis], other, axis).map(k -> k * target).toArray();
            }
        }
    }

    /** The indices of a box. */
    public static int[][] indices(Box box) {
        int[][] indices = new int[box.dimension()][];
        Arrays.setAll(
                indices,
                axis -> IntStream.rangeClosed(box.low(axis), box.high(axis)).toArray());
        return indices;
    }

    private static IntStream within(int[] indices, Box box, int axis) {
        return IntStream.range(0, indices.length)
                .filter(k -> indices[k] >= box.low(axis) && indices[k] <= box.high(axis));
    }

    private static int product(int[][] lists) {
        return Arrays.stream(lists).mapToInt(list -> list.length).reduce(1, Math::multiplyExact);
    }

    /** A new array of the wanted values, with axis 0 fastest. */
    public double[] apply(double[] source) {
        return apply(source, 0);
    }

    /** The same, from a source that starts at an offset. */
    public double[] apply(double[] source, int offset) {
        double[][] messages = new double[sent.length][];
        for (int peer = 0; peer < sent.length; peer++) {
            messages[peer] = new double[product(sent[peer])];
            int[] along = sent[peer][0];
            for (int k = 0; k < messages[peer].length; k += along.length) {
                int start = offset + rowStart(sent[peer], k / along.length);
                for (int i = 0; i < along.length; i++) {
                    messages[peer][k + i] = source[start + along[i]];
                }
            }
        }
        double[][] arrived = group.deliver(
                messages,
                Arrays.stream(received).mapToInt(Redistribution::product).toArray());
        double[] values = new double[size];
        for (int peer = 0; peer < sent.length; peer++) {
            int[] along = received[peer][0];
            for (int k = 0; k < arrived[peer].length; k += along.length) {
                int start = rowStart(received[peer], k / along.length);
                for (int i = 0; i < along.length; i++) {
                    values[start + along[i]] = arrived[peer][k + i];
                }
            }
        }
        return values;
    }

    private static int rowStart(int[][] offsets, int row) {
        int start = 0;
        for (int axis = 1, rest = row; axis < offsets.length; rest /= offsets[axis++].length) {
            start += offsets[axis][rest % offsets[axis].length];
        }
        return start;
    }
}
