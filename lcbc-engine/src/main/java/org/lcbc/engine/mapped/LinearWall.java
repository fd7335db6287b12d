package org.lcbc.engine.mapped;

import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;

/**
 * The condition B u = g, equation (28) of the paper, in index units, as fields of the unit coordinates. It is divided through so that B
 * is the identity, or has the coefficient 1 on the inward derivative, or on a stiff wall so that those two coefficients differ by 1.
 *
 * @param value the coefficient of u
 * @param slopes the coefficient of the index derivative along each axis; all zero on a true Dirichlet wall
 * @param homogeneous whether the data and the source are zero, in the real problem if this is a trial
 * @param isStiff whether it is a Robin wall that prescribes its nodes, and is closed as a Dirichlet wall
 * @param oneSided whether its ghosts are extrapolated with the condition alone, whatever the closure
 */
public record LinearWall(
        Face face,
        Field value,
        List<Field> slopes,
        Field data,
        boolean homogeneous,
        boolean isStiff,
        boolean oneSided) {
    /** Whether its nodes are set from the condition, and are no unknowns. */
    public boolean isDirichlet() {
        return isStiff || slopes.get(face.axis()).isZero();
    }

    /** Whether it has the data B Q^nu u for nu above 0. One that is stiff and one-sided knows nothing of Q, which may be nonlinear. */
    public boolean hasPowers() {
        return !(isStiff && oneSided);
    }

    /** The number of data B Q^nu u at each site, for the half-width p. */
    public int powers(int p) {
        return !hasPowers() ? 1 : isDirichlet() ? p + 1 : p;
    }

    /** The wall of a trial problem, which has no data but takes the closure of the real one. */
    public LinearWall onTrial(Field trialValue, List<Field> trialSlopes) {
        return new LinearWall(face, trialValue, trialSlopes, Field.ZERO, homogeneous, isStiff, oneSided);
    }

    /** The key of this wall in a problem file. */
    public String key() {
        return "boundary." + face;
    }
}
