package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Plan;

/**
 * A boundary condition in index units, before it is divided through.
 *
 * @param value the coefficient of u
 * @param slopes the coefficient of the index derivative along each axis
 * @param homogeneous whether the data and the source are zero
 * @param robin whether the coefficient of a derivative differs from zero at some node
 */
public record MappedCondition(
        Face face, Field value, List<Field> slopes, Field data, boolean homogeneous, boolean robin) {
    public static MappedCondition of(Part part, Geometry geometry, Face face) {
        BoundaryCondition condition = Objects.requireNonNull(part.conditions().get(face));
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
        boolean homogeneous = data.isZero() && part.operator().source().isZero();
        return new MappedCondition(
                face,
                chart.pull(condition.value()),
                slopes,
                data,
                homogeneous,
                slopes.stream()
                        .anyMatch(
                                slope -> geometry.survey(slope, geometry.nodes().on(face))
                                                .largest()
                                        > 0));
    }

    /** The coefficient of the inward index derivative. */
    public Field inward() {
        return slopes.get(face.axis()).times(face.isHigh() ? -1 : 1);
    }

    /** The sum of the sizes of the derivatives' coefficients. */
    public Field slopeSize() {
        return slopes.stream().map(Field::abs).reduce(Field.ZERO, Field::plus);
    }

    /** Divided through, as a {@link LinearWall} with some treatment has it. */
    LinearWall wall(Plan.Treatment treatment) {
        boolean oneSided = treatment.closure() == Plan.Closure.ONE_SIDED;
        if (!robin) {
            return new LinearWall(
                    face,
                    Field.ONE,
                    Collections.nCopies(slopes.size(), Field.ZERO),
                    data.dividedBy(value),
                    homogeneous,
                    false,
                    oneSided);
        }
        Field lead = treatment.stiff() ? value.minus(inward()) : inward();
        List<Field> scaled = new ArrayList<>(slopes);
        scaled.replaceAll(slope -> slope.isZero() ? slope : slope.dividedBy(lead));
        if (!treatment.stiff()) {
            scaled.set(face.axis(), Field.constant(face.isHigh() ? -1 : 1));
        }
        return new LinearWall(
                face, value.dividedBy(lead), scaled, data.dividedBy(lead), homogeneous, treatment.stiff(), oneSided);
    }
}
