package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.closure.WallFit;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;

/** One unknown of a {@link StoredState}, its velocity or its error, as a function of position. */
public final class StoredField implements Field.SpaceTimeFunction {
    /** Of the domain's size. A stored grid gives its curved walls only to the order of the scheme. */
    static final double SLACK = 5e-4;

    /** The search for a point ends with one from the nearest of so many along each axis. No grid has nodes midway between them. */
    private static final double STARTS = 1e5 * Math.PI;

    /** A grid of twice the cells is made up to so many nodes. Beside the error of a larger one, that of interpolation is slight. */
    private static final long MOST_REFINED = 2_000_000;

    /** As on the estimate at the nodes. */
    private static final double SAFETY = 1.5;

    public final StoredState state;
    public final int unknown;

    /** 0 for the unknown and 1 for its velocity. */
    public final int derivative;

    /** The name of the block whose side it takes on an interface. */
    public final String block;

    /** The grid of each block, and its grid array there. */
    public final List<Geometry> geometries;

    public final List<double[]> arrays;

    /**
     * What a problem brings to the reading of it.
     *
     * @param hasShapes whether it asks for points outside its own domain, which then read as NaN
     */
    public record Use(boolean hasShapes, Optional<WallFit> fit) {
        static final Use PLAIN = new Use(false, Optional.empty());

        WallFit requireFit() {
            return fit.orElseThrow(() -> new InputException(
                    "Results with shapes are read by the fit of lcbc-face. Put that on the module path."));
        }

        /** That of a solution's own problem. */
        public static Use of(Model model) {
            return model.drawing().isPresent() ? new Use(true, Optional.of(model.fit())) : PLAIN;
        }
    }

    private final Use use;

    /** By block, if the state has shapes. */
    private final List<HeldNodes> held;

    private final ThreadLocal<Cursor> cursors;

    /** The grids of an error estimate share a mapping, and so an overlay. */
    private final Map<Mapping, Overlay> overlays = new WeakHashMap<>();

    StoredField(StoredState state, int unknown, int derivative, String block, Use use) {
        this(
                state,
                unknown,
                derivative,
                block,
                use,
                state.geometries(),
                own(derivative == 0 ? state.values() : state.velocities(), state, unknown));
    }

    private StoredField(
            StoredState state,
            int unknown,
            int derivative,
            String block,
            Use use,
            List<Geometry> geometries,
            List<double[]> arrays) {
        this.use = use;
        held = arrays.stream().flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)
                ? List.of()
                : IntStream.range(0, arrays.size())
                        .mapToObj(k -> new HeldNodes(geometries.get(k).grid(), arrays.get(k), use.requireFit()))
                        .toList();
        this.state = state;
        this.arrays = arrays;
        this.unknown = unknown;
        this.derivative = derivative;
        this.block = block;
        this.geometries = geometries;
        int preferred = state.blocks().indexOf(block);
        cursors = ThreadLocal.withInitial(() -> new Cursor(geometries, preferred));
    }

    /** The one that a field consists of, if any. */
    public static Optional<StoredField> of(Field field) {
        return Symbolic.function(field).filter(StoredField.class::isInstance).map(StoredField.class::cast);
    }

    /** Those that a part's unknown and its velocity start from. */
    public static Stream<StoredField> startsOf(Part part) {
        return part.initial().stream().flatMap(field -> of(field).stream());
    }

    public Field field() {
        return Symbolic.atTime(Field.of(this), 0);
    }

    /** Of the arrays of all parts, those of one unknown. */
    private static List<double[]> own(List<double[]> all, StoredState state, int unknown) {
        return IntStream.range(0, all.size())
                .filter(part -> part % state.unknowns().size() == unknown)
                .mapToObj(all::get)
                .toList();
    }

    /** Whether it is an unknown of the state itself. */
    public boolean isUnknown() {
        return arrays.get(0) == state.values().get(unknown);
    }

    /** A multiple of it, which takes the side of some block. */
    public StoredField times(double factor, String side) {
        return new StoredField(
                state,
                unknown,
                derivative,
                side,
                use,
                geometries,
                arrays.stream()
                        .map(array -> Arrays.stream(array)
                                .map(value -> factor * value)
                                .toArray())
                        .toList());
    }

    /** Its estimated error at the stored nodes, if the place of that is known. */
    public Optional<StoredField> nodalError() {
        StoredError error = state.error().get();
        return Optional.of(own(derivative == 0 ? error.values() : error.velocities(), state, unknown))
                .filter(found -> !found.isEmpty())
                .map(found -> new StoredField(state, unknown, derivative, block, use, geometries, found));
    }

    /** The error of its interpolation, which polynomials through two more nodes show on a grid of twice the cells. */
    public Optional<StoredField> interpolationError() {
        if (state.error().get().equals(StoredError.NONE)
                || !held.isEmpty()
                || geometries.stream()
                                .mapToLong(each -> each.partition().points() << each.dimension())
                                .sum()
                        > MOST_REFINED) {
            return Optional.empty();
        }
        List<Geometry> finer = new ArrayList<>();
        List<double[]> errors = new ArrayList<>();
        for (int k = 0; k < geometries.size(); k++) {
            Geometry stored = geometries.get(k);
            int order = 2 * stored.grid().halo();
            Geometry fine = Geometry.of(
                    stored.mapping(),
                    stored.partition().withCells(axis -> 2 * stored.grid().cells(axis)),
                    order,
                    1,
                    stored.workers());
            NodalValues values = NodalValues.of(stored, arrays.get(k));
            double[] used = values.on(fine.partition(), order + 2).values();
            double[] better = values.on(fine.partition(), order + 4).values();
            Arrays.setAll(used, i -> SAFETY * (used[i] - better[i]));
            finer.add(fine);
            errors.add(NodalValues.withGhosts(fine.grid(), used));
        }
        return Optional.of(new StoredField(state, unknown, derivative, block, use, finer, errors));
    }

    synchronized Overlay overlay(Mapping mapping, Supplier<Overlay> maker) {
        return overlays.computeIfAbsent(mapping, any -> maker.get());
    }

    @Override
    public double at(double[] x, double t) {
        Cursor cursor = cursors.get();
        double[] point = Arrays.copyOf(x, geometries.get(0).dimension());
        Probe probe = cursor.find(point);
        double value = probe == null ? Double.NaN : probe.read(arrays.get(probe.block));
        if (probe != null && Double.isNaN(value)) {
            value = nearWalls(cursor.units[probe.block], cursor.preferred);
        }
        if (Double.isNaN(value) && !use.hasShapes) {
            throw outside(point);
        }
        return value;
    }

    /** All materials have one grid. The preferred one serves as far as it reaches, and else the nearest. */
    private double nearWalls(double[] unit, int preferred) {
        double[] distances =
                held.stream().mapToDouble(each -> each.distance(unit)).toArray();
        return IntStream.range(0, distances.length)
                .filter(k -> distances[k] <= HeldNodes.REACH)
                .boxed()
                .min(Comparator.comparingDouble(k -> k == preferred ? -1 : distances[k]))
                .map(k -> held.get(k).at(unit))
                .orElse(Double.NaN);
    }

    /** Whether either the state or the problem that reads it has shapes. It is then only sampled. */
    public boolean isCut() {
        return use.hasShapes || !held.isEmpty();
    }

    public static InputException outside(double[] x) {
        return new InputException("The earlier solution is asked for at " + Figures.point(x)
                + ", which is outside its domain. Keep the new domain, and the layer of any open face, within it.");
    }

    static double[] rounded(double[] unit) {
        return Arrays.stream(unit).map(r -> Math.rint(r * STARTS) / STARTS).toArray();
    }

    /** Finds one point after another. Each is most likely near the last. */
    private static final class Cursor {
        private final List<Locator> locators;
        private final double[][] units;
        private final int preferred;
        private int last;

        Cursor(List<Geometry> blocks, int preferred) {
            this.preferred = preferred;
            locators = IntStream.range(0, blocks.size())
                    .mapToObj(k -> new Locator(blocks.get(k), k))
                    .toList();
            units = new double[blocks.size()][4];
            Arrays.stream(units).forEach(unit -> Arrays.fill(unit, 0, 3, 0.5));
        }

        @Nullable
        Probe find(double[] x) {
            int[] order = IntStream.concat(IntStream.of(preferred, last), IntStream.range(0, units.length))
                    .filter(k -> k >= 0)
                    .distinct()
                    .toArray();
            Probe best = null;
            for (int turn = 0; turn < 2 * order.length && (best == null || !best.isInside()); turn++) {
                int k = order[turn % order.length];
                Probe found = (turn < order.length
                                ? locators.get(k).near(x, units[k])
                                : locators.get(k).probe(x, units[k], SLACK))
                        .orElse(null);
                best = found != null && (best == null || found.miss < best.miss) ? found : best;
            }
            if (best == null) {
                return null;
            }
            last = best.block;
            // The last bits must not depend on the point before, which differs with the threads and the ranks.
            return locators.get(last).near(x, rounded(units[last])).orElse(best);
        }
    }
}
