package org.lcbc.engine.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcbc.engine.Sample.T;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.solve.SteadyState;
import org.lcbc.engine.space.Discretizer;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;

/** Each check measures a quantity that is known. */
class ChecksTest {
    @Test
    void theSineOfAShearedGrid() {
        Sample sample = new Sample(8, 8);
        sample.mapping = Mapping.of(X.plus(Y.times(Math.cos(0.5))), Y.times(Math.sin(0.5)));
        assertThat(MappingQuality.of(sample.geometry()))
                .allSatisfy(found -> assertThat(found.sine().min).isCloseTo(Math.sin(0.5), within(1e-15)));
    }

    @Test
    void theSecondPivotIsOneLessTheSquareOfTheSkewness() {
        Sample sample = new Sample(8, 8);
        Ellipticity found = Ellipticity.of(sample.operator.plusSecondDerivative(0, 1, X.times(3)), sample.geometry());
        assertThat(found.overDiagonal().get(1).min).isEqualTo(1 - 1.5 * 1.5);
    }

    @Test
    void aJumpBetweenNodesButNotASteepSlope() {
        Geometry geometry = new Sample(20).geometry();
        Jump step = Jump.largest(geometry, X.minus(0.52).step().times(3).plus(X), Optional.empty());
        assertThat(step.size()).isCloseTo(3, within(1e-14));
        assertThat(step.point()[0]).isEqualTo(0.5);
        assertThat(Jump.largest(geometry, X.times(20).exp(), Optional.empty()).size())
                .isZero();
    }

    @Test
    void theJumpAcrossASeam() {
        Sample sample = new Sample(8);
        sample.mapping = sample.mapping.withPeriodic(0);
        sample.operator = Operator.zero().plusLaplacian(X.plus(1));
        assertThat(SeamMismatch.ofOperator(sample.mapped(), 0)).isCloseTo(Math.log(2), within(1e-14));
    }

    @Test
    void onlyTheCornersOfAHotSideAreIncompatible() {
        Sample sample = new Sample(10, 10).with("left", BoundaryCondition.dirichlet(Field.ONE.minus(Y)));
        SampledPart sampled = sample.part();
        List<CornerCompatibility.Defect> defects =
                CornerCompatibility.of(sampled.problem(), sampled.data(), sample.closures());
        assertThat(defects)
                .filteredOn(defect -> defect.size() > 1e-12)
                .singleElement()
                .satisfies(defect -> {
                    assertThat(defect.faces()).containsExactly(Face.named("left"), Face.named("bottom"));
                    assertThat(defect.size()).isCloseTo(1, within(1e-12));
                });
        assertThat(sample.journal.warnings()).isEmpty();
    }

    /** u = sin(omega t) on a wall sends in a wave with k = omega. */
    @Test
    void theWavenumberAndTheRateOfBoundaryData() {
        Sample sample = new Sample(20)
                .with("left", BoundaryCondition.dirichlet(T.times(30).sin()));
        sample.initial = List.of(Field.ZERO, Field.ZERO);
        SampledPart sampled = sample.part();
        assertThat(WallResolution.of(sampled.problem(), sampled.data(), new double[0], Scales.size(sampled), 4)
                        .get(Face.named("left")))
                .isCloseTo(30.0 / 20, within(1e-12));
        assertThat(Scales.rate(sampled, 0)).isCloseTo(30, within(1e-12));
        assertThat(InitialMismatch.of(sampled.problem(), 1))
                .map(InitialMismatch::size)
                .containsExactly(30.0, 0.0);
    }

    /** At order 2, the truncation error of a quartic is its leading term, so the response is the error itself. */
    @Test
    void theErrorOfASteadySolution() {
        Sample sample = new Sample(10);
        sample.order = 2;
        sample.operator = sample.operator.plusSource(X.pow(2).times(12));
        SteadyState state = SteadyState.of(sample.discretization());
        double error = 0.01 * 0.25;
        double largest = 0.6 - Math.pow(0.6, 4) - 0.01 * 0.24;
        assertThat(SteadyResidual.relativeError(state)).isCloseTo(error / largest, withinPercentage(5));
    }

    @Test
    void forwardEulerMultipliesTheRoughestModeByOneLessTheStepTimesItsRate() {
        Sample sample = new Sample(10);
        sample.initial = List.of(Field.ZERO);
        sample.integrator = "forward-euler";
        SampledProblem sampled = sample.sampled();
        IntegratorTrial trial = new IntegratorTrial(new Discretizer(sampled.model()), sampled);
        double dt = 2.1 / sampled.spectrum().decay();
        assertThat(trial.growth(dt, 200, 401, 1e99).factor()
                        / trial.growth(dt, 200, 400, 1e99).factor())
                .isCloseTo(1.1, within(1e-9));
        assertThat(trial.departureFrom(EquationKind.HEAT)).isLessThan(0.01);
        assertThat(trial.departureFrom(EquationKind.WAVE)).isGreaterThan(1000);
    }
}
