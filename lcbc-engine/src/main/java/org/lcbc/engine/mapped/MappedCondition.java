package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Model;

/**
 * A boundary condition in index units, before it is divided through.
 *
 * @param value the coefficient of u
 * @param slopes the coefficient of the index derivative along each axis
 * @param homogeneous whether the data and the source are zero
 */
public record MappedCondition(Face face, Field value, List<Field> slopes, Field data, boolean homogeneous) {
    public static MappedCondition of(Model model, Geometry geometry, Face face) {
        BoundaryCondition condition = Objects.requireNonNull(model.conditions().get(face));
        Chart chart = geometry.chart().facing(face.axis(), face.isHigh());
        List<Field> slopes = new ArrayList<>();
        for (Field[] row : MappedProblem.gradients(geometry.chart(), geometry.grid())) {
            Field slope = Field.ZERO;
            for (int i = 0; i < row.length; i++) {
                slope = slope.plus(chart.pull(condition.derivative(i)).times(row[i]));
            }
            slopes.add(slope);
        }
        Field data = chart.pull(condition.data().orElseThrow());
        boolean homogeneous = data.isZero() && model.operator().source().isZero();
        return new MappedCondition(face, chart.pull(condition.value()), slopes, data, homogeneous);
    }

    /** The coefficient of the inward index derivative. */
    public Field inward() {
        return slopes.get(face.axis()).times(face.isHigh() ? -1 : 1);
    }

    /** The sum of the sizes of the derivatives' coefficients. */
    public Field slopeSize() {
        return slopes.stream().map(Field::abs).reduce(Field.ZERO, Field::plus);
    }

    /** The wall that holds u. Of any derivatives, only the inward one is kept, as an extrapolation length. */
    public Wall dirichlet() {
        return new Wall(
                face,
                Field.ONE,
                Collections.nCopies(slopes.size(), Field.ZERO),
                data.dividedBy(value),
                homogeneous,
                inward().isZero() ? Field.ZERO : inward().negate().dividedBy(value),
                false,
                Optional.empty());
    }

    /** The wall with the coefficient 1 on the inward derivative. */
    public Wall flux() {
        Field lead = inward();
        List<Field> scaled = new ArrayList<>(slopes);
        scaled.replaceAll(slope -> slope.dividedBy(lead));
        scaled.set(face.axis(), Field.constant(face.isHigh() ? -1 : 1));
        return new Wall(
                face,
                value.dividedBy(lead),
                scaled,
                data.dividedBy(lead),
                homogeneous,
                Field.ZERO,
                false,
                Optional.empty());
    }
}
