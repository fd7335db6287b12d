package org.lcbc.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lcbc.engine.Sample.T;
import static org.lcbc.engine.Sample.X;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;
import org.lcbc.engine.policy.CapabilityPolicy;

class ValidationTest {
    @Test
    void aConditionWithoutDataTakesThemFromTheExactSolution() {
        Sample sample = new Sample(8)
                .with("right", BoundaryCondition.zero().plusValue(Field.ONE).plusDerivative(0, X));
        assertThatThrownBy(sample::model).hasMessageStartingWith("boundary.right: The condition has no value");
        sample.exact = Optional.of(X.pow(3));
        Field data = sample.model()
                .part(0, 0)
                .conditions()
                .get(Face.named("right"))
                .data()
                .orElseThrow();
        assertThat(data.value(new double[] {2}, 0)).isEqualTo(8 + 2 * 12);
    }

    @Test
    void timeNeedsAProblemThatHasItAndInACoefficientIsNotPlain() {
        Sample sample = new Sample(8, 8);
        sample.operator = sample.operator.plusSource(T);
        assertThatThrownBy(sample::model).hasMessageContaining("the equation is steady");
        sample.initial = List.of(X);
        assertThat(sample.model().kind()).isEqualTo(EquationKind.HEAT);
        sample.operator = sample.operator.plusSecondDerivative(0, 1, T);
        assertThat(sample.model().part(0, 0).unknown().isQuasilinear()).isTrue();
        assertThat(sample.model().part(0, 0).operator().isPlain()).isTrue();
    }

    @Test
    void theNormalExistsOnlyOnAFace() {
        Sample sample = new Sample(8);
        sample.initial = List.of(X, Field.normal(0));
        assertThatThrownBy(sample::model).hasMessageStartingWith("initial.u_t: This depends on the normal");
    }

    @Test
    void everyWallNeedsAConditionAndASeamNone() {
        Sample sample = new Sample(8, 8);
        sample.conditions.remove(Face.named("top"));
        assertThatThrownBy(sample::model).hasMessageStartingWith("boundary.top: This face has no condition");
        sample.mapping = sample.mapping.withPeriodic(1);
        assertThat(sample.model().part(0, 0).conditions()).containsOnlyKeys(Face.all(1));
    }

    @Test
    void whatAPluginDeclaresIsHeldAgainstTheProblem() {
        Sample sample = new Sample(8);
        sample.initial = List.of(X, X);
        sample.integrator = "bdf";
        assertThatThrownBy(() -> CapabilityPolicy.admit(sample.model(), sample.journal))
                .hasMessageContaining("'bdf' does not support a wave equation");
    }
}
