package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.ranks.Redistribution;

/** Values on this rank's nodes of a block, without ghosts, axis 0 fastest. Those outside any region are zero. */
public record NodalValues(Partition partition, double[] values, Optional<CutRegion> region) {
    /** On a grid without shapes. */
    public NodalValues(Partition partition, double[] values) {
        this(partition, values, Optional.empty());
    }

    /** Other values on the same nodes. */
    public NodalValues with(double[] others) {
        return new NodalValues(partition, others, region);
    }

    /** The numbers of the nodes that belong to the domain. */
    public IntStream held() {
        return region.map(kept -> kept.kept(
                        () -> {
                            Box nodes = partition.own();
                            return IntStream.range(0, nodes.size())
                                    .filter(k -> kept.holds(nodes.rowStart(k / nodes.length(0), kept.canvas.grid)
                                            + k % nodes.length(0)))
                                    .toArray();
                        },
                        "numbers",
                        Boxes.key(partition.own())))
                .map(Arrays::stream)
                .orElseGet(() -> IntStream.range(0, values.length));
    }

    /** Its values for a user, with NaN at the nodes that shapes have taken. */
    public double[] shown() {
        if (region.isEmpty()) {
            return values;
        }
        double[] shown = new double[values.length];
        Arrays.fill(shown, Double.NaN);
        held().forEach(k -> shown[k] = values[k]);
        return shown;
    }

    /** The nodes of a grid array. */
    public static NodalValues of(Geometry geometry, double[] whole) {
        double[] array = geometry.region().isEmpty() ? whole : whole.clone();
        geometry.runs(false, (from, to) -> Arrays.fill(array, from, to, 0));
        Box nodes = geometry.partition().own();
        double[] values = new double[nodes.size()];
        for (int row = 0; row < nodes.rows(); row++) {
            System.arraycopy(
                    array, nodes.rowStart(row, geometry.grid()), values, row * nodes.length(0), nodes.length(0));
        }
        return new NodalValues(
                geometry.partition(),
                values,
                geometry.region().filter(any -> geometry.stated().equals(geometry)));
    }

    /** A new array of these values, laid out by a grid of the same piece. */
    public double[] withGhosts(Grid grid) {
        return withGhosts(grid, values);
    }

    public static double[] withGhosts(Grid grid, double[] values) {
        Box nodes = Box.nodes(grid);
        double[] array = new double[grid.size()];
        for (int row = 0; row < nodes.rows(); row++) {
            System.arraycopy(values, row * nodes.length(0), array, nodes.rowStart(row, grid), nodes.length(0));
        }
        return array;
    }

    /** The values on other nodes, from so many of the nearest nodes along each axis. Those may be cut in another way, or not at all. */
    public NodalValues on(Partition target, int width) {
        if (region.isPresent()) {
            return CutTransfer.of(this, region.get(), target, width);
        }
        if (partition.count() == 1) {
            return new NodalValues(target, interpolate(target, target.own(), partition.own(), values, width));
        }
        Partition alike = partition.withCells(target::cells);
        Box read = read(target, alike.own(), width);
        double[] near = new Redistribution(
                        partition.group(),
                        partition::piece,
                        partition.own(),
                        rank -> wrapped(read(target, alike.piece(rank), width)))
                .apply(values);
        double[] found = interpolate(target, alike.own(), read, near, width);
        // The target may have more pieces or fewer, so its ranks are counted in the whole job.
        int first = partition.group().everyone().rank() - partition.rank();
        return new NodalValues(
                target,
                new Redistribution(
                                partition.group(),
                                alike::piece,
                                alike.own(),
                                rank -> Redistribution.indices(target.piece((first + rank) % target.count())))
                        .apply(found));
    }

    private int used(Partition target, int axis, int width) {
        return target.cells(axis) == partition.cells(axis) ? 1 : Math.min(partition.cells(axis) + 1, width);
    }

    /** The first of the nodes that a node of the target is found from. Around a period it may be below 0. */
    private int first(Partition target, int axis, int node, int width) {
        int n = partition.cells(axis);
        int used = used(target, axis, width);
        int first = Math.min((int) ((long) node * n / target.cells(axis)), n - 1) + 1 - used / 2;
        return used == 1 ? node : partition.isPeriodic(axis) ? first : Math.max(0, Math.min(first, n + 1 - used));
    }

    /** The nodes that some of the target's are found from. */
    private Box read(Partition target, Box some, int width) {
        Box box = some;
        for (int axis = 0; axis < box.dimension(); axis++) {
            if (some.length(axis) > 0) {
                box = box.with(
                        axis,
                        first(target, axis, some.low(axis), width),
                        first(target, axis, some.high(axis), width) + used(target, axis, width) - 1);
            }
        }
        return box;
    }

    private int[][] wrapped(Box box) {
        int[][] indices = Redistribution.indices(box);
        for (int axis = 0; axis < indices.length; axis++) {
            int n = partition.cells(axis);
            indices[axis] = Arrays.stream(indices[axis])
                    .map(i -> i < 0 || i > n ? Math.floorMod(i, n) : i)
                    .toArray();
        }
        return indices;
    }

    /** Given the values on a box, which holds all that is read, or else a whole period. */
    private double[] interpolate(Partition target, Box wanted, Box given, double[] known, int width) {
        double[] current = wanted.size() == 0 ? new double[0] : known;
        int inner = given.size();
        for (int axis = given.dimension() - 1, outer = 1;
                axis >= 0 && wanted.size() > 0;
                outer *= wanted.length(axis--)) {
            inner /= given.length(axis);
            if (partition.cells(axis) != target.cells(axis) || given.length(axis) != wanted.length(axis)) {
                current = along(target, axis, wanted, given, width, current, inner, outer);
            }
        }
        return current;
    }

    private double[] along(
            Partition target, int axis, Box wanted, Box given, int width, double[] from, int inner, int outer) {
        int n = partition.cells(axis);
        int used = used(target, axis, width);
        double[] to = new double[inner * wanted.length(axis) * outer];
        for (int i = 0; i < wanted.length(axis); i++) {
            int first = first(target, axis, wanted.low(axis) + i, width);
            double x = (double) ((long) (wanted.low(axis) + i) * n) / target.cells(axis);
            double[] weights = Lagrange.derivatives(Lagrange.nodes(0, 1, used), x - first)[0];
            for (int j = 0; j < used; j++) {
                int node = first + j - given.low(axis);
                node = node < 0 || node >= given.length(axis) ? Math.floorMod(node, n) : node;
                for (int block = 0; weights[j] != 0 && block < outer; block++) {
                    for (int k = 0,
                                    a = (block * wanted.length(axis) + i) * inner,
                                    b = (block * given.length(axis) + node) * inner;
                            k < inner;
                            k++) {
                        to[a + k] += weights[j] * from[b + k];
                    }
                }
            }
        }
        return to;
    }

    /** The size of the difference from other values on the same nodes. */
    public NodalValues distance(NodalValues other) {
        double[] distances = new double[values.length];
        Arrays.setAll(distances, i -> Math.abs(values[i] - other.values[i]));
        return with(distances);
    }

    /** These values, but on the block's faces the smaller of them and of others on the same nodes. */
    public NodalValues leastOnFaces(NodalValues other) {
        double[] least = values.clone();
        Box own = partition.own();
        for (Face face : Face.all(own.dimension())) {
            int end = face.isHigh() ? partition.cells(face.axis()) : 0;
            if (!partition.isPeriodic(face.axis()) && own.low(face.axis()) <= end && end <= own.high(face.axis())) {
                for (int[] node : own.with(face.axis(), end, end).points()) {
                    int i = own.number(node);
                    least[i] = Math.min(least[i], other.values[i]);
                }
            }
        }
        return with(least);
    }

    public NodalValues times(double factor) {
        return with(Arrays.stream(values).map(value -> factor * value).toArray());
    }

    /** Over all ranks. */
    public Extent extent() {
        Extent extent = new Extent();
        held().forEach(i -> extent.add(values[i], i));
        return extent.renumbered(partition.own(), partition.all()).over(partition.group());
    }
}
