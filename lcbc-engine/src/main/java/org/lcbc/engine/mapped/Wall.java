package org.lcbc.engine.mapped;

import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;

/**
 * The condition B u = g, equation (28) of the paper, in index units, as fields of the unit coordinates. It is divided through so that B is the
 * identity, or has the coefficient 1 on the inward derivative.
 *
 * @param value the coefficient of u
 * @param slopes the coefficient of the index derivative along each axis; all zero on a Dirichlet wall
 *
 * @param homogeneous whether the data and the source are zero, in the real problem if this is a trial
 * @param length the extrapolation length, in cells, of a stiff Robin wall that is treated as Dirichlet; else zero
 * @param oneSided whether its ghosts are extrapolated with the condition alone, whatever the closure
 */
public record Wall(
        Face face, Field value, List<Field> slopes, Field data, boolean homogeneous, Field length, boolean oneSided)
        implements Side {

    @Override
    public boolean holdsUnknowns() {
        return !isDirichlet();
    }

    public boolean isDirichlet() {
        return slopes.get(face.axis()).isZero();
    }

    /** The wall of a trial problem, which has no data but takes the closure of the real one. */
    public Wall onTrial(Field trialValue, List<Field> trialSlopes) {
        return new Wall(face, trialValue, trialSlopes, Field.ZERO, homogeneous, Field.ZERO, oneSided);
    }

    public Wall asOneSided() {
        return new Wall(face, value, slopes, data, homogeneous, length, true);
    }

    /** The key of this wall in a problem file. */
    public String key() {
        return "boundary." + face;
    }
}
