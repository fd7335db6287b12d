package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Decision;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.StepControl;

/** The modified equation beside damping, interfaces, the axis, and absorbing walls and layers. */
class LinearWaveTest {
    private static final String BLOCKS =
            "blocks.a = { type = 'rectangle', cells = 10, parameters = { k = 1 } }; blocks.b = { type = 'rectangle', x = [1, 2], cells = 10, parameters = { k = 3 } }";

    private static List<String> decisions(Solution solution) {
        return solution.decisions().stream().map(Decision::name).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "u_tt + 1.5*u_t = laplacian(u)|domain = { type = 'rectangle', cells = 10 }|sin(2*x + y - 3*t) + x*y",
                "u_tt + u_t = div((1 + x*y)*grad(u))|domain = { type = 'rectangle', cells = 10 }|1/(3 + x + y - t)",
                "u_tt = div(k*grad(u))|" + BLOCKS + "|sin(2*x + y - 3*t) + x*y",
                "u_tt + u_t = div(k*grad(u))|" + BLOCKS + "|sin(2*x + y - 3*t) + x*y",
                "u_tt = div(k*grad(u))|" + BLOCKS
                        + "; interfaces = [{ between = ['a', 'b'], type = 'contact', conductance = 2 }]|sin(2*x + y - 3*t)",
                "u_tt + u_t = laplacian(u)|domain = { type = 'rectangle', cells = 10, symmetry = 'cylindrical' }|cos(2*x)*sin(y - 3*t) + 1"
            })
    void itKeepsItsOrder(String equation, String domain, String exact) {
        Problem problem = Cases.stated("equation = '" + equation + "'; manufacture = true; exact = '" + exact
                + "'; time.end = 0.8; boundary = { top = 'neumann', all = 'dirichlet' }; " + domain);
        assertOrders(problem);
    }

    private static void assertOrders(Problem problem) {
        for (int order = 2; order <= 6; order += 2) {
            Solution coarse = Cases.LCBC.solve(problem.order(order).with("method.refine", 1.5));
            Solution fine = Cases.LCBC.solve(problem.order(order).with("method.refine", 3));
            assertThat(decisions(fine)).doesNotContain("integrator");
            assertThat(coarse.maxError().orElseThrow() / fine.maxError().orElseThrow())
                    .as("order %d", order)
                    .isGreaterThan(Math.pow(2, order - 0.4));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "u_tt = laplacian(u)|domain = { type = 'rectangle', cells = 10 }",
                "u_tt + u_t = div((1 + x*y)*grad(u))|domain = { type = 'rectangle', cells = [8, 16] }",
                "u_tt = laplacian(u)|domain = { type = 'formula', x = 'r + 0.15*(r^2 - s^2)', y = 's + 0.3*r*s', cells = 10 }",
                "u_tt = laplacian(u)|domain = { type = 'formula', x = 'r + 0.2*s*r*(1 - r)', y = 's', cells = 10 }",
                "u_tt = div(k*grad(u))|" + BLOCKS
            })
    void absorbingWallsKeepTheOrder(String equation, String domain) {
        Problem problem = Cases.stated(
                "equation = '" + equation + "'; manufacture = true; exact = 'sin(2*x + y - 3*t)'; time.end = 0.8; "
                        + domain
                        + "; boundary = { bottom = 'dirichlet', all = '(1 + x/2)*u_t + u_n + u = (2*n_x + n_y - 3 - 1.5*x)*cos(2*x + y - 3*t) + sin(2*x + y - 3*t)' }");
        assertOrders(problem);
    }

    /** Where three meet too. What is left in the end is a constant, since the integral of u_t and that of u over the walls keep their sum. */
    @ParameterizedTest
    @CsvSource({"rectangle, 2, 4", "rectangle, 4, 4", "rectangle, 6, 4", "rectangle, 8, 4", "box, 4, 6"})
    void absorbingWallsTakeAllAway(String domain, int order, double area) {
        Solution solution = Cases.LCBC.solve(Cases.stated(
                        "equation = 'u_tt = laplacian(u)'; boundary.all = 'absorbing'; initial = { u = 0, u_t = '2*sin(pi*x)^2' }; time.end = 30; domain = { cells = 12, type = '"
                                + domain + "' }")
                .order(order));
        assertThat(decisions(solution)).doesNotContain("integrator", "step");
        assertThat(new double[] {solution.min(), solution.max()})
                .containsExactly(new double[] {1 / area, 1 / area}, within(1e-3));
    }

    /** The solution is singular where the jump meets a wall, so the order is lost there. The value is that of rk8 on 192 cells. */
    @Test
    void anAbsorbingWallMayCrossAJumpInTheSpeed() {
        Solution solution = Cases.LCBC.solve(
                Cases.stated(
                        "equation = 'u_tt = (1 + step(y - 0.75))*laplacian(u)'; domain = { type = 'rectangle', cells = 48 }; boundary.all = 'absorbing'; initial.u = 'exp(-60*((x - 0.5)^2 + (y - 0.45)^2))'; time.end = 1.2; method.order = 6"));
        assertThat(decisions(solution)).doesNotContain("integrator");
        assertThat(solution.at(0.9, 0.3)).isCloseTo(0.0025824, within(7e-6));
    }

    @Test
    void aDampedConstantStays() {
        Solution solution = Cases.LCBC.solve(
                Cases.stated(
                        "equation = 'u_tt + 3*u_t = laplacian(u)'; domain = { type = 'rectangle', cells = 10 }; boundary = { left = 'absorbing', all = 'u_n = 0' }; initial.u = 300; time.end = 20"));
        assertThat(decisions(solution)).doesNotContain("integrator");
        assertThat(solution.min()).isCloseTo(300, within(1e-9));
    }

    @Test
    void theVelocityOfADampedWaveKeepsItsOrder() {
        Problem problem = Cases.stated(
                "equation = 'u_tt + 2*u_t = u_xx'; exact = 'exp(-t)*sin(2*x - sqrt(3)*t)'; domain.type = 'interval'; boundary.all = 'dirichlet'; time.end = 1; method.order = 6; output.integrals.momentum = 'u_t'");
        double phase = Math.sqrt(3);
        double exact =
                (Math.cos(2 - phase) - Math.cos(phase) - phase * (Math.sin(2 - phase) + Math.sin(phase))) / 2 / Math.E;
        assertThat(Cases.LCBC.solve(problem.cells(40)).integrals().get("momentum"))
                .isCloseTo(exact, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-6", "1e-6*(1 + x)"})
    void dampingRunsWhereTheUndampedWaveDoes(String damping) {
        Solution solution = Cases.LCBC.solve(
                Cases.stated(
                        "equation = 'u_tt + " + damping
                                + "*u_t = laplacian(u)'; domain = { type = 'formula', x = 'r + 0.707*s', y = '0.707*s', cells = 16 }; boundary.all = 'u_n = 0'; initial.u = 'exp(-40*((x - 0.75)^2 + (y - 0.43)^2))'; time.end = 30; method.order = 6"));
        assertThat(solution.max() - solution.min()).isLessThan(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_tt = laplacian(u)",
                "u_tt + u_t = laplacian(u)",
                "u_tt = (1 + step(y - 0.8))*laplacian(u)",
                "u_tt = div((2 - step(y - 0.8))*grad(u))/2"
            })
    void aLayerIsMatched(String equation) {
        Problem open = Cases.stated(
                "equation = '" + equation
                        + "'; domain = { type = 'rectangle', cells = 50 }; boundary.all = 'open'; initial.u = 'exp(-100*((x - 0.5)^2 + (y - 0.4)^2))'; time.end = 1.2; method.order = 6");
        Solution ours = Cases.LCBC.solve(open);
        Solution larger = Cases.LCBC.solve(
                Cases.set(open, "domain.x=[-1, 2]", "domain.y=[-1, 2]", "domain.cells=150", "boundary.all=u = 0"));
        assertThat(decisions(ours)).doesNotContain("integrator");
        for (double[] x : new double[][] {{0.96, 0.5}, {0.96, 0.04}, {0.04, 0.96}, {0.5, 0.5}}) {
            assertThat(ours.at(x)).isCloseTo(larger.at(x), within(5e-6));
        }
    }

    /** The largest difference at a node of any block. */
    private static double distance(Solution one, Solution other) {
        if (one.blocks().size() > 1) {
            return one.blocks().stream()
                    .mapToDouble(name -> nodalDistance(one.block(name), other.block(name)))
                    .max()
                    .orElseThrow();
        }
        return nodalDistance(one, other);
    }

    private static double nodalDistance(Solution one, Solution other) {
        double[] values = one.values();
        double[] others = other.values();
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i] - others[i]))
                .max()
                .orElseThrow();
    }

    /** A program that replaces a stage gets each rate by itself, from the formula of the damping. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_tt + 40*x*y*u_t = laplacian(u) + sin(9*t)*x'; boundary.all = 'u = sin(t)^9",
                "u_tt + 40*step(x - 0.3)*u_t = (1 + step(y - 0.05))*(1 + x)*laplacian(u)'; boundary.top = 'absorbing'; boundary.all = 'u_n = 0",
                "u_tt + 40*x*y*u_t = laplacian(u)'; boundary.all = 'open",
                "u_tt + u_t = laplacian(u)'; boundary.all = 'u_n + u^3 = 0"
            })
    void fusedRungeKuttaStagesAgreeWithPlainOnes(String equation) {
        Problem problem = Cases.stated(
                "equation = '" + equation
                        + "'; domain = { type = 'rectangle', cells = [380, 400] }; initial.u = 'sin(90*x)*sin(70*y)'; time.end = 0.004; time.integrator = 'rk8'; method.order = 4; method.dissipation = 1");
        Solution plain = Cases.LCBC
                .withOverride(binder -> binder.bind(StepControl.class).toInstance(plan -> 1e-3))
                .solve(problem);
        assertThat(distance(Cases.LCBC.solve(problem.with("time.step", 1e-3)), plain))
                .isLessThan(1e-12);
    }

    @Test
    void unevenDampingKeepsTheOrder() {
        Problem problem = Cases.stated(
                "equation = 'u_tt + (1 + 3*x*y)*u_t = laplacian(u)'; manufacture = true; exact = 'sin(2*x + y - 3*t)'; time.end = 0.8; boundary = { top = 'neumann', all = 'dirichlet' }; domain = { type = 'rectangle', cells = 16 }; method.order = 6");
        assertThat(Cases.LCBC.solve(problem).maxError().orElseThrow()
                        / Cases.LCBC.solve(problem.cells(32)).maxError().orElseThrow())
                .isGreaterThan(Math.pow(2, 5.6));
    }

    @Test
    void unevenDampingOnARhombusTakesDataOnItsWalls() {
        Solution solution = Cases.LCBC.solve(
                Cases.stated(
                        "equation = 'u_tt + (1 + x*y)*u_t = laplacian(u)'; manufacture = true; exact = 'sin(2*x + y - 3*t)'; domain = { type = 'formula', x = 'r + 0.707*s', y = '0.707*s', cells = 16 }; boundary.all = 'neumann'; time.end = 5; method.order = 6"));
        assertThat(solution.maxError().orElseThrow())
                .isLessThan(Math.min(0.005, 2 * solution.estimate().largest()));
        assertThat(solution.warnings()).anyMatch(warning -> warning.contains("the order falls to 2"));
    }

    /** An observer sees every step, and so keeps them apart. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_tt = laplacian(u)'; boundary.all = 'u = sin(t)^9",
                "u_tt + u_t = laplacian(u) + sin(t)*x'; boundary.all = 'u_n = 0",
                "u_tt = (1 + step(y - 0.05))*(1 + x)*laplacian(u)'; boundary.top = 'u = 0'; boundary.all = 'u_n = 0",
                "u_tt = laplacian(u)'; boundary.all = 'absorbing",
                "u_tt = laplacian(u)'; boundary.all = 'open"
            })
    void fusedStepsChangeNoBit(String equation) {
        Solver solver = Cases.LCBC.solver(
                Cases.stated(
                        "equation = '" + equation
                                + "'; domain = { type = 'rectangle', cells = [540, 560] }; initial.u = 'sin(90*x)*sin(70*y)'; time.end = 0.05; method.order = 4; output.integrals.square = 'u^2'; output.probes = [[0.5, 0.5], [0.03, 0.5], [0.99, 0.99]]"));
        Solution fused = solver.solve().copy();
        List<Integer> seen = new ArrayList<>();
        Solution apart = solver.solve(current -> seen.add(0));
        assertThat(seen).hasSizeGreaterThan(30);
        assertThat(distance(apart, fused)).isZero();
        assertThat(apart.integrals()).isEqualTo(fused.integrals());
        assertThat(fused.maxima().values()).containsExactly(apart.maxima().values());
        assertThat(fused.minima().times()).containsExactly(apart.minima().times());
    }

    @ParameterizedTest
    @ValueSource(strings = {"time.step=0.15", "equation=u_tt + 30*u_t = laplacian(u)"})
    void whatItCannotStepGoesToRk8(String override) {
        Problem problem = Cases.set(
                Cases.stated(
                        "equation = 'u_tt + u_t = laplacian(u)'; domain = { type = 'rectangle', cells = 10 }; boundary.all = 'u = 0'; initial.u = 'sin(pi*x)*sin(pi*y)'; time.end = 1.5"),
                override);
        assertThat(decisions(Cases.LCBC.solve(problem))).contains("integrator");
        assertThatThrownBy(() -> Cases.LCBC.solve(problem.with("time.integrator", "modified-equation")))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("step");
    }

    /** The cells are nearly square, so that the growth is too slow for a short trial. */
    @Test
    void growthThatTheTrialMissesIsSeenInTheRun() {
        Solver solver = Cases.LCBC.solver(
                Cases.stated(
                        "equation = 'u_tt = laplacian(u)'; domain = { type = 'formula', x = '2*r - 1', y = '2*s - 1 + 0.01*sin(2*pi*r)', cells = 40 }; boundary = { left = 'u = 0', right = 'u = 0', all = 'u_n = 0' }; initial.u = 'exp(-900*((x - 0.2)^2 + (y - 0.9)^2))'; time = { end = 450, cfl = 0.9 }; method = { dissipation = 0, fallback = 0, spread = false }"));
        assertThatThrownBy(solver::solve)
                .isInstanceOf(NumericalException.class)
                .hasMessageStartingWith("The scheme is unstable at the bottom face");
    }
}
