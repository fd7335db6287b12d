package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.app.StagesTest.BAR;
import static org.lcbc.app.StagesTest.ROD;
import static org.lcbc.app.StagesTest.replacing;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.name.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.StepControl;
import org.lcbc.api.time.Stepper;

/** No mistake of a program is silent. */
class MistakesTest {
    private static final Problem STRING = ROD.equation("u_tt = u_xx").exact("cos(pi*t)*sin(pi*x)");

    private static Lcbc binding(String name, BoundaryCondition condition) {
        return Cases.LCBC.withOverride(binder -> binder.bind(BoundaryCondition.class)
                .annotatedWith(Names.named(name))
                .toInstance(condition));
    }

    @Test
    void anOverrideIsValidatedLikeAFile() {
        Field t = Field.time();
        assertThatThrownBy(() -> replacing(
                                Operator.class,
                                Operator.zero().plusLaplacian(Field.ONE).plusSource(Field.unknown("v")))
                        .solver(ROD))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("override: equation: There is no unknown 'v'");
        assertThatThrownBy(() -> binding("left", BoundaryCondition.dirichlet(Field.variable("T")))
                        .solver(ROD))
                .hasMessageStartingWith("override: boundary.left: The variable T is not declared");
        assertThatThrownBy(() -> binding("left", BoundaryCondition.dirichlet(t)).solver(BAR))
                .hasMessageContaining("the equation is steady");
    }

    @ParameterizedTest
    @CsvSource({"lft,Did you mean 'left'", "Left,Did you mean 'left'", "all,once for each face", "top,'left, right'"})
    void aConditionUnderAnotherNameIsIgnoredAloud(String name, String remedy) {
        Solution solution =
                binding(name, BoundaryCondition.dirichlet(Field.constant(9))).solve(BAR);
        assertThat(solution.at(0.5)).isCloseTo(0.5, within(1e-13));
        assertThat(solution.warnings()).singleElement().asString().contains("'" + name + "' is ignored", remedy);
    }

    @Test
    void soIsAnyOtherBindingThatNothingReads() {
        assertThat(replacing(BoundaryCondition.class, BoundaryCondition.zero())
                        .solver(BAR)
                        .warnings())
                .singleElement()
                .asString()
                .contains("BoundaryCondition is ignored", "@Named");
        assertThat(replacing(Field.class, Field.ONE).solver(BAR).warnings())
                .singleElement()
                .asString()
                .contains("No stage");
    }

    @Test
    void aBindingThatTheProgramItselfReadsIsNoMistake() {
        Lcbc lcbc = Cases.LCBC.withOverride(binder -> {
            binder.bind(BoundaryCondition.class).toInstance(BoundaryCondition.dirichlet(Field.constant(3)));
            binder.bind(BoundaryCondition.class)
                    .annotatedWith(Names.named("right"))
                    .to(BoundaryCondition.class);
            binder.bind(String.class).toInstance("its own");
        });
        Solution solution = lcbc.solve(BAR);
        assertThat(solution.at(0.5)).isCloseTo(1.5, within(1e-13));
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void aWrapperThatForgetsTheDefaultsNameIsTold() {
        Lcbc lcbc = Cases.LCBC.withOverride(new AbstractModule() {
            @Provides
            @SuppressWarnings("UnusedMethod")
            StepControl control(StepControl itself) {
                return plan -> itself.step(plan) / 2;
            }
        });
        assertThatThrownBy(() -> lcbc.solver(ROD))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("@Named(\"default\")");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"u_t = u_xx|2.3|20", "u_t = u_xx|Infinity|20", "u_t = (1 + 9*sin(pi*x)^2)*u_xx|3|3000"})
    void anIntegratorThatOverstatesItsLimitIsRefused(String equation, double reach, int cells) {
        Problem problem = ROD.equation(equation).cells(cells);
        assertThatThrownBy(() -> Cases.LCBC.solver(problem.with("time.integrator", Integrators.euler(reach))))
                .isInstanceOf(NumericalException.class)
                .hasMessageContainingAll("integrator custom is unstable", "stepLimit()");
        assertThat(Cases.LCBC
                        .solver(problem.with("time.integrator", Integrators.euler(2)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void anIntegratorObjectOfTheWrongKindIsRefused() {
        for (Problem problem : List.of(
                STRING.with("time.integrator", Integrators.euler(2)),
                STRING.with("time.integrator", Integrators.builtIn("bdf", EquationKind.HEAT)),
                ROD.with("time.integrator", Integrators.builtIn("modified-equation", EquationKind.WAVE)))) {
            assertThatThrownBy(() -> Cases.LCBC.solver(problem))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("time.integrator", "does not support");
        }
        assertThatThrownBy(() ->
                        replacing(Integrator.class, Integrators.euler(2)).solver(STRING.with("time.integrator", "rk4")))
                .hasMessageContainingAll("override: time.integrator", "does not support a wave");
        assertThat(Cases.error(STRING.with("time.integrator", Integrators.builtIn("rk4", EquationKind.WAVE))))
                .isLessThan(1e-5);
    }

    @Test
    void anIntegratorThatFitsOnlyItsOwnGridStillRuns() {
        Integrator bound = Integrators.of(spectrum -> 2 / spectrum.decay(), (system, dt) -> {
            Objects.checkIndex(19, system.grid().cells(0));
            return Integrators.euler(2).start(system, dt);
        });
        Solution solution = Cases.LCBC.solve(ROD.with("time.integrator", bound));
        assertThat(solution.maxError().orElseThrow()).isLessThan(2e-3);
        assertThat(solution.warnings()).singleElement().asString().contains("could not be checked");
    }

    @Test
    void anIntegratorWithASourceOfItsOwnIsNotTakenForUnstable() {
        Integrator heating = Integrators.of(spectrum -> 2 / spectrum.decay(), (system, dt) -> {
            Stepper euler = Integrators.euler(2).start(system, dt);
            double[] source = system.newArray();
            Arrays.fill(source, 8);
            return Integrators.stepper(euler.solution(), step -> {
                euler.advance(step);
                system.combine(new Sum().add(1, euler.solution()).add(dt, source), euler.solution());
                system.fillGhosts(euler.solution(), Moment.NONE);
            });
        });
        assertThat(Cases.LCBC
                        .solve(ROD.order(2).end(3).with("time.integrator", heating))
                        .at(0.5))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aTrialStepThatFailsIsNoSignOfStability() {
        Integrator failing = Integrators.of(
                spectrum -> 2 / spectrum.decay(),
                (system, dt) -> system.grid().isPeriodic(0)
                        ? Integrators.euler(2).start(system, dt)
                        : Integrators.stepper(system.initial(0), step -> {
                            throw new NumericalException("no convergence");
                        }));
        assertThatThrownBy(() ->
                        Cases.LCBC.solver(ROD.equation("u_t = (1 + x)*u_xx").with("time.integrator", failing)))
                .isInstanceOf(NumericalException.class)
                .hasMessageContainingAll("a step failed", "no convergence");
    }

    @Test
    void aSolutionKnowsThePlacesInItsOwnValues() {
        Solution solution = Cases.LCBC.solve(Cases.named("plain").cells(7, 9));
        for (int[] node : Box.nodes(solution.grid()).points()) {
            assertThat(solution.values()[solution.index(node)]).isEqualTo(solution.value(node));
        }
        assertThatThrownBy(() -> solution.index(8, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aShortArrayNeverReachesAKernel() {
        SemiDiscreteSystem system =
                Cases.LCBC.solver(ROD.with("method.kernel", "vector")).system();
        double[] whole = system.newArray();
        double[] nodes = new double[system.grid().points()];
        Kernel kernel = system.kernel();
        List<Runnable> calls = List.of(
                () -> system.apply(nodes, Moment.NONE, whole),
                () -> system.apply(whole, Moment.NONE, nodes),
                () -> system.combine(new Sum().add(1, nodes), whole),
                () -> system.fillGhosts(nodes, Moment.NONE),
                () -> system.dissipate(whole, nodes, 1),
                () -> system.shifted(1).solve(whole, nodes, Moment.NONE),
                () -> system.shifted(1).solve(nodes, whole, Moment.NONE),
                () -> kernel.stencil(new int[] {0}, new double[] {1}).apply(nodes, new Sum(), whole));
        for (Runnable call : calls) {
            assertThatThrownBy(call::run)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("newArray()");
        }
        assertThatThrownBy(() -> kernel.stencil(new int[] {4}, new double[] {1}))
                .hasMessageContaining("outside");
    }

    @Test
    void aWallCoefficientWithAnInfiniteDerivativeIsToldIfThatIsRead() {
        Problem plate = Cases.named("plain").boundary("all", "u_n = 0");
        assertThat(Cases.LCBC
                        .solver(plate.boundary("left", "u_n + (1 + sqrt(y))*u = 0"))
                        .warnings())
                .anyMatch(warning ->
                        warning.contains("boundary.left: a coefficient has a derivative that is not finite"));
        assertThat(Cases.LCBC
                        .solver(plate.boundary("left", "u_n + (1 + sqrt(x))*u = 0"))
                        .warnings())
                .isEmpty();
    }
}
