package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.ranks.Partition;

/**
 * Where the nodes of a region stand in the arrays of the ranks. Every rank has the whole region, which names the places of the stated grid in
 * one piece. A ghost beyond a face goes with the node that is nearest to it. Thread-safe.
 */
public final class RegionPlaces {
    public final CutRegion region;
    final Partition partition;

    /** The layout of each rank's arrays. */
    private final Grid[] grids;

    /** By face: the cells that those have beyond the stated domain. */
    private final int[] margins;

    /** Whether the places are the same in both. */
    private final boolean same;

    RegionPlaces(CutRegion region, Partition partition, int[] margins) {
        this.region = region;
        this.partition = partition;
        this.margins = margins;
        grids = new Grid[partition.count()];
        Arrays.setAll(grids, rank -> partition.grid(rank, region.canvas.grid.halo()));
        same = partition.count() == 1 && Arrays.stream(margins).allMatch(cells -> cells == 0);
    }

    /** On pieces of the stated grid. */
    RegionPlaces(CutRegion region, Partition partition) {
        this(region, partition, new int[6]);
    }

    /** The layout of this rank's arrays. */
    Grid grid() {
        return grids[partition.rank()];
    }

    /** The indices of the node at a place, in the arrays. */
    public int[] node(int place) {
        int[] node = region.canvas.node(place);
        Arrays.setAll(node, axis -> node[axis] + margins[2 * axis]);
        return node;
    }

    /** Its {@link Ranks#address address} in the grid arrays of the ranks. */
    public long address(int place) {
        if (same) {
            return place;
        }
        int[] node = node(place);
        int[] nearest = new int[node.length];
        Arrays.setAll(nearest, axis -> Math.max(0, Math.min(partition.cells(axis), node[axis])));
        int rank = partition.rankOf(nearest);
        return Ranks.address(rank, grids[rank].index(node));
    }

    /** Its place in this rank's array; -1 if it is another rank's. */
    public int own(int place) {
        long address = address(place);
        return address >> Integer.SIZE == partition.rank() ? (int) address : -1;
    }

    /** Whether this rank works for a tile where only one must. */
    public boolean hasTile(int tile) {
        return own(region.points.get(region.tiles().centre(tile)).place()) >= 0;
    }

    /** This rank's nodes of the stated grid. */
    public Box ownNodes() {
        return moved(partition.own(), -1).intersection(Box.nodes(region.canvas.grid));
    }

    /** Some nodes of the stated grid, in the indices of the arrays. */
    public Box inArrays(Box box) {
        return moved(box, 1);
    }

    private Box moved(Box box, int sign) {
        Box moved = box;
        for (int axis = 0; axis < box.dimension(); axis++) {
            int by = sign * margins[2 * axis];
            moved = moved.with(axis, box.low(axis) + by, box.high(axis) + by);
        }
        return moved;
    }

    /** The places of the nodes that belong to the domain, in the array of any piece of the grid. */
    BitSet inside(Grid piece) {
        BitSet inside = new BitSet();
        Box nodes = Box.nodes(piece);
        for (int row = 0; row < nodes.rows() && !region.fitsFaces; row++) {
            inside.set(nodes.rowStart(row, piece), nodes.rowStart(row, piece) + nodes.length(0));
        }
        Box stated = moved(nodes, -1).intersection(Box.nodes(region.canvas.grid));
        Box target = moved(stated, 1);
        for (int row = 0; row < stated.rows(); row++) {
            int from = stated.rowStart(row, region.canvas.grid);
            for (int i = 0, to = target.rowStart(row, piece); i < stated.length(0); i++) {
                inside.set(to + i, region.holds(from + i));
            }
        }
        return inside;
    }

    /** Prepares to read some places, which may repeat. All ranks call it together; one alone is not asked for them. */
    public Fetch fetch(Supplier<IntStream> wanted) {
        return new Fetch(
                this,
                partition.count() == 1
                        ? new int[0]
                        : wanted.get()
                                .filter(place -> own(place) < 0)
                                .sorted()
                                .distinct()
                                .toArray());
    }
}
