package org.lcbc.engine.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.cut.Ghosts;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.wall.WallState;

/**
 * One material's view of its unknown's cut walls. A kernel knows nothing of them, and reads each ghost at its place. At a gap that is the
 * wrong value for some taps, which are mended here. Used by one thread at a time.
 */
public final class CutPart {
    /** The weight of a tap from the node at a place in the grid's array. */
    private interface Weights {
        double of(int place, int[] steps);
    }

    /** A redirected tap of this rank, with its places in the grid's array. */
    private record Tap(int place, int[] steps, int read, int ghost) {}

    private final CutWalls walls;
    private final int material;
    private final FittedGhosts fitted;
    private final Geometry geometry;
    private final int offset;
    private final List<Tap> taps;

    /** By order of derivative, the centred weights. */
    private final double[][] lines;

    /** By place in the grid's array: the number of its ghost, and the redirected taps of its node. Made on first use. */
    private final Map<Integer, Integer> ghosts = new HashMap<>();

    private final Map<Integer, List<Tap>> tapsOfNodes = new HashMap<>();

    CutPart(CutWalls walls, int material) {
        this.walls = walls;
        this.material = material;
        fitted = walls.fits.ghosts.get(material);
        geometry = walls.segments.get(material).geometry();
        offset = walls.segments.get(material).offset();
        taps = fitted.ghosts.redirected.stream().flatMap(this::ifOwn).toList();
        lines = IntStream.range(0, 3)
                .mapToObj(order -> Lagrange.centred(order, geometry.grid().halo()))
                .toArray(double[][]::new);
    }

    private Stream<Tap> ifOwn(Ghosts.Tap tap) {
        int place = geometry.places().own(tap.place());
        int shift = IntStream.range(0, tap.steps().length)
                .map(axis -> tap.steps()[axis] * geometry.grid().stride(axis))
                .sum();
        return place < 0 ? Stream.empty() : Stream.of(new Tap(place, tap.steps(), place + shift, tap.ghost()));
    }

    /** Whether any rank has taps to mend. */
    public boolean hasGaps() {
        return !fitted.ghosts.redirected.isEmpty();
    }

    private double weight(Symbol derivative, int[] steps) {
        int p = geometry.grid().halo();
        double weight = 1;
        for (int axis = 0; axis < steps.length; axis++) {
            weight *= Math.abs(steps[axis]) > p ? 0 : lines[derivative.order(axis)][steps[axis] + p];
        }
        return weight;
    }

    private double weight(MappedOperator operator, int place, int[] steps) {
        double sum = 0;
        for (int k = 0; k < steps.length; k++) {
            sum += operator.first(k).at(place) * weight(Symbol.unknown(k), steps);
            for (int l = 0; l <= k; l++) {
                sum += (k == l ? 1 : 2) * operator.second(k, l).at(place) * weight(Symbol.unknown(k, l), steps);
            }
        }
        return sum;
    }

    private void mend(double[] u, double[] values, Weights weights, double scale, double[] out, int start) {
        for (Tap tap : taps) {
            int place = tap.place();
            out[start + place] +=
                    scale * weights.of(place, tap.steps()) * (values[tap.ghost()] - u[offset + tap.read()]);
        }
    }

    /** Completes what a kernel made of scale Q u, for a filled state. */
    public void mend(WallState state, MappedOperator operator, double scale, double[] out) {
        mend(
                state.arrays.u(),
                walls.spares(material, state),
                (place, steps) -> weight(operator, place, steps),
                scale,
                out,
                offset);
    }

    /** Adds to a state what Q makes of the ghosts that some right sides alone would give. It leaves them in an array of zeros. */
    public void addResponse(
            Jumps jumps, double[] zero, Consumer<double[]> addCentred, MappedOperator operator, double[] out) {
        double[] values = fitted.values(fitted.all, zero, walls.offsets, Moment.NONE, jumps.sides);
        fitted.store(values, zero, offset);
        addCentred.accept(zero);
        mend(zero, values, (place, steps) -> weight(operator, place, steps), 1, out, offset);
    }

    /** Completes a grid array of one centred derivative of a filled state. */
    public void mend(WallState state, Symbol derivative, double[] out) {
        mend(state.arrays.u(), walls.spares(material, state), (place, steps) -> weight(derivative, steps), 1, out, 0);
    }

    /** The same for {@link Kernel#dissipate}, given all ghosts of the change. */
    public void mendDissipation(double[] change, double[] values, MappedOperator operator, double scale, double[] u) {
        int half = geometry.grid().halo() + 1;
        Weights weights = (place, steps) -> {
            int[] axes = IntStream.range(0, steps.length)
                    .filter(axis -> steps[axis] != 0)
                    .toArray();
            int k = Math.abs(steps[axes[0]]);
            return axes.length > 1
                    ? 0
                    : Math.sqrt(operator.second(axes[0], axes[0]).at(place))
                            * (k % 2 == 0 ? 1 : -1)
                            * Lagrange.factorial(2 * half)
                            / (Lagrange.factorial(half + k) * Lagrange.factorial(half - k));
        };
        mend(change, values, weights, -scale, u, offset);
    }

    /** Whether a node of the grid's array lies beyond a cut wall. */
    public boolean isBeyond(int[] node) {
        Grid grid = geometry.grid();
        for (int axis = 0; axis < node.length; axis++) {
            if (node[axis] < 0 || node[axis] > grid.cells(axis)) {
                return geometry.region().orElseThrow().fitsFaces;
            }
        }
        return !geometry.holds(node);
    }

    /** Of a linearisation: if a place of the grid's array is a ghost, gives the places of a state that it is set from. */
    public void visitGhost(int place, double factor, Kernel.Entries entries) {
        if (ghosts.isEmpty()) {
            IntStream.range(0, fitted.places.length).forEach(k -> ghosts.put(fitted.places[k], k));
        }
        Integer ghost = ghosts.get(place);
        if (ghost != null) {
            walls.visit(material, ghost, factor, entries);
        }
    }

    /** Of a linearisation: gives what mending adds to the row of Q at a node. */
    public void visitMending(int place, MappedOperator operator, double factor, Kernel.Entries entries) {
        visitMending(place, (at, steps) -> factor * weight(operator, at, steps), entries);
    }

    /** The same for the row of one derivative. */
    public void visitMending(int place, Symbol derivative, double factor, Kernel.Entries entries) {
        visitMending(place, (at, steps) -> factor * weight(derivative, steps), entries);
    }

    private void visitMending(int place, Weights weights, Kernel.Entries entries) {
        if (tapsOfNodes.isEmpty()) {
            taps.forEach(tap -> tapsOfNodes
                    .computeIfAbsent(tap.place(), any -> new ArrayList<>())
                    .add(tap));
        }
        for (Tap tap : tapsOfNodes.getOrDefault(place, List.of())) {
            double weight = weights.of(place, tap.steps());
            if (weight != 0) {
                entries.add(offset + tap.read(), -weight);
                walls.visit(material, tap.ghost(), weight, entries);
            }
        }
    }

    /** What a scheme of second order makes of its walls. */
    public CoarseWalls coarse() {
        return new CoarseWalls(walls, material);
    }
}
