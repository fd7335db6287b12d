package org.lcbc.mappings;

import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;

/** A ring or a sector of one, about the origin. The first axis is radial. */
public final class Annulus implements MappingPlugin {
    private static final double TURN = 2 * Math.PI;

    /** An angle this near a full turn, as 6.283185 is, means one. */
    private static final double TOLERANCE = 1e-6;

    private static final Parameter<List<Double>> RADIUS =
            Ranges.of("radius", "radius at the left and right faces", 1, 2);
    private static final Parameter<List<Double>> ANGLE =
            Ranges.of("angle", "angle at the bottom and top faces, in radians; a full turn is periodic", 0, TURN);

    @Override
    public String name() {
        return "annulus";
    }

    @Override
    public String description() {
        return "A ring or a sector of one; the first axis is radial";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stretching.after(RADIUS, ANGLE);
    }

    @Override
    public Mapping create(Context context) {
        List<Double> radius = context.get(RADIUS);
        if (Math.min(radius.get(0), radius.get(1)) <= 0) {
            throw new InputException(
                    "The radius " + radius
                            + " must stay above zero: the grid is degenerate at the centre. For a whole disc, use type = \"disc\".");
        }
        double first = context.get(ANGLE).get(0);
        double span = context.get(ANGLE).get(1) - first;
        if (Math.abs(span) > TURN + TOLERANCE) {
            throw new InputException("The angle spans " + Math.abs(span)
                    + ", which is more than a full turn. Give radians, as in [0, \"pi/2\"] or [0, \"2*pi\"].");
        }
        boolean full = Math.abs(span) >= TURN - TOLERANCE;
        Field rho = Ranges.along(0, radius);
        Field theta = Field.coordinate(1)
                .times(full ? Math.copySign(TURN, span) : span)
                .plus(first);
        Mapping sector = Mapping.of(rho.times(theta.cos()), rho.times(theta.sin()));
        return Stretching.apply(full ? sector.withPeriodic(1) : sector, context);
    }
}
