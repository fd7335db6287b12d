package org.lcbc.engine.ranks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;

/** A unit cube with so many cells and pieces along each axis, of which some are periodic. */
public record Cut(List<Integer> cells, List<Integer> pieces, List<Integer> periodic) {
    /** Uneven pieces in each dimension, rings of two and of three ranks, and a ring that is not cut. */
    public static List<Cut> various() {
        return List.of(
                new Cut(List.of(13), List.of(3), List.of()),
                new Cut(List.of(10), List.of(2), List.of(0)),
                new Cut(List.of(10, 13), List.of(2, 3), List.of()),
                new Cut(List.of(10, 13), List.of(2, 3), List.of(0, 1)),
                new Cut(List.of(7, 10), List.of(1, 2), List.of(0)),
                new Cut(List.of(7, 6, 8), List.of(2, 1, 2), List.of(2)));
    }

    /** A value that no other node has, and that is not zero. */
    public static double label(int[] node) {
        return 1
                + IntStream.range(0, node.length)
                        .mapToDouble(axis -> node[axis] * Math.pow(1000, axis))
                        .sum();
    }

    public Mapping mapping() {
        Mapping mapping = Mapping.of(
                IntStream.range(0, cells.size()).mapToObj(Field::coordinate).toArray(Field[]::new));
        for (int axis : periodic) {
            mapping = mapping.withPeriodic(axis);
        }
        return mapping;
    }

    /** The node of the first period that is the same point. */
    public int[] wrapped(int[] node) {
        int[] same = new int[node.length];
        Arrays.setAll(same, axis -> periodic.contains(axis) ? Math.floorMod(node[axis], cells.get(axis)) : node[axis]);
        return same;
    }

    /** Runs a test on as many ranks as there are pieces. */
    public void onEachRank(Consumer<Partition> test) {
        ThreadRanks.run(pieces.stream().reduce(1, (a, b) -> a * b), world -> {
            test.accept(Partition.of(Group.of(world), mapping(), cells, pieces));
            return true;
        });
    }
}
