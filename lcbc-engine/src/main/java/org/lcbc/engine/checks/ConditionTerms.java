package org.lcbc.engine.checks;

import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.MappedCondition;

/**
 * The coefficients of a condition at the nodes of its face, in index units.
 *
 * @param nonFiniteAt the first node at which one is not finite, or -1
 * @param value the coefficient of u
 * @param slopes the sum of the sizes of the derivatives' coefficients
 * @param slopesOverValue that sum over the size of the coefficient of u: the inverse of the cell's Biot number
 * @param inward the coefficient of the inward derivative
 * @param inwardShare the same over the sum of them all
 * @param loses whether the wall takes away in proportion to u, everywhere, and never feeds it
 */
public record ConditionTerms(
        long nonFiniteAt,
        Extent value,
        Extent slopes,
        Extent slopesOverValue,
        Extent inward,
        Extent inwardShare,
        boolean loses) {
    public static ConditionTerms of(MappedCondition condition, Geometry geometry) {
        Field value = condition.value();
        Field slopes = condition.slopeSize();
        Field inward = condition.inward();
        List<Extent> extents = geometry.sampler(List.of(
                        value.plus(slopes),
                        value,
                        slopes,
                        slopes.dividedBy(value.abs()),
                        inward,
                        inward.dividedBy(slopes),
                        inward.times(value)))
                .survey(geometry.nodes().on(condition.face()), 0);
        return new ConditionTerms(
                extents.get(0).nonFiniteAt,
                extents.get(1),
                extents.get(2),
                extents.get(3),
                extents.get(4),
                extents.get(5),
                extents.get(6).max <= 0);
    }
}
