package org.lcbc.mappings;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/**
 * The Coons patch of four curves: (1 - s) B(r) + s T(r) + (1 - r) L(s) + r R(s), less the bilinear interpolant of the
 * corners.
 */
public final class Transfinite implements MappingPlugin {
    /** The widest gap at a corner, as a share of the domain's size. */
    private static final double GAP = 1e-8;

    private static final Parameter<List<Field>> LEFT = Parameter.unitFields("left", "[x, y] in s, from bottom to top");
    private static final Parameter<List<Field>> RIGHT =
            Parameter.unitFields("right", "[x, y] in s, from bottom to top");
    private static final Parameter<List<Field>> BOTTOM =
            Parameter.unitFields("bottom", "[x, y] in r, from left to right");
    private static final Parameter<List<Field>> TOP = Parameter.unitFields("top", "[x, y] in r, from left to right");

    @Override
    public String name() {
        return "transfinite";
    }

    @Override
    public String description() {
        return "The region between four curves";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stretching.after(LEFT, RIGHT, BOTTOM, TOP);
    }

    @Override
    public Mapping create(Context context) {
        Field r = Field.coordinate(0);
        Field s = Field.coordinate(1);
        List<List<Field>> sides = List.of(curve(context, LEFT, Field.ZERO, s), curve(context, RIGHT, Field.ONE, s));
        List<List<Field>> ends = List.of(curve(context, BOTTOM, r, Field.ZERO), curve(context, TOP, r, Field.ONE));
        checkCorners(sides, ends);
        Field[] patch = new Field[2];
        for (int k = 0; k < 2; k++) {
            Field across = blend(s, ends.get(0).get(k), ends.get(1).get(k));
            Field left = sides.get(0).get(k).minus(across.at(List.of(Field.ZERO, s)));
            Field right = sides.get(1).get(k).minus(across.at(List.of(Field.ONE, s)));
            patch[k] = across.plus(blend(r, left, right));
        }
        return Stretching.apply(Mapping.of(patch), context);
    }

    /** A curve, with the unit coordinate that does not run along it fixed at its face. */
    private static List<Field> curve(Context context, Parameter<List<Field>> face, Field r, Field s) {
        List<Field> curve = context.get(face);
        if (curve.size() != 2) {
            throw new InputException("The curve '" + face.name() + "' needs two formulas, not " + curve.size() + ": "
                    + face.description());
        }
        return Mapping.of(curve.get(0).at(List.of(r, s)), curve.get(1).at(List.of(r, s)))
                .coordinates();
    }

    private static Field blend(Field weight, Field from, Field to) {
        return from.plus(weight.times(to.minus(from)));
    }

    private static void checkCorners(List<List<Field>> sides, List<List<Field>> ends) {
        double[] middle = point(ends.get(0), 0.5, 0);
        double size =
                Math.max(distance(middle, point(ends.get(1), 0.5, 1)), distance(middle, point(sides.get(0), 0, 0.5)));
        double rounding = 8 * Math.ulp(Math.hypot(middle[0], middle[1]));
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j < 2; j++) {
                double[] a = point(sides.get(i), i, j);
                double[] b = point(ends.get(j), i, j);
                if (!(distance(a, b) <= GAP * size + rounding)) {
                    throw new InputException("The curves do not meet at a corner: " + Face.of(0, i == 1) + " at s = "
                            + j
                            + " is " + Arrays.toString(a) + ", and " + Face.of(1, j == 1) + " at r = " + i + " is "
                            + Arrays.toString(b) + ". Let left and right run in s from bottom to top,"
                            + " and bottom and top in r from left to right.");
                }
            }
        }
    }

    private static double[] point(List<Field> curve, double r, double s) {
        double[] unit = {r, s};
        return new double[] {curve.get(0).value(unit, 0), curve.get(1).value(unit, 0)};
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }
}
