package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.api.field.Field;

/** Conditions that are not plain keep the order, and give known answers. */
class NodalBoundariesTest {
    private static final String WARPED =
            "domain={type='formula', x='r + 0.08*sin(0.5*r + 1.5*s)', y='s + 0.08*sin(0.5*s + 1.5*r + 0.6)'}";

    /** The map z + 0.15 z^2. Its grid lines are parabolas that meet at right angles. */
    private static final String CONFORMAL = "domain={type='formula', x='r + 0.15*(r^2 - s^2)', y='s + 0.3*r*s'}";

    /** The walls may use the solution k, its normal derivative kn and its rate kt. */
    private static Problem fitted(String kind, String walls) {
        String fade = kind.equals("0") ? "1" : "cos(2*t)";
        Problem problem = Cases.set(
                Problem.parse("manufacture = true\nexact = 'k'"),
                "equation=" + kind + " = laplacian(u)",
                WARPED,
                "boundary={" + walls + "}",
                "parameters.k=2 + " + fade + "*sin(3*x + 2*y + 0.3)",
                "parameters.kn=" + fade + "*cos(3*x + 2*y + 0.3)*(3*n_x + 2*n_y)",
                "parameters.kt=-2*sin(2*t)*sin(3*x + 2*y + 0.3)");
        return kind.equals("0") ? problem : problem.end(0.3);
    }

    static Stream<Arguments> walls() {
        String others = ", right='neumann', bottom='dirichlet'";
        return Stream.of(
                        fitted(
                                "0",
                                "top='u_n - surface_laplacian(u) = kn - surface_laplacian(k)', left='u_n + u^4 = kn + k^4'"
                                        + others),
                        fitted(
                                "0",
                                "top=[{where='x < 0.43', condition='dirichlet'}, {condition='neumann'}], left=[{where='0.2 < y < 0.6', condition={type='robin', a=3}}, {condition='neumann'}]"
                                        + others),
                        fitted(
                                "u_t",
                                "left='u^3 + u = k^3 + k', top='u_n + u_n^3 + (2 + sin(9*t))*u = kn + kn^3 + (2 + sin(9*t))*k'"
                                        + others),
                        fitted(
                                "u_t",
                                "left='u_t + u_n = kt + kn', top='u_n + integral(u) + u_at(0.5, 0.5) = kn + integral(k) + 2 + cos(2*t)*sin(2.8)'"
                                        + others),
                        fitted("u_tt", "left='u_t + u_n = kt + kn', top='u_n + u^3/9 = kn + k^3/9'" + others),
                        fitted(
                                "u_tt",
                                "left='u + u^3 = k + k^3', top='u_t = kt', right='u_tt + u_n = kn - 4*(k - 2)', bottom='u_t + u_n = kt + kn'"))
                .flatMap(problem ->
                        Stream.of(2, 4, 6, 8).map(order -> Arguments.of(Named.of("order " + order, problem), order)));
    }

    @Tag("study")
    @ParameterizedTest
    @MethodSource("walls")
    void keepsTheOrderOnACurvedGrid(Problem problem, int order) {
        // At order 8, a wave that such a wall reflects needs right angles, so its curved grid is conformal.
        boolean conformal = order == 8 && problem.toString().contains("u_tt");
        assertThat(Cases.rate((conformal ? Cases.set(problem, CONFORMAL) : problem).order(order), 14, 14))
                .isGreaterThan(order - 0.6);
    }

    @Test
    void keepsTheOrderInThreeDimensions() {
        Problem problem = Cases.set(
                fitted(
                        "0",
                        "left='u_n + u^4 = kn + k^4', top='u_n - surface_laplacian(u) = kn - surface_laplacian(k)', back='u^3 + u = k^3 + k', right='neumann', all='dirichlet'"),
                "domain.z=w + 0.05*r*r",
                "parameters.k=2 + sin(2*x + y - z)",
                "parameters.kn=cos(2*x + y - z)*(2*n_x + n_y - n_z)",
                "parameters.kt=0");
        assertThat(Cases.rate(problem, 6, 6, 6)).isGreaterThan(3.5);
    }

    @ParameterizedTest
    @CsvSource({"laguerre, 6", "bdf, 4", "sdirk, 4", "rk4, 4", "forward-euler, 2"})
    void everyIntegratorOfHeatStepsATankAndItsTemperature(String integrator, int order) {
        double mu = 0.8603335890193797;
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            Solution solution = Cases.LCBC.solve(Cases.named("tank", "time.integrator=" + integrator)
                    .order(order)
                    .cells(10 << level));
            errors[level] = solution.maxError().orElseThrow();
            assertThat(solution.variables().get("right.T"))
                    .isCloseTo(Math.exp(-0.1 * mu * mu) * Math.sin(mu), within(errors[level]));
        }
        assertThat(Cases.rate(errors[0], errors[1])).isGreaterThan(order - 0.5);
    }

    @Test
    void theEstimateCoversAVariable() {
        Solution solution = Cases.LCBC.solve(Cases.named("tank").order(2));
        double error = Math.abs(
                solution.variables().get("right.T") - Math.exp(-0.074017388439497) * Math.sin(0.8603335890193797));
        assertThat(solution.estimate().variables().get("right.T")).isBetween(error / 3, 10 * error);
    }

    /** T = exp(t) erfc(sqrt t). */
    @Test
    void aHotTankOnAColdBodyKeepsTheOrder() {
        Problem problem = rod(
                "u_t = u_xx",
                "left={type='tank', capacity=1, conductivity=1, initial=1}",
                "domain.x=[0, 3]",
                "initial.u=0",
                "time.end=0.1");
        double exact = Math.exp(0.1)
                * Field.constant(Math.sqrt(0.1)).erfc().constantValue().orElseThrow();
        assertThat(Cases.rate(probe(problem.cells(40)) - exact, probe(problem.cells(80)) - exact))
                .isGreaterThan(3.7);
    }

    /** A mass on a spring ends a string: X'' + 2 X = -u_n, whose lowest mode is sin(k x) cos(k t) with k cot k = k^2 - 2. */
    @Test
    void theVariablesOfAWaveAdvanceAtItsOrder() {
        double k = 1.5;
        for (int step = 0; step < 60; step++) {
            k = (k + Math.PI / 2 - Math.atan(k - 2 / k) + k) / 3;
        }
        Field x = Field.variable("X");
        BoundaryCondition mass = BoundaryCondition.dirichlet(x)
                .withVariable("X", Math.sin(k), Field.variable("V"))
                .withVariable(
                        "V",
                        0,
                        x.times(-2).minus(Field.unknown().normalDerivative().integral()));
        Problem problem = rod("u_tt = u_xx", "left='u = 0'", "exact=sin(k*x)*cos(k*t)", "time.end=20")
                .parameter("k", k)
                .boundary("right", mass);
        assertThat(Cases.rate(problem.order(6), 10)).isGreaterThan(5.5);
    }

    private static Problem rod(String equation, String walls, String... more) {
        return Cases.set(
                Cases.set(
                        Problem.parse("domain = { type = 'interval', cells = 20 }\noutput.probes = [0]"),
                        "equation=" + equation,
                        "boundary={all='u_n = 0', " + walls + "}"),
                more);
    }

    private static double probe(Problem problem) {
        return Cases.LCBC.solve(problem).probes()[0];
    }

    @ParameterizedTest
    @CsvSource({"radiating-plate, 927.0076062462, 1e-8", "motz, 330.7552839, 0.02", "leaving-pulse, 0, 1e-4"})
    void givesTheKnownAnswer(String name, double value, double tolerance) {
        assertThat(probe(Cases.named(name))).isCloseTo(value, within(tolerance));
    }

    @Test
    void theEndOfAHeldPartNeedNotLieOnANode() {
        assertThat(probe(Cases.named("motz").cells(83, 40))).isCloseTo(330.7552839, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void aSourceThinnerThanACellKeepsItsHeatAtAShortWall(int order) {
        String flash = "u_xx + exp(-x/1e-4)/1e-4";
        assertThat(probe(rod("0 = " + flash, "left='u_n + u^4 = 0'").order(order)))
                .isCloseTo(1, within(1e-9));
        assertThat(probe(rod("u_t = " + flash + "*step(5 - t)", "left='u_t + u_n = 0'", "initial.u=0", "time.end=30")
                        .order(order)))
                .isCloseTo(2.5, within(1e-7));
        assertThat(probe(rod(
                                "0 = u_xx + exp(-((x - 0.03)/1e-3)^2)/1e-3/sqrt(pi)",
                                "left='u + u^3 = 0'",
                                "output.probes=[0.5]")
                        .order(order)))
                .isCloseTo(0.03, within(1e-9));
    }

    @Test
    void aHeaterBetweenTwoNodesKeepsItsPowerWhateverItsProfile() {
        Problem plate = Cases.set(
                rod(
                        "laplacian(u) = 0",
                        "bottom='u = 0', top=[{where='0.51 < x < 0.544', condition='u_n = 1'}, {condition='u_n = 0'}]"),
                "domain={type='rectangle', y=[0, 8], cells=20}",
                "output.probes=[[0.5, 1]]");
        assertThat(probe(plate)).isCloseTo(0.034, within(1e-9));
        assertThat(probe(Cases.set(
                        plate,
                        "boundary.top=[{where='abs(x - 0.5) < 0.3', condition='u_n = sqrt(0.09 - (x - 0.5)^2)'}, {condition='u_n = 0'}]",
                        "domain.cells=[80, 20]")))
                .isCloseTo(0.045 * Math.PI, withinPercentage(0.5));
    }

    @Test
    void aCoefficientThatJumpsLeavesAUniformStateAlone() {
        Problem plate = Cases.set(
                rod("laplacian(u) = 0", "top='u_n + 10*step(x - 0.33)*(u - 300) = 0'"),
                "domain.type=rectangle",
                "output.probes=[[0.35, 1]]");
        assertThat(probe(plate)).isCloseTo(300, within(1e-8));
        assertThat(probe(Cases.set(
                        plate, "equation=laplacian(u) = 100*step(x - 0.33)*(u - 300)", "boundary.top=u_n = 0")))
                .isCloseTo(300, within(1e-8));
        assertThat(Cases.LCBC
                        .solver(Cases.set(
                                plate,
                                "boundary.top=u_n + step(0.01 - abs(x - 0.33))*(u - 300) = 0",
                                "boundary.bottom=u = 0",
                                "method.grade=false"))
                        .warnings())
                .anyMatch(text -> text.contains("between the nodes"));
    }

    @Test
    void aWallMayLetGoOfItsNodes() {
        Problem problem = rod(
                "u_t = u_xx",
                "left=[{where='t < 0.2', condition='u = 1'}, {condition='u_n = 0'}]",
                "initial.u=0",
                "time.end=5");
        double taken = 1
                - IntStream.range(0, 9)
                        .mapToDouble(k -> Math.pow((k + 0.5) * Math.PI, 2))
                        .map(rate -> 2 / rate * Math.exp(-0.2 * rate))
                        .sum();
        assertThat(probe(problem)).isCloseTo(taken, within(2e-6));
    }

    @Test
    void adaptiveStepsFindEverySwitchOfAController() {
        Problem problem = rod(
                "u_t = u_xx", "left='u_n = 4*step(0.5 - u_at(0.8))', right='u_n + u = 0'", "initial.u=0", "time.end=1");
        assertThat(probe(problem))
                .isCloseTo(probe(Cases.set(problem, "time.integrator=rk4", "time.step=2e-5")), within(1e-3));
    }

    /** At the first guess of zero, nothing but the fourth power fixes the temperature. */
    @Test
    void newtonFindsTheTemperatureOfAPlateInSpace() {
        Problem problem = rod(
                "200*u_xx + 400/0.002 = 0",
                "left={type='radiation', conductivity=200, emissivity=0.9, ambient=0}",
                "domain.x=[0, 0.002]");
        assertThat(probe(problem)).isCloseTo(Math.pow(400 / 0.9 / 5.670374419e-8, 0.25), within(1e-6));
    }

    @Test
    void theDirectSolverAndMultigridSolveTheSameSystem() {
        Problem problem = fitted(
                        "0",
                        "top='u_n - surface_laplacian(u) = kn - surface_laplacian(k)', left=[{where='y < 0.43', condition='dirichlet'}, {condition='neumann'}], right={type='robin', a=1e7}, bottom='u_n + integral(u) = 0'")
                .cells(24);
        assertThat(Cases.distance(
                        Cases.LCBC
                                .solve(problem.with("method.solver", "direct"))
                                .values(),
                        Cases.LCBC
                                .solve(problem.with("method.solver", "multigrid"))
                                .values()))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "u_tt = u_xx; u_t = u_n; ill-posed",
                "u_t = u_xx; u_n + (0.5 - t)*u_t = 0; ill-posed",
                "u_t = u_xx; u_tt + u_n = 0; a time derivative that the equation does not give",
                "u_t = u_xx; u = integral(u_n); Let a variable follow",
                "u_t = u_xx; u_n = u_at(2); outside the domain",
                "u_t = u_xx; u_at(0.5) = 1; does not hold u",
                "u_t = u_xx; [{where='x', condition='u = 1'}, {condition='u = 0'}]; A region is wanted",
                "u_t = u_xx; [{where='x < 1', condition='u = 1'}]; The last part covers",
                "u_tt = u_xx; [{where='t < 1', condition='open'}, {condition='u = 0'}]; cannot be shared"
            })
    void refusesByName(String equation, String condition, String cause) {
        assertThatThrownBy(() -> Cases.LCBC.solver(
                        rod(equation, "right='u = 0'", "boundary.left=" + condition, "initial.u=0", "time.end=1")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("boundary.left")
                .hasMessageContaining(cause);
    }

    @Test
    void anIntegratorThatDoesNotDeclareSuchWallsNeverMeetsThem() {
        assertThatThrownBy(() -> Cases.LCBC.solver(Cases.named(
                        "impedance", "time.integrator=modified-equation", "boundary.right=u_t + u_n + u^3 = 0")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'modified-equation' does not support the condition on the right face");
    }

    @Test
    void failuresGiveThePlaceAndTheTime() {
        assertThatThrownBy(() -> probe(rod("u_xx + 1 = 0", "left='u_n + exp(-u^2)/2 = 0'", "initial.u=1")))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("residuals were")
                .hasMessageContaining("[initial]");
        assertThatThrownBy(() -> probe(rod("u_t = u_xx", "left='u_n = u^2'", "initial.u=1", "time.end=2")))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("blows up at t = 0.17");
        assertThatThrownBy(() -> probe(rod(
                        "u_t = u_xx + 2",
                        "left='u_n + 20*max(0, u - 1)*min(max(0, u - 1), 3) = 0', right='u_n = 90'",
                        "initial.u=0",
                        "time.end=9",
                        "time.integrator=forward-euler")))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("too stiff for the step");
    }

    @Test
    void theGuardRefusesAReflectingWallThatWouldGrow() {
        Problem problem = Cases.set(
                        fitted("u_tt", "all='u_n + u^3 = 0'"),
                        "domain={type='formula', x='r + s', y='s', cells=16}",
                        "method.dissipation=1")
                .order(8);
        assertThatThrownBy(() -> Cases.LCBC.solver(problem))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("unstable");
    }
}
