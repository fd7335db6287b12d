package org.lcbc.engine.ranks;

import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Box;

/** The numbering of a box that may have more points than an int can count, as the nodes of all ranks may. */
public final class Boxes {
    private Boxes() {}

    /** As {@link Box#size}, for any box. */
    public static long size(Box box) {
        return (long) box.rows() * box.length(0);
    }

    /** As {@link Box#number}, for any box and a point in it. */
    public static long number(Box box, int[] point) {
        long number = 0;
        for (int axis = point.length - 1; axis >= 0; axis--) {
            number = number * box.length(axis) + point[axis] - box.low(axis);
        }
        return number;
    }

    public static boolean isIn(Box box, int[] point) {
        for (int axis = 0; axis < point.length; axis++) {
            if (point[axis] < box.low(axis) || point[axis] > box.high(axis)) {
                return false;
            }
        }
        return true;
    }

    /** As {@link Box#point}, for any box. */
    public static int[] point(Box box, long number) {
        int[] point = new int[box.dimension()];
        long rest = number;
        for (int axis = 0; axis < point.length; rest /= box.length(axis++)) {
            point[axis] = box.low(axis) + (int) (rest % box.length(axis));
        }
        return point;
    }

    /** A value that equal boxes share. */
    public static List<Integer> key(Box box) {
        return IntStream.range(0, 2 * box.dimension())
                .mapToObj(k -> k % 2 == 0 ? box.low(k / 2) : box.high(k / 2))
                .toList();
    }
}
