package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Provides;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Grid;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Operator;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.StabilityCheck;
import org.lcbc.api.time.SteadySolver;
import org.lcbc.api.time.StepControl;
import org.lcbc.api.time.Stepper;

/** A program replaces or wraps each stage of a solver. */
class StagesTest {
    /** u = exp(-pi^2 t) sin(pi x). */
    static final Problem ROD = Problem.create()
            .equation("u_t = u_xx")
            .domain("interval")
            .cells(20)
            .boundary("all", "u = 0")
            .exact("exp(-pi^2*t)*sin(pi*x)")
            .end(0.1)
            .with("time.integrator", "sdirk");

    /** u = x. */
    static final Problem BAR = Problem.create()
            .equation("u_xx = 0")
            .domain("interval")
            .cells(10)
            .boundary("left", "u = 0")
            .boundary("right", "u = 1");

    static <T> Lcbc wrapping(Class<T> type, UnaryOperator<T> wrapper) {
        return Cases.LCBC.withOverride(binder -> {
            Provider<T> standard = binder.getProvider(Key.get(type, Names.named("default")));
            binder.bind(type).toProvider(() -> wrapper.apply(standard.get()));
        });
    }

    static <T> Lcbc replacing(Class<T> type, T value) {
        return Cases.LCBC.withOverride(binder -> binder.bind(type).toInstance(value));
    }

    @Test
    void wrappingEveryKeyInItselfChangesNoBit() {
        for (Class<?> type : List.of(
                Operator.class,
                Mapping.class,
                Grid.class,
                Integrator.class,
                FaceClosure.class,
                CornerClosure.class,
                LinearSolver.class,
                Kernel.Factory.class,
                Workers.class,
                Spectrum.class,
                StepControl.class,
                StabilityCheck.class,
                SemiDiscreteSystem.class,
                SteadySolver.class)) {
            for (Problem problem : List.of(ROD, BAR)) {
                Solution solution = wrapping(type, standard -> standard).solve(problem);
                assertThat(solution.values())
                        .as("%s", type)
                        .isEqualTo(Cases.LCBC.solve(problem).values());
                assertThat(solution.warnings()).isEmpty();
            }
        }
    }

    @Test
    void theStepControlSetsTheStep() {
        assertThat(wrapping(StepControl.class, standard -> plan -> standard.step(plan) / 3)
                        .solver(ROD)
                        .steps())
                .isEqualTo(3 * Cases.LCBC.solver(ROD).steps());
        assertThat(replacing(StepControl.class, plan -> plan.end() / 7)
                        .solver(ROD)
                        .steps())
                .isEqualTo(7);
        assertThatThrownBy(
                        () -> replacing(StepControl.class, plan -> Double.NaN).solver(ROD))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("step control gave NaN");
    }

    @Test
    void aStepControlDoesNotEscapeTheStabilityCheck() {
        Lcbc reckless =
                replacing(StepControl.class, plan -> 2 * plan.integrator().stepLimit(plan.spectrum()));
        assertThatThrownBy(() -> reckless.solver(ROD.with("time.integrator", "rk4")))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("Keep the step below its limit");
    }

    @Test
    void theStabilityCheckDecidesWhatRuns() {
        Problem explicit = ROD.with("time.integrator", "rk4");
        double usual = Cases.LCBC.solver(explicit).dt();
        Solver cautious = wrapping(
                        StabilityCheck.class,
                        standard -> (plan, dt) ->
                                dt > 0.6 * usual ? Optional.of("to my mind") : standard.instability(plan, dt))
                .solver(explicit);
        assertThat(cautious.dt()).isCloseTo(usual / 2, withinPercentage(1));
        assertThat(cautious.decisions()).singleElement().asString().contains("step", "unstable to my mind");
        assertThatThrownBy(() -> replacing(StabilityCheck.class, (plan, dt) -> Optional.of("always"))
                        .solver(ROD))
                .isInstanceOf(NumericalException.class)
                .hasMessageStartingWith("The scheme is unstable always.");
    }

    @Test
    void aWrappedOperatorOrConditionChangesTheProblem() {
        Solution heated = wrapping(Operator.class, standard -> standard.plusSource(Field.constant(2)))
                .solve(BAR);
        assertThat(heated.at(0.5)).isCloseTo(0.75, within(1e-13));
        Module doubled = new AbstractModule() {
            @Provides
            @Named("right")
            @SuppressWarnings("UnusedMethod")
            BoundaryCondition right(@Named("default right") BoundaryCondition standard) {
                return standard.equalTo(standard.data().orElseThrow().times(2));
            }
        };
        assertThat(Cases.LCBC.withOverride(doubled).solve(BAR).at(0.5)).isCloseTo(1, within(1e-13));
    }

    /** Adding 2 to the right side of each solve gives u_xx + 2 = 0, or in time u_t = u_xx + 2. */
    @Test
    void aWrappedSystemIsTheOneThatIsSolved() {
        Lcbc heated = wrapping(SemiDiscreteSystem.class, standard -> new ForwardingSystem(standard) {
            @Override
            public ShiftedSolver shifted(double shift) {
                ShiftedSolver solver = super.shifted(shift);
                return (u, rhs, data) ->
                        solver.solve(u, Arrays.stream(rhs).map(f -> f + 2).toArray(), data);
            }
        });
        assertThat(heated.solve(BAR.order(2)).at(0.5)).isCloseTo(0.75, within(1e-13));
        assertThat(heated.solve(ROD.order(2).end(5)).at(0.5)).isCloseTo(0.25, within(1e-8));
    }

    @Test
    void aSteadySolverMayIterateByItself() {
        SteadySolver relaxation = system -> {
            double[] u = system.newArray();
            double[] residual = system.newArray();
            for (int sweep = 0; sweep < 2000; sweep++) {
                system.fillGhosts(u, Moment.at(0));
                system.apply(u, Moment.at(0), residual);
                system.combine(new Sum().add(1, u).add(1 / system.spectrum().decay(), residual), u);
            }
            return u;
        };
        Solution solution = replacing(SteadySolver.class, relaxation).solve(BAR);
        assertThat(solution.at(0.35)).isCloseTo(0.35, within(1e-12));
        assertThat(solution.decisions()).isEmpty();
    }

    @Test
    void aGridMayChangeTheCellsAndNothingElse() {
        assertThat(replacing(Grid.class, Grid.of(new int[] {33}, 2)).solve(BAR).values())
                .hasSize(34);
        assertThatThrownBy(() ->
                        replacing(Grid.class, Grid.of(new int[] {33}, 1)).solve(BAR))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("halo");
    }

    @Test
    void aProgramStepsTheSystemItself() {
        Solver solver = Cases.LCBC.solver(ROD.with("time.integrator", "forward-euler"));
        Stepper own = Integrators.euler(2).start(solver.system(), solver.dt());
        for (long step = 0; step < solver.steps(); step++) {
            own.advance(step);
        }
        assertThat(solver.solution(0.1, own.solution()).values())
                .containsExactly(solver.solve().values(), within(1e-14));
    }

    @Test
    void assemblySetsNoPropertyOfTheHost() {
        Cases.LCBC.solve(BAR);
        assertThat(System.getProperties().stringPropertyNames()).noneMatch(name -> name.startsWith("guice"));
    }
}
