package org.lcbc.engine.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.X;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;
import org.lcbc.engine.model.Fallback;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.space.Discretizer;
import org.lcbc.engine.space.SampledProblem;

class PolicyTest {
    private static Sample rod() {
        Sample sample = new Sample(20);
        sample.initial = List.of(X.times(Math.PI).sin());
        return sample;
    }

    @ParameterizedTest
    @CsvSource({"19,false,", "19000,false,one-sided", "21000,true,as-dirichlet", "-21000,false,"})
    void aRobinWallIsDirichletPastACellBiotNumberOfAThousandIfItCools(double biot, boolean dirichlet, String decision) {
        Sample sample = new Sample(20)
                .with("left", BoundaryCondition.neumann(Field.ZERO).plusValue(Field.constant(biot)));
        assertThat(sample.mapped().linearWalls().get(Face.named("left")).isDirichlet())
                .isEqualTo(dirichlet);
        assertThat(sample.journal.decisions())
                .extracting(Decision::name)
                .isEqualTo(Stream.ofNullable(decision).toList());
    }

    @Test
    void aSteadyOperatorMayHaveEitherSignAndAHeatOperatorOnlyOne() {
        Sample sample = new Sample(8);
        sample.operator = sample.operator.times(Field.constant(-2));
        assertThat(sample.mapped().physical().secondDerivative(0, 0).constantValue())
                .hasValue(2);
        sample.initial = List.of(X);
        assertThatThrownBy(sample::mapped).hasMessageContaining("wrong sign");
    }

    @Test
    void theDefaultStepIsNineTenthsOfTheLimitAndEndsAtTheEnd() {
        Simulation simulation = rod().simulation();
        assertThat(simulation.steps()).isEqualTo((long) Math.ceil(400 * 16 / 3.0 / (0.9 * 2.6)));
        assertThat(simulation.steps() * simulation.dt()).isCloseTo(1, within(1e-15));
    }

    @Test
    void theGuardTriesClosuresBeforeItShortensTheStep() {
        SampledProblem sampled = rod().sampled();
        List<Double> asked = new ArrayList<>();
        Discretizer discretizer = new Discretizer(sampled.model());
        StabilityGuard.Verdict verdict = StabilityGuard.check(
                discretizer, sampled, SchemePolicy.standard(discretizer, sampled, true), plan -> 0.001, (plan, dt) -> {
                    asked.add(dt);
                    return dt < 0.0002 ? Optional.empty() : Optional.of("here");
                });
        int ladder = Fallback.ladder(sampled.model()).size();
        assertThat(asked).hasSize(2 * ladder + 1).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(verdict.step().count()).isEqualTo(8000);
        assertThat(sampled.journal().decisions()).map(Decision::force).containsExactly(List.of("time.step=1.25E-4"));
    }

    @Test
    void onlyFluxesNeedBalanceAndThenGiveTheSolutionOfZeroMean() {
        Sample sample = new Sample(10)
                .with("left", BoundaryCondition.neumann(Field.constant(-1)))
                .with("right", BoundaryCondition.neumann(Field.ONE));
        assertThat(sample.simulation().solve().range().getMax()).isCloseTo(0.5, within(1e-12));
        sample.operator = sample.operator.plusSource(Field.ONE);
        assertThatThrownBy(() -> sample.simulation().solve()).hasMessageContaining("no steady solution");
    }
}
