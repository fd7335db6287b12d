package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.Pivots;

/**
 * The pivots of the second-order coefficients at the nodes. The operator is elliptic if they all keep one sign.
 *
 * @param nonFiniteAt the first node at which a coefficient is not finite, or -1
 * @param lead the first pivot
 * @param overDiagonal each pivot over its entry before elimination
 * @param overLead each pivot over the first
 */
public record Ellipticity(long nonFiniteAt, Extent lead, List<Extent> overDiagonal, List<Extent> overLead) {
    public static Ellipticity of(Operator operator, Geometry geometry) {
        int d = geometry.dimension();
        List<Field> pivots = Pivots.of(operator, d);
        List<Field> fields = new ArrayList<>();
        Field all = Field.ZERO;
        for (int k = 0; k < d; k++) {
            fields.add(k, pivots.get(k).dividedBy(operator.secondDerivative(k, k)));
            fields.add(pivots.get(k).dividedBy(pivots.get(0)));
            for (int l = 0; l <= k; l++) {
                all = all.plus(operator.secondDerivative(k, l));
            }
        }
        fields.add(pivots.get(0));
        fields.add(all);
        fields.replaceAll(geometry.chart()::pull);
        List<Extent> extents = geometry.sampler(fields).survey(geometry.nodes(), 0);
        return new Ellipticity(
                extents.get(2 * d + 1).nonFiniteAt,
                extents.get(2 * d),
                extents.subList(0, d),
                extents.subList(d, 2 * d));
    }
}
