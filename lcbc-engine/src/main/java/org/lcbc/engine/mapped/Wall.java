package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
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
 * @param general the real condition, if that is not linear. The other components then only say that the wall holds unknowns.
 */
public record Wall(
        Face face,
        Field value,
        List<Field> slopes,
        Field data,
        boolean homogeneous,
        Field length,
        boolean oneSided,
        Optional<ShortCondition> general)
        implements Side {

    /** A wall with the short closure. */
    public static Wall of(Face face, int dimension, ShortCondition condition) {
        List<Field> slopes = new ArrayList<>(Collections.nCopies(dimension, Field.ZERO));
        slopes.set(face.axis(), Field.constant(face.isHigh() ? -1 : 1));
        return new Wall(face, Field.ZERO, slopes, Field.ZERO, false, Field.ZERO, true, Optional.of(condition));
    }

    /** Whether it sets u on all its nodes. */
    public boolean holdsAll() {
        return general.map(condition -> condition.flux().isZero()).orElse(isDirichlet());
    }

    /** Whether it is a face at which u goes on into another block. */
    public boolean isJoined() {
        return general.flatMap(ShortCondition::mass).isPresent();
    }

    public boolean isLinear() {
        return general.isEmpty();
    }

    @Override
    public boolean holdsUnknowns() {
        return !isDirichlet();
    }

    public boolean isDirichlet() {
        return slopes.get(face.axis()).isZero();
    }

    /** The wall of a trial problem, which has no data but takes the closure of the real one. */
    public Wall onTrial(Field trialValue, List<Field> trialSlopes) {
        return new Wall(face, trialValue, trialSlopes, Field.ZERO, homogeneous, Field.ZERO, oneSided, general);
    }

    public Wall asOneSided() {
        return new Wall(face, value, slopes, data, homogeneous, length, true, general);
    }

    /** The key of this wall in a problem file. */
    public String key() {
        return "boundary." + face;
    }
}
