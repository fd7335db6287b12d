package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.PointReader;
import org.lcbc.engine.cut.WallPoint;
import org.lcbc.engine.cut.WallReader;
import org.lcbc.engine.model.Side;

/** Points on a wall that the fit closes, at which known fields are sampled, the normal included, and the unknowns are read. */
public final class CutPoints implements SamplePoints {
    /** Before the name of an unknown, it stands for that on the other side of an interface. */
    public static final String BEYOND = ">";

    public final Geometry geometry;

    /** Their index coordinates on the stated grid, and their outward normals. */
    public final List<double[]> points;

    private final List<double[]> normals;

    /** That of the material on the other side of an interface; on a wall, its own. */
    private final Geometry beyond;

    private final CutReader own;
    private final Supplier<WallReader> along;
    private final Map<Symbol, WallReader> slopes = new HashMap<>();
    private @Nullable CutReader other;
    private @Nullable WallReader onWall;

    public CutPoints(
            Geometry geometry,
            List<double[]> points,
            List<double[]> normals,
            CutReader own,
            Supplier<WallReader> along,
            Geometry beyond) {
        this.along = along;
        this.geometry = geometry;
        this.points = points;
        this.normals = normals;
        this.own = own;
        this.beyond = beyond;
    }

    /** Some wall points of a geometry's region, by their numbers, which are read from the nodes alone. Every rank has them all. */
    public static CutPoints of(Geometry geometry, int[] numbers, Geometry beyond) {
        CutRegion region = geometry.region().orElseThrow();
        List<WallPoint> points =
                Arrays.stream(numbers).mapToObj(region.points::get).toList();
        List<double[]> places = points.stream().map(WallPoint::at).toList();
        return new CutPoints(
                geometry,
                places,
                region.normals(numbers),
                new CutReader(
                        geometry.places(),
                        new PointReader(
                                region,
                                places,
                                Arrays.stream(numbers).map(region.tiles()::of).toArray(),
                                false),
                        true),
                () -> WallReader.at(region, numbers),
                beyond);
    }

    /** All those of one side. */
    public static CutPoints on(Geometry geometry, Side side) {
        return of(geometry, geometry.region().orElseThrow().pointsOn(side), geometry);
    }

    /** Reads a symbol of a field that lives on its wall. */
    public WallReader along(Symbol symbol) {
        if (onWall == null) {
            onWall = along.get();
        }
        WallReader values = onWall;
        return slopes.computeIfAbsent(symbol, any -> values.of(geometry.region().orElseThrow(), symbol));
    }

    @Override
    public int size() {
        return points.size();
    }

    @Override
    public double[] point(int number, double t) {
        return geometry.unitOfStated(points.get(number), t);
    }

    @Override
    public DoubleFunction<double[]> sampler(Field field) {
        IntFunction<Symbol> normal = axis -> Symbol.of(Symbol.Kind.KNOWN, "normal", axis);
        FieldSampler sampler = new FieldSampler(
                List.of(Symbolic.withNormal(field, axis -> normal.apply(axis).field())), geometry.resolution());
        double[][] components = {
            sampler.input(normal.apply(0)), sampler.input(normal.apply(1)), sampler.input(normal.apply(2))
        };
        return t -> {
            double[] values = new double[size()];
            for (int first = 0; first < values.length; first += FieldSampler.BATCH) {
                int count = Math.min(FieldSampler.BATCH, values.length - first);
                for (int lane = 0; lane < count; lane++) {
                    double[] point = point(first + lane, t);
                    for (int v = 0; v < 3; v++) {
                        sampler.input(v)[lane] = point[v];
                        components[v][lane] = normals.get(first + lane)[v];
                    }
                    sampler.input(Window.TIME)[lane] = t;
                }
                sampler.evaluate(count);
                System.arraycopy(sampler.output(0), 0, values, first, count);
            }
            return values;
        };
    }

    public static boolean isBeyond(Symbol symbol) {
        return symbol.kind() == Symbol.Kind.UNKNOWN && symbol.name().startsWith(BEYOND);
    }

    /** A symbol as its own side names it. */
    public static Symbol local(Symbol symbol) {
        return isBeyond(symbol) ? symbol.named(symbol.name().substring(BEYOND.length())) : symbol;
    }

    /** The number of the material whose unknown a symbol reads. */
    public int material(Symbol symbol) {
        return side(symbol).region().orElseThrow().material;
    }

    private Geometry side(Symbol symbol) {
        return isBeyond(symbol) ? beyond : geometry;
    }

    private CutReader reader(Symbol symbol) {
        if (!isBeyond(symbol)) {
            return own;
        }
        if (other == null) {
            other = new CutReader(
                    beyond.places(),
                    PointReader.of(
                            beyond.region().orElseThrow(),
                            points,
                            normals.stream()
                                    .map(normal -> Canvas.moved(new double[3], -1, normal))
                                    .toList(),
                            false),
                    true);
        }
        return other;
    }

    /** A new array of a derivative by the index, of the grid array that starts at some place; or of a field, given its values on the wall. */
    public double[] read(Symbol symbol, double[] array, int start) {
        if (symbol.kind() == Symbol.Kind.FIELD) {
            return along(symbol).read(array);
        }
        return reader(symbol).read(symbol, array, start);
    }

    /** The same for one point as weights, times a factor. */
    public void visit(Symbol symbol, int point, double factor, int start, Kernel.Entries entries) {
        reader(symbol).visit(point, symbol, factor, start, entries);
    }
}
