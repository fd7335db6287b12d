package org.lcbc.engine.cut;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.closure.WallFit;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Workers;
import org.lcbc.engine.model.Memo;
import org.lcbc.engine.model.Side;
import org.lcbc.engine.ranks.Partition;

/** The nodes of one material on one grid, and the points of its walls. Places are those of the canvas's grid. Thread-safe. */
public final class CutRegion {
    public final CutGrid cut;
    public final Canvas canvas;
    public final int material;

    /** By the places of their nodes. */
    public final List<WallPoint> points;

    /** Whether the faces of the domain are among its walls. If not, it holds all nodes near them. */
    public final boolean fitsFaces;

    public final WallFit fit;
    public final Workers workers;

    private final Grid grid;

    /** By place: a bit for each direction in which a wall lies before the next node. */
    private final byte[] blocked;

    /** By place: 1 if its cell is clear, -1 if not, and 0 until that is asked. */
    private final byte[] clear;

    /** The place of each point's node. */
    private final int[] places;

    private final Memo memo = new Memo();
    private volatile @Nullable Tiles tiles;

    CutRegion(CutGrid cut, int material, List<WallPoint> points, boolean fitsFaces, WallFit fit, Workers workers) {
        this.cut = cut;
        this.material = material;
        this.points = points;
        this.fitsFaces = fitsFaces;
        this.fit = fit;
        this.workers = workers;
        canvas = cut.canvas;
        grid = canvas.grid;
        places = points.stream().mapToInt(WallPoint::place).toArray();
        blocked = new byte[grid.size()];
        clear = new byte[grid.size()];
        points.forEach(
                point -> blocked[point.place()] |= (byte) (1 << point.toward().index()));
    }

    /** What some work on it gives, which is done only once for each key. */
    public <T> T kept(Supplier<T> work, Object... key) {
        return memo.get(work, key);
    }

    /** The normals that the conditions take at some points. */
    public List<double[]> normals(int[] numbers) {
        double[][] all = kept(() -> FacetNormals.of(this), "normals");
        return Arrays.stream(numbers).mapToObj(k -> all[k]).toList();
    }

    /** The same material on the cells of another grid. */
    public CutRegion on(Partition other) {
        return cut.with(IntStream.range(0, grid.dimension())
                        .mapToObj(other::cells)
                        .toList())
                .region(material);
    }

    public Tiles tiles() {
        Tiles known = tiles;
        if (known == null) {
            known = new Tiles(this);
            tiles = known;
        }
        return known;
    }

    /** Whether the node at a place is its own. */
    public boolean holds(int place) {
        return place >= 0 && cut.owners[place] == material;
    }

    /** The same for any indices. Beyond the faces of the domain it has all nodes, unless it {@link #fitsFaces}. */
    public boolean holds(int[] node) {
        for (int axis = 0; axis < node.length; axis++) {
            if (!grid.isPeriodic(axis) && (node[axis] < 0 || node[axis] > grid.cells(axis))) {
                return !fitsFaces;
            }
        }
        return holds(canvas.place(node));
    }

    /** The place of one of its nodes that is far from its walls along the first axis. */
    public int innermost() {
        return kept(this::longestRun, "innermost");
    }

    private int longestRun() {
        int best = 0;
        for (int place = 0, run = 0, longest = 0; place < grid.size(); place++) {
            run = holds(place) ? run + 1 : 0;
            best = run > longest ? place - run / 2 : best;
            longest = Math.max(longest, run);
        }
        return best;
    }

    /** In cells from its walls: the work on those reads and writes no node that is further. */
    public int depth() {
        return (int) Math.ceil(tiles().longestReach()) + 2;
    }

    /** A box of all nodes within some cells of its walls, unless the faces are among those or the box takes in a seam. */
    public Optional<Box> island(int reach) {
        Box box = Box.nodes(grid);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            int along = axis;
            IntSummaryStatistics nodes =
                    Arrays.stream(places).map(place -> grid.node(place, along)).summaryStatistics();
            if (fitsFaces
                    || places.length == 0
                    || (grid.isPeriodic(axis)
                            && (nodes.getMin() < reach || nodes.getMax() > grid.cells(axis) - reach))) {
                return Optional.empty();
            }
            box = box.with(axis, nodes.getMin() - reach, nodes.getMax() + reach);
        }
        return Optional.of(box);
    }

    /** The number of its nodes. */
    public int size() {
        return kept(
                () -> (int) IntStream.range(0, grid.size()).filter(this::holds).count(), "size");
    }

    /** Whether a node has any wall points. */
    public boolean isAtWall(int place) {
        return blocked[place] != 0;
    }

    /** Whether a wall lies between a node and its neighbour toward a face. */
    public boolean isBlocked(int place, Face toward) {
        return (blocked[place] >> toward.index() & 1) == 1;
    }

    /** The place of the neighbour toward a face, if that is its own and no wall lies between; and else -1. */
    public int next(int place, Face toward) {
        if (isBlocked(place, toward)) {
            return -1;
        }
        int axis = toward.axis();
        int next = place + (toward.isHigh() ? 1 : -1) * grid.stride(axis);
        if (grid.isPeriodic(axis)) {
            int i = grid.node(next, axis);
            next += (Math.floorMod(i, grid.cells(axis)) - i) * grid.stride(axis);
        }
        return holds(next) ? next : -1;
    }

    /** Whether a node is its own, and no wall parts it from a neighbour that is too. */
    public boolean isWhole(int place) {
        if (!holds(place)) {
            return false;
        }
        for (int k = 0; blocked[place] != 0 && k < 2 * grid.dimension(); k++) {
            if ((blocked[place] >> k & 1) == 1 && holds(place + (k % 2 == 1 ? 1 : -1) * grid.stride(k / 2))) {
                return false;
            }
        }
        return true;
    }

    /** Whether all nodes of the box that interpolates in a cell are {@link #isWhole whole}. */
    public boolean isClear(int[] cell) {
        int place = grid.index(cell);
        if (clear[place] == 0) {
            Box box = Box.nodes(grid);
            for (int axis = 0, width = 2 * grid.halo() + 2; axis < cell.length; axis++) {
                int first = cell[axis] + 1 - width / 2;
                first = grid.isPeriodic(axis) ? first : Math.max(0, Math.min(first, grid.cells(axis) + 1 - width));
                box = box.with(
                        axis,
                        first,
                        grid.isPeriodic(axis) ? first + width - 1 : Math.min(grid.cells(axis), first + width - 1));
            }
            boolean found = holds(canvas.place(cell))
                    && (tiles().near(canvas.place(cell)) < 0
                            || IntStream.range(0, box.size())
                                    .mapToObj(box::point)
                                    .allMatch(node -> isWhole(canvas.place(node))));
            clear[place] = (byte) (found ? 1 : -1);
        }
        return clear[place] > 0;
    }

    /** The numbers of the points of a node. */
    public IntStream pointsOf(int place) {
        int first = firstPoint(place);
        return IntStream.range(first, first + pointCount(place));
    }

    int pointCount(int place) {
        return Integer.bitCount(blocked[place]);
    }

    int firstPoint(int place) {
        int first = blocked[place] == 0 ? 0 : Arrays.binarySearch(places, place);
        while (first > 0 && places[first - 1] == place) {
            first--;
        }
        return first;
    }

    /** The number of the point that blocks a node toward a face. */
    public int point(int place, Face toward) {
        return firstPoint(place) + Integer.bitCount(blocked[place] & ((1 << toward.index()) - 1));
    }

    /** The numbers of the points that {@link WallPoint#bounds bound} it on a side, in rising order. The array is shared. */
    public int[] pointsOn(Side side) {
        return kept(
                () -> IntStream.range(0, points.size())
                        .filter(k -> points.get(k).bounds().equals(side))
                        .toArray(),
                "points",
                side);
    }

    /** Whether any of its points lies on a side, and not against another material. */
    public boolean touches(Side side) {
        return pointsOn(side).length > 0;
    }

    /**
     * The place of the nearest of its nodes that a point in it can see; or of the nearest at all, if it sees none within a few cells; or
     * else -1.
     */
    public int anchor(double[] at) {
        int[] cell = canvas.cell(at);
        int unseen = -1;
        for (int reach = 0; reach < 8; reach = 2 * reach + 1) {
            Box near = Box.nodes(grid);
            for (int axis = 0; axis < cell.length; axis++) {
                near = near.with(
                        axis, Math.max(0, cell[axis] - reach), Math.min(grid.cells(axis), cell[axis] + 1 + reach));
            }
            List<int[]> nodes = near.points().stream()
                    .filter(this::holds)
                    .sorted(Comparator.comparingDouble(node -> square(canvas.offset(Canvas.point(node), at))))
                    .limit(1L << cell.length)
                    .toList();
            for (int[] node : nodes) {
                if (canvas.line(at, canvas.nudged(node)).crossings().isEmpty()) {
                    return canvas.place(node);
                }
            }
            unseen = unseen >= 0 || nodes.isEmpty() ? unseen : canvas.place(nodes.get(0));
            if (unseen >= 0 && reach > 0) {
                break;
            }
        }
        return unseen;
    }

    /** The same for a point on its wall, given the physical normal that points out of it. */
    public int anchor(double[] at, double[] normal) {
        return anchor(Canvas.moved(at, -1e-4, canvas.indexNormal(normal, at)));
    }

    static double square(double[] x) {
        return Canvas.dot(x, x);
    }
}
