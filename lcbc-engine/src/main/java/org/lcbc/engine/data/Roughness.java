package org.lcbc.engine.data;

import java.util.Optional;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.RoughCells;

/**
 * How a datum is searched for rough terms, and how they are spread.
 *
 * @param criteria absent if it is only to be sampled
 * @param times when to look at a term that depends on time
 * @param halfWidth that of the basis functions; with 1 they are never negative
 * @param coefficient the coefficient of u beside the datum. It is sampled, so where it is rough the datum must be too.
 */
record Roughness(Optional<RoughCells.Criteria> criteria, double[] times, int halfWidth, Field coefficient) {
    Roughness beside(Field other) {
        return new Roughness(criteria, times, halfWidth, other);
    }

    Roughness sampled() {
        return new Roughness(Optional.empty(), times, halfWidth, coefficient);
    }

    Roughness withoutOvershoot() {
        return new Roughness(criteria, times, 1, coefficient);
    }
}
