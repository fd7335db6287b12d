package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;

/**
 * The Jacobian of a mapping on one lattice.
 *
 * @param nonFiniteAt the first point at which the mapping or its derivative is not finite, or -1
 * @param size the extent of the Jacobian's absolute value
 * @param sine the same over the product of the lengths of a cell's edges: 1 where they are orthogonal
 */
public record MappingQuality(Lattice lattice, long nonFiniteAt, Extent jacobian, Extent size, Extent sine) {
    /** At the nodes, and then at the centres of the cells. */
    public static List<MappingQuality> of(Geometry geometry) {
        List<Field> x = geometry.mapping().coordinates();
        Field jacobian = geometry.chart().jacobian();
        Field lengths = Field.ONE;
        Field position = Field.ZERO;
        for (int k = 0; k < x.size(); k++) {
            Field square = Field.ZERO;
            for (Field coordinate : x) {
                square = square.plus(coordinate.derivative(k).pow(2));
            }
            lengths = lengths.times(square.sqrt());
            position = position.plus(x.get(k));
        }
        LatticeSampler sampler = geometry.sampler(
                List.of(jacobian, jacobian.abs(), jacobian.abs().dividedBy(lengths)));
        List<MappingQuality> findings = new ArrayList<>();
        for (Lattice lattice : List.of(geometry.nodes(), Lattice.centres(geometry.grid()))) {
            List<Extent> extents = sampler.survey(lattice, 0);
            Extent signed = extents.get(0);
            long nonFiniteAt =
                    signed.nonFiniteAt >= 0 || jacobian.constantValue().isPresent()
                            ? signed.nonFiniteAt
                            : geometry.survey(position, lattice).nonFiniteAt;
            findings.add(new MappingQuality(lattice, nonFiniteAt, signed, extents.get(1), extents.get(2)));
        }
        return findings;
    }
}
