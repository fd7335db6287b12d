package org.lcbc.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;
import org.lcbc.engine.Samples;

class PlanTest {
    private static List<String> treatments(Model model, int part) {
        return Plan.of(model).of(model.parts().get(part)).stream()
                .map(each -> each.boundary().kind() + " " + each.closure())
                .toList();
    }

    @Test
    void aConditionIsClassifiedAfterItIsSimplified() {
        Field u = Samples.U;
        Model model = new Sample(8)
                .with(
                        "left",
                        BoundaryCondition.of(u.normalDerivative()
                                        .plus(u)
                                        .plus(u.pow(4).times(0)))
                                .equalTo(Field.ONE))
                .model();
        assertThat(Plan.of(model).obstacles()).containsOnlyKeys(Assumption.LINEAR_WAVE, Assumption.LINEAR_INTERIOR);
        assertThat(treatments(model, 0)).containsOnly("wall COMPATIBILITY");
    }

    @Test
    void aNonlinearWallChangesOnlyItsOwnFace() {
        Sample sample = new Sample(8, 8)
                .with(
                        "left",
                        BoundaryCondition.of(Samples.U.normalDerivative().plus(Samples.U.pow(4)))
                                .equalTo(Field.ONE));
        sample.mapping = sample.mapping.withPeriodic(1);
        assertThat(treatments(sample.model(), 0))
                .containsExactly("wall EXTRAPOLATION", "wall COMPATIBILITY", "seam COPIES", "seam COPIES");
        assertThat(Plan.of(sample.model()).obstacles())
                .containsOnlyKeys(
                        Assumption.FIXED_WEIGHTS,
                        Assumption.STENCIL_FORM,
                        Assumption.LINEAR_WAVE,
                        Assumption.LINEAR_INTERIOR);
    }

    @Test
    void eachPartSeesItsOwnBoundaries() {
        Model model = Samples.reacting().model();
        assertThat(model.parts())
                .extracting(part -> part.block().name() + "." + part.name(0))
                .containsExactly("half0.u", "half0.v", "half1.u", "half1.v");
        assertThat(treatments(model, 1).subList(0, 2)).containsExactly("wall EXTRAPOLATION", "interface EXTRAPOLATION");
        assertThat(treatments(model, 2).subList(0, 2)).containsExactly("interface EXTRAPOLATION", "wall EXTRAPOLATION");
    }
}
