package org.lcbc.mappings;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.lcbc.api.Context;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A whole disc about the origin: a core with bulging sides, and four blocks between it and the rim. */
public final class Disc implements MappingPlugin {
    static final Parameter<Double> RADIUS = Parameter.number("radius", "of the rim, which is the face 'right'")
            .orElse(1.0)
            .within(Double.MIN_NORMAL, Double.POSITIVE_INFINITY);

    /** Of the radius: where the core's corners lie along each axis. */
    private static final double CORE = 0.4;

    /** With this bulge the blocks meet at 120 degrees. */
    private static final double BULGE = 0.134;

    @Override
    public String name() {
        return "disc";
    }

    @Override
    public String description() {
        return "A whole disc of five blocks; cells count outward, and along a quarter of the rim";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(RADIUS);
    }

    @Override
    public Mapping create(Context context) {
        return of(context.get(RADIUS), List.of());
    }

    /** With a further coordinate, or none. */
    static Mapping of(double radius, List<Field> further) {
        Field r = Field.coordinate(0);
        Field across = r.times(2).minus(1);
        Field along = Field.coordinate(1).times(2).minus(1);
        BiFunction<Field, Field, Mapping> block =
                (x, y) -> Mapping.of(Stream.concat(Stream.of(x.times(radius), y.times(radius)), further.stream())
                        .toArray(Field[]::new));
        Map<String, Mapping> blocks = new LinkedHashMap<>();
        blocks.put(
                "core",
                block.apply(across.times(side(along)), along.times(side(across)))
                        .takingCells(Arrays.copyOf(new int[] {1, 1, 2}, 2 + further.size())));
        Field angle = along.times(Math.PI / 4);
        Field x = Field.ONE.minus(r).times(side(along)).plus(r.times(angle.cos()));
        Field y = Field.ONE.minus(r).times(along.times(CORE)).plus(r.times(angle.sin()));
        blocks.put("east", block.apply(x, y));
        blocks.put("north", block.apply(y.negate(), x));
        blocks.put("west", block.apply(x.negate(), y.negate()));
        blocks.put("south", block.apply(y, x.negate()));
        return Mapping.ofBlocks(blocks);
    }

    /** The distance of a side of the core from its middle line, from -1 to 1 along it. */
    private static Field side(Field along) {
        return Field.ONE.minus(along.pow(2)).times(BULGE).plus(1).times(CORE);
    }
}
