package org.lcbc.engine.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;

/**
 * The values beyond a region's walls that its centred differences read, each from the polynomial of a tile. Most stand at their own places
 * in the grid's array. At a gap a place has a value for each side, or is a node of the region. There the further ghosts are spare, and the
 * taps that should read them are redirected. Immutable.
 */
public final class Ghosts {
    /** Walls whose normals have a cosine below this lie on two sides of a gap. */
    private static final double OPPOSED = -0.3;

    /**
     * One value.
     *
     * @param offset from the centre of its tile
     * @param place in the grid's array; -1 if it is spare
     */
    public record Ghost(int tile, double[] offset, int place) {}

    /** From the node at a place, the tap of some steps reads another place, and should read a ghost. */
    public record Tap(int place, int[] steps, int read, int ghost) {}

    /** A tap that leaves the region at a wall point. Its target has an offset from that. */
    private record Exit(int place, int[] steps, int point, int target, double[] offset) {}

    public final List<Ghost> all = new ArrayList<>();
    public final List<Tap> redirected = new ArrayList<>();

    private final CutRegion region;
    private final Canvas canvas;
    private final Tiles tiles;

    /** By place: the exit that is nearest to it, whose tile gives its value. */
    private final Map<Integer, Exit> nearest = new HashMap<>();

    private Ghosts(CutRegion region, int reach, boolean mixed) {
        this.region = region;
        canvas = region.canvas;
        tiles = region.tiles();
        List<Exit> exits = new ArrayList<>();
        for (int point = 0; point < region.points.size(); point++) {
            alongLine(point, reach, exits);
        }
        claim(exits);
        for (int place = 0; mixed && place < canvas.grid.size(); place++) {
            if (tiles.near(place) >= 0) {
                acrossLines(place, exits);
            }
        }
        claim(exits);
        BitSet made = new BitSet();
        Map<List<Long>, Integer> spare = new HashMap<>();
        for (Exit exit : exits) {
            if (!serves(exit.point, exit.target)) {
                Ghost ghost = ghost(exit, -1);
                List<Long> key = List.of(
                        (long) ghost.tile,
                        Math.round(8 * ghost.offset[0] + 0.3),
                        Math.round(8 * ghost.offset[1] + 0.3),
                        Math.round(8 * ghost.offset[2] + 0.3));
                if (spare.putIfAbsent(key, all.size()) == null) {
                    all.add(ghost);
                }
                redirected.add(new Tap(exit.place, exit.steps, exit.target, spare.getOrDefault(key, -1)));
            } else if (!made.get(exit.target)) {
                made.set(exit.target);
                all.add(ghost(nearest.getOrDefault(exit.target, exit), exit.target));
            }
        }
    }

    /** For differences that reach so many nodes along each axis, and perhaps as far as the halo along two at once. */
    public static Ghosts of(CutRegion region, int reach, boolean mixed) {
        return region.kept(() -> new Ghosts(region, reach, mixed), "ghosts", reach, mixed);
    }

    /** Those of the scheme's own differences along the axes, which any other set holds too. */
    public static Ghosts of(CutRegion region) {
        return of(region, region.canvas.grid.halo(), false);
    }

    /** Whether the value at a place is the one for what lies beyond a wall point. */
    boolean serves(int point, int place) {
        Exit owner = nearest.get(place);
        return owner != null
                && Canvas.dot(
                                region.points.get(point).normal(),
                                region.points.get(owner.point).normal())
                        > OPPOSED
                && tiles.sees(tiles.of(owner.point), point)
                && agree(tiles.of(owner.point), tiles.of(point));
    }

    /** Whether a difference may read ghosts of both tiles. Those of a cramped one have large weights, which cancel only among themselves. */
    private boolean agree(int tile, int other) {
        return tile == other || !(tiles.isCramped(tile) || tiles.isCramped(other));
    }

    private Ghost ghost(Exit exit, int place) {
        int tile = tiles.of(exit.point);
        return new Ghost(
                tile,
                Canvas.moved(canvas.offset(region.points.get(exit.point).at(), tiles.origin(tile)), 1, exit.offset),
                place);
    }

    /** A place that an earlier call has given away stays so. */
    private void claim(List<Exit> exits) {
        Map<Integer, Exit> claims = new HashMap<>();
        for (Exit exit : exits) {
            if (!region.holds(exit.target)) {
                claims.merge(
                        exit.target,
                        exit,
                        (a, b) -> CutRegion.square(b.offset) < CutRegion.square(a.offset) - 1e-5 ? b : a);
            }
        }
        claims.forEach(nearest::putIfAbsent);
    }

    private void alongLine(int number, int reach, List<Exit> exits) {
        WallPoint point = region.points.get(number);
        Face back = Face.of(point.toward().axis(), !point.toward().isHigh());
        for (int depth = 0, place = point.place();
                depth < reach && place >= 0;
                depth++, place = region.next(place, back)) {
            for (int k = depth + 1; k <= reach; k++) {
                int[] steps = new int[canvas.dimension];
                steps[back.axis()] = k * point.sign();
                add(place, steps, number, exits);
            }
        }
    }

    private void add(int place, int[] steps, int point, List<Exit> exits) {
        int[] node = canvas.node(place);
        double[] offset =
                canvas.offset(Canvas.point(node), region.points.get(point).at());
        for (int axis = 0; axis < node.length; axis++) {
            node[axis] += steps[axis];
            offset[axis] += steps[axis];
        }
        if (canvas.place(node) >= 0) {
            exits.add(new Exit(place, steps, point, canvas.place(node), offset));
        }
    }

    /** A tap along two axes stays in the region if it can take either of them first. */
    private void acrossLines(int place, List<Exit> exits) {
        int p = canvas.grid.halo();
        for (int a = 1; a < canvas.dimension; a++) {
            for (int b = 0; b < a; b++) {
                for (int[] steps : Box.cube(canvas.dimension, 0, 0)
                        .with(a, -p, p)
                        .with(b, -p, p)
                        .points()) {
                    int first = steps[a] * steps[b] == 0 ? -1 : barrier(place, steps, a, b);
                    int second = first < 0 ? -1 : barrier(place, steps, b, a);
                    if (second >= 0) {
                        double[] target = Canvas.moved(Canvas.point(canvas.node(place)), 1, Canvas.point(steps));
                        boolean nearer = CutRegion.square(canvas.offset(
                                        target, region.points.get(first).at()))
                                <= CutRegion.square(canvas.offset(
                                        target, region.points.get(second).at()));
                        add(place, steps, nearer ? first : second, exits);
                    }
                }
            }
        }
    }

    /** The first wall point on the way along one axis and then another, or -1. */
    private int barrier(int start, int[] steps, int... axes) {
        int place = start;
        for (int axis : axes) {
            Face toward = Face.of(axis, steps[axis] > 0);
            for (int k = 0; k < Math.abs(steps[axis]) && place >= 0; k++) {
                if (region.isBlocked(place, toward)) {
                    return region.point(place, toward);
                }
                place = region.next(place, toward);
            }
        }
        return -1;
    }
}
