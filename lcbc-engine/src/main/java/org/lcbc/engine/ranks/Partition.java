package org.lcbc.engine.ranks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;

/** The nodes of one block, cut by planes into a piece for each rank of a group. The ranks count along axis 0 fastest. */
public final class Partition implements Ranks {
    private final Group group;

    /** By axis: the first node of each piece, and then the number of nodes. */
    private final int[][] starts;

    private final boolean[] periodic;
    private final Box own;

    private Partition(Group group, int[][] starts, boolean[] periodic) {
        this.group = group;
        this.starts = starts;
        this.periodic = periodic;
        own = piece(group.rank());
    }

    /** One piece. */
    public static Partition whole(Mapping mapping, List<Integer> cells) {
        return of(Group.ALONE, mapping, cells, Collections.nCopies(cells.size(), 1));
    }

    /** So many even pieces along each axis. */
    public static Partition of(Group group, Mapping mapping, List<Integer> cells, List<Integer> counts) {
        boolean[] periodic = new boolean[cells.size()];
        IntStream.range(0, periodic.length).forEach(axis -> periodic[axis] = mapping.isPeriodic(axis));
        return new Partition(group, even(cells::get, counts::get, periodic.length), periodic);
    }

    private static int[][] even(IntUnaryOperator cells, IntUnaryOperator counts, int dimension) {
        int[][] starts = new int[dimension][];
        Arrays.setAll(
                starts,
                axis -> IntStream.rangeClosed(0, counts.applyAsInt(axis))
                        .map(k -> (int) ((cells.applyAsInt(axis) + 1L) * k / counts.applyAsInt(axis)))
                        .toArray());
        return starts;
    }

    /** Other cells along each axis, cut as often. A piece may be empty. */
    public Partition withCells(IntUnaryOperator cells) {
        return new Partition(group, even(cells, this::pieces, dimension()), periodic);
    }

    /** The same cuts, with more cells beyond some faces, by their index. */
    public Partition extended(int[] margins) {
        int[][] wider = new int[dimension()][];
        Arrays.setAll(
                wider,
                axis -> IntStream.rangeClosed(0, pieces(axis))
                        .map(k -> starts[axis][k]
                                + (k > 0 ? margins[2 * axis] : 0)
                                + (k == pieces(axis) ? margins[2 * axis + 1] : 0))
                        .toArray());
        return new Partition(group, wider, periodic);
    }

    /** The same, with the ends of no axis joined. */
    public Partition withoutSeams() {
        return new Partition(group, starts, new boolean[dimension()]);
    }

    public Group group() {
        return group;
    }

    public int dimension() {
        return starts.length;
    }

    public int cells(int axis) {
        return starts[axis][pieces(axis)] - 1;
    }

    public boolean isPeriodic(int axis) {
        return periodic[axis];
    }

    /** How many there are along an axis. */
    public int pieces(int axis) {
        return starts[axis].length - 1;
    }

    /** The number of nodes of all ranks. */
    public long points() {
        return Boxes.size(all());
    }

    /** The nodes of all ranks. They may be too many to be numbered by a box. */
    public Box all() {
        return new Box(
                new int[dimension()],
                IntStream.range(0, dimension()).map(this::cells).toArray());
    }

    /** The nodes of this rank. */
    public Box own() {
        return own;
    }

    public Box piece(int rank) {
        Box box = all();
        for (int axis = 0, rest = rank; axis < dimension(); rest /= pieces(axis++)) {
            int k = rest % pieces(axis);
            box = box.with(axis, starts[axis][k], starts[axis][k + 1] - 1);
        }
        return box;
    }

    /** The rank that holds a node. */
    public int rankOf(int[] node) {
        int rank = 0;
        for (int axis = dimension() - 1; axis >= 0; axis--) {
            int k = Arrays.binarySearch(starts[axis], node[axis]);
            rank = rank * pieces(axis) + (k < 0 ? -k - 2 : k);
        }
        return rank;
    }

    /** The layout of a rank's arrays. */
    public Grid grid(int rank, int halo) {
        Box box = piece(rank);
        Grid grid = Grid.piece(
                IntStream.range(0, dimension()).map(this::cells).toArray(),
                halo,
                IntStream.range(0, dimension()).map(box::low).toArray(),
                IntStream.range(0, dimension()).map(box::high).toArray());
        for (int axis = 0; axis < dimension(); axis++) {
            grid = periodic[axis] ? grid.withPeriodic(axis) : grid;
        }
        return grid;
    }

    /** The indices of all places in a grid's array. */
    public static Box places(Grid grid) {
        return new Box(
                IntStream.range(0, grid.dimension())
                        .map(axis -> grid.node(0, axis))
                        .toArray(),
                IntStream.range(0, grid.dimension())
                        .map(axis -> grid.node(grid.size() - 1, axis))
                        .toArray());
    }

    /** On every rank, the values at all nodes of a small box, given those at its nodes in this piece. */
    public double[] assemble(Box box, double[] values) {
        if (count() == 1) {
            return values;
        }
        double[] all = new double[box.size()];
        Box part = box.intersection(own);
        for (int first = 0; first < part.size(); first += part.length(0)) {
            System.arraycopy(values, first, all, box.number(part.point(first)), part.length(0));
        }
        merge(all);
        return all;
    }

    @Override
    public int count() {
        return group.size();
    }

    @Override
    public int rank() {
        return group.rank();
    }

    @Override
    public void merge(double[] values) {
        group.merge(values);
    }

    @Override
    public UnaryOperator<double[]> reader(long[] addresses) {
        return count() == 1 ? ONE.reader(addresses) : new RemoteReader(group, addresses);
    }

    @Override
    public void exchange(Grid grid, double[] array) {
        exchange(grid, array, 0, grid.halo(), () -> false);
    }

    /** Fills so many layers beyond each cut of a grid array that starts at an offset, and does other work while it waits. The last node of a periodic axis is filled too. */
    public void exchange(Grid grid, double[] array, int offset, int depth, BooleanSupplier meanwhile) {
        exchange(grid, array, offset, depth, meanwhile, List::of);
    }

    /** The same, but it may leave out what lies more than some nodes away from the faces of the block. */
    public void exchangeNearFaces(
            Grid grid, double[] array, int offset, int depth, int nodes, BooleanSupplier meanwhile) {
        int last = dimension() - 1;
        int width = grid.halo() + nodes;
        boolean slabs = IntStream.range(0, last).allMatch(axis -> pieces(axis) == 1 && cells(axis) > 4 * width);
        exchange(
                grid,
                array,
                offset,
                depth,
                meanwhile,
                !slabs
                        ? List::of
                        : whole -> {
                            List<Communicator.Message> strips = new ArrayList<>();
                            for (int axis = 0; axis < last; axis++) {
                                int length = width * grid.stride(axis);
                                int stride = grid.stride(axis + 1);
                                for (int start : periodic[axis] ? new int[0] : new int[] {0, stride - length}) {
                                    strips.add(new Communicator.Message(
                                            whole.peer(),
                                            array,
                                            whole.offset() + start,
                                            length,
                                            whole.size() / stride,
                                            stride));
                                }
                            }
                            return strips;
                        });
    }

    private void exchange(
            Grid grid,
            double[] array,
            int offset,
            int depth,
            BooleanSupplier meanwhile,
            Function<Communicator.Message, List<Communicator.Message>> parts) {
        for (int axis = 0, apart = 1; axis < dimension(); apart *= pieces(axis++)) {
            int count = pieces(axis);
            if (count == 1) {
                continue;
            }
            int k = rank() / apart % count;
            int below = rank() + ((k + count - 1) % count - k) * apart;
            int above = rank() + ((k + 1) % count - k) * apart;
            int first = grid.first(axis);
            int end = grid.last(axis) + (periodic[axis] && k == count - 1 ? 0 : 1);
            List<Communicator.Message> sent = new ArrayList<>();
            List<Communicator.Message> received = new ArrayList<>();
            // Two ranks of a ring are neighbours on both sides, so what goes up is both sent and received first.
            if (periodic[axis] || k < count - 1) {
                sent.addAll(parts.apply(layers(above, grid, array, offset, axis, end - depth, depth)));
                received.addAll(
                        parts.apply(layers(above, grid, array, offset, axis, end, depth + (k == count - 1 ? 1 : 0))));
            }
            if (periodic[axis] || k > 0) {
                sent.addAll(parts.apply(layers(below, grid, array, offset, axis, first, depth + (k == 0 ? 1 : 0))));
                received.addAll(0, parts.apply(layers(below, grid, array, offset, axis, first - depth, depth)));
            }
            group.exchange(sent, received, meanwhile);
        }
    }

    private static Communicator.Message layers(
            int peer, Grid grid, double[] array, int offset, int axis, int from, int count) {
        return new Communicator.Message(
                peer,
                array,
                offset + (from - grid.node(0, axis)) * grid.stride(axis),
                count * grid.stride(axis),
                grid.size() / grid.stride(axis + 1),
                grid.stride(axis + 1));
    }
}
