package org.lcbc.engine.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Face;

/** A region's wall points in small groups, each of which shares one local polynomial. Immutable. */
public final class Tiles {
    /** The cells along each side of a tile, by the dimension. In 3D the fits are most of the set-up. */
    private static final int[] WIDTHS = {0, 1, 2, 3};

    /** The volume of half a unit ball, by the dimension. */
    private static final double[] HALF_BALLS = {0, 1, Math.PI / 2, 2 * Math.PI / 3};

    /** In cells beyond the halo: what is near the centre of a tile. */
    private static final int SIGHT = 3;

    /** A little less than the {@link #room} in a right angle. */
    private static final double CRAMPED = 0.47;

    /** Of a fit's usual reach. */
    private static final double FURTHEST = 2;

    private final CutRegion region;

    /** By tile: the number of the wall point at its centre. */
    private final int[] centres;

    /** By wall point: its tile. */
    private final int[] members;

    /** By tile: the rising numbers of the wall points that its centre sees nearby. */
    private final List<int[]> sights = new ArrayList<>();

    /** By tile: how many nodes its centre sees there. */
    private final List<Integer> nodesSeen = new ArrayList<>();

    /** By place: the nearest tile. Made on first use. */
    private volatile int[] nearest = {};

    Tiles(CutRegion region) {
        this.region = region;
        members = new int[region.points.size()];
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        for (int k = 0; k < members.length; k++) {
            groups.computeIfAbsent(key(region.points.get(k)), any -> new ArrayList<>())
                    .add(k);
        }
        IntStream.Builder found = IntStream.builder();
        int count = 0;
        for (List<Integer> group : groups.values()) {
            for (; !group.isEmpty(); count++) {
                int centre = middle(group);
                WallPoint point = region.points.get(centre);
                View view = View.of(region, point.place(), point.at(), region.canvas.grid.halo() + SIGHT);
                nodesSeen.add(view.nodes().size());
                int[] seen = view.points().stream()
                        .mapToInt(View.Seen::number)
                        .sorted()
                        .toArray();
                sights.add(seen);
                for (int k : group) {
                    members[k] = count;
                }
                group.removeIf(k -> k == centre || Arrays.binarySearch(seen, k) >= 0);
                found.add(centre);
            }
        }
        centres = found.build().toArray();
    }

    /** Points share a tile if they face the same way, and lie in one box, which is twice as deep as it is wide. */
    private List<Object> key(WallPoint point) {
        Canvas canvas = region.canvas;
        double[] normal = canvas.indexNormal(point.normal(), point.at());
        int across = 0;
        for (int axis = 1; axis < canvas.dimension; axis++) {
            across = Math.abs(normal[axis]) > 1.001 * Math.abs(normal[across]) ? axis : across;
        }
        List<Object> key = new ArrayList<>(List.of(Face.of(across, normal[across] > 0), point.beyond()));
        for (int axis = 0; axis < canvas.dimension; axis++) {
            key.add((int) Math.floor((point.at()[axis] + 0.5) / (WIDTHS[canvas.dimension] * (axis == across ? 3 : 1))));
        }
        return key;
    }

    private int middle(List<Integer> group) {
        double[] mean = new double[3];
        for (int k : group) {
            mean = Canvas.moved(mean, 1.0 / group.size(), region.points.get(k).at());
        }
        double[] centre = mean;
        return Collections.min(
                group,
                Comparator.comparingDouble(k -> Math.rint(1e4
                        * CutRegion.square(
                                region.canvas.offset(region.points.get(k).at(), centre)))));
    }

    public int count() {
        return centres.length;
    }

    /** That of a wall point, by its number. */
    public int of(int point) {
        return members[point];
    }

    /** The number of the wall point at the centre of a tile. */
    public int centre(int tile) {
        return centres[tile];
    }

    /** The index coordinates of that. */
    public double[] origin(int tile) {
        return region.points.get(centres[tile]).at();
    }

    /** What the centre of a tile sees within some cells. */
    public View view(int tile, double reach) {
        WallPoint centre = region.points.get(centres[tile]);
        return View.of(region, centre.place(), centre.at(), reach);
    }

    /** The number of nodes that the centre of a tile sees nearby. */
    int sight(int tile) {
        return nodesSeen.get(tile);
    }

    /** The same as a share of those beside a flat wall. */
    public double room(int tile) {
        return sight(tile) / halfBall(region.canvas.grid.halo() + SIGHT);
    }

    /** Whether it lies at a sharp tip or in a thin plate. */
    boolean isCramped(int tile) {
        return region.canvas.dimension > 1 && room(tile) < CRAMPED;
    }

    private double halfBall(double radius) {
        return Math.pow(radius, region.canvas.dimension) * HALF_BALLS[region.canvas.dimension];
    }

    /** In cells, how far the fit of a tile's ghosts looks. Where it is cramped it looks further, until it has as many nodes as it would beside a flat wall. */
    public double reach(int tile) {
        double reach = usualReach();
        while (isCramped(tile)
                && reach + 1 <= FURTHEST * usualReach()
                && view(tile, reach).nodes().size() < halfBall(usualReach())) {
            reach++;
        }
        return reach;
    }

    /** No tile's {@link #reach} is longer. */
    double longestReach() {
        return usualReach() * (IntStream.range(0, count()).anyMatch(this::isCramped) ? FURTHEST : 1);
    }

    /** A ball has more nodes to spare than a disc. */
    private double usualReach() {
        return 2 * region.canvas.grid.halo() + (region.canvas.dimension == 3 ? 1.3 : 2);
    }

    /** Whether a wall point lies near the centre of a tile, and on its side of any gap. */
    boolean sees(int tile, int point) {
        return Arrays.binarySearch(sights.get(tile), point) >= 0;
    }

    /** The tile of the nearest wall, for the node at a place; -1 if no wall is within the reach of an interpolation. */
    public int near(int place) {
        int[] known = nearest;
        if (known.length == 0) {
            known = spread();
            nearest = known;
        }
        return known[place];
    }

    /** The same for any node of the region. One that no tile reaches, as beyond a wall that no line meets, takes a search of them all. */
    public int serving(int place) {
        return near(place) >= 0
                ? near(place)
                : IntStream.range(0, count())
                        .boxed()
                        .min(Comparator.comparingDouble(tile -> distance(place, tile)))
                        .orElse(-1);
    }

    /** Hands each tile on from node to node, for as long as it is the nearest. */
    private int[] spread() {
        Canvas canvas = region.canvas;
        int[] tiles = new int[canvas.grid.size()];
        Arrays.fill(tiles, -1);
        IntStream.Builder reached = IntStream.builder();
        for (int k = 0; k < members.length; k++) {
            offer(tiles, region.points.get(k).place(), members[k], reached);
        }
        for (int round = 0; round < (canvas.grid.halo() + 2) * canvas.dimension; round++) {
            int[] front = reached.build().distinct().toArray();
            reached = IntStream.builder();
            for (int place : front) {
                for (Face toward : Face.all(canvas.dimension)) {
                    offer(tiles, region.next(place, toward), tiles[place], reached);
                }
            }
        }
        return tiles;
    }

    private void offer(int[] tiles, int place, int tile, IntStream.Builder reached) {
        if (place >= 0
                && tiles[place] != tile
                && (tiles[place] < 0 || distance(place, tile) < distance(place, tiles[place]))) {
            tiles[place] = tile;
            reached.add(place);
        }
    }

    private double distance(int place, int tile) {
        return CutRegion.square(region.canvas.offset(Canvas.point(region.canvas.node(place)), origin(tile)));
    }
}
