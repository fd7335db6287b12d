package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;

/** Nonlinear problems whose answers are known, and those that have none. */
class NonlinearAnswersTest {
    private static final Problem ROD =
            Cases.stated("domain = { type = 'interval', cells = 40 }; boundary.all = 'u_n = 0'; output.probes = [0.5]");
    private static final String PAIR =
            "unknowns=[u, v];boundary.all=['u_n = 0', 'v_n = 0'];initial={ u = 1, v = 1 };time.end=1;";

    private static Problem rod(String overrides) {
        return Cases.set(ROD, overrides.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    equation=u_xx + exp(u) = 0;boundary.all=u = 0                                                   | 0.14053921 | 1e-7
    equation=u_xx + exp(u) = 0;boundary.all=u = 0;initial.u=4*sin(pi*x)                             | 4.09146725 | 1e-4
    equation=u_t = u_xx + u*(1 - u);initial.u=1e-12;time.end=27.631021116                           | 0.5        | 1e-5
    equation=u_t = u_xx - 1000*step(t - 0.5)*step(0.501 - t)*u;initial.u=1;time.end=1               | 0.36787944 | 1e-5
    equation=u_t = (1 + 9*step(t - 0.05))*u_xx;boundary.all=u = 0;initial.u=sin(pi*x);time.end=0.1  | 0.00439063 | 1e-7
    equation=u_t = u_xx - u^2;initial.u=1;time={ end = 3, integrator = 'rk45' };domain.cells=8      | 0.25       | 1e-6
    equation=u_t = u_xx - u^2;initial.u=1;time={ end = 3, integrator = 'imex', step = 0.02 }        | 0.25       | 1e-6
    equation=u_tt + 2*u_t = u_xx;initial={ u = 0, u_t = 2 };time.end=1                              | 0.86466472 | 1e-7
    """)
    void isRight(String overrides, double expected, double bound) {
        assertThat(Cases.LCBC.solve(rod(overrides)).probes()[0]).isCloseTo(expected, within(bound));
    }

    /** Robertson's kinetics, whose second species stays below 4e-5. The figures are those of Hairer and Wanner. */
    @Test
    void aStiffSystemKeepsTheDigitsOfItsSmallestSpecies() {
        Solution solution = Cases.LCBC.solve(
                rod(
                        "unknowns=[a, b, c];boundary.all=['a_n = 0', 'b_n = 0', 'c_n = 0'];initial={ a = 1, b = 0, c = 0 };time.end=40;domain.cells=10;"
                                + "equation=['a_t = a_xx - 0.04*a + 1e4*b*c', 'b_t = b_xx + 0.04*a - 1e4*b*c - 3e7*b^2', 'c_t = c_xx + 3e7*b^2']"));
        assertThat(solution.probes()[0]).isCloseTo(0.7158270687, within(1e-6));
        assertThat(solution.of("b").probes()[0]).isCloseTo(9.185534765e-6, within(1e-10));
    }

    /** At the guess the Jacobian is singular and the residual has a minimum, so only pseudo-time can leave it. */
    @Test
    void pseudoTimeFindsWhatNewtonCannot() {
        Solution solution = Cases.LCBC.solve(rod("equation=u_xx = u^3 - 3*u + 3;initial.u=1.1"));
        assertThat(solution.probes()[0]).isCloseTo(-2.1038034027, within(1e-9));
        assertThat(solution.decisions()).anyMatch(decision -> decision.name().equals("pseudo-time"));
    }

    @Test
    void anUnstableSteadyStateIsTold() {
        assertThat(Cases.LCBC
                        .solve(rod("equation=0.01*u_xx + u - u^3 = 0;boundary.all=u = 0"))
                        .warnings())
                .anyMatch(warning -> warning.contains("unstable in time"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    equation=u_xx + 3.52*exp(u) = 0;boundary.all=u = 0                       | No steady solution,pseudo-time
    equation=u_xx = 200*sqrt(u);boundary.all=u = 1                           | no finite value,max(u
    equation=u_t = u_xx + u^2;initial.u=1;time.end=2                         | blows up at t = 1
    equation=u_t = u_xx + u^2;initial.u=1;time.end=2;time.step=0.05          | t = 0.95
    equation=u_t = u_xx + u^2;initial.u=1;time.end=2;time.integrator=imex    | imex,t = 0.
    equation=u_tt = u_xx + u^3;initial.u=1;time.end=3                        | t = 1.8
    equation=u_t = div((1 - u)*grad(u)) + 2;initial.u=0;time.end=1           | no longer elliptic at (,t = 0.5
    equation=u_tt = (1 - t)*u_xx;initial.u=cos(pi*x);time.end=2              | no longer elliptic at (,t = 1
    equation=u_t = u_xx + 10*step(0.5 - u);boundary.all=u = 0;initial.u=0;time.end=1 | switches on and off,tanh
    """)
    void aFailureSaysWhenAndWhy(String overrides, String words) {
        assertThatThrownBy(() -> Cases.LCBC.solve(rod(overrides)))
                .isInstanceOf(NumericalException.class)
                .hasMessageContainingAll(words.split(",", -1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                PAIR + "equation=['u_t = u_xx + v_xx', 'v_t = v_xx']|for u,second derivatives of v",
                PAIR + "equation=['u_t = u_xx + v_t', 'v_t = v_xx']|time derivative of v",
                PAIR + "equation=['u_t = u_xx', 'v_xx = u']|one order in time",
                PAIR + "equation=['u_t = u_xx', 'v_t = u']|for v,1e-12*laplacian(v)",
                PAIR + "equation=['u_t = u_xx']|one equation for each of u",
                PAIR + "equation=['u_t = u_xx', 'v_t = v_xx'];boundary.left=['u = v', 'v = 2*u']|left,in a circle",
                PAIR + "equation=['u_t = u_xx', 'v_t = v_xx'];unknowns=[u, x]|unknowns,built-in",
                "equation=u_t = div((1 + step(u - 1))*grad(u));initial.u=x;time.end=1|jumps with the solution",
                "equation=1e-10*u_tt + u_t = u_xx;initial.u=x;time.end=1;time.integrator=rk8|sdirk",
                "equation=u_tt = u_xx - sin(u);initial.u=x;time.end=1;time.integrator=modified-equation|modified-equation,nonlinear",
                "equation=u_xx = u^3;method.face=one-sided|one-sided,nonlinear"
            })
    void whatCannotBeTreatedIsRefusedByName(String overrides, String words) {
        assertThatThrownBy(() -> Cases.LCBC.solve(rod(overrides)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words.split(",", -1));
    }

    /** Values from Abramowitz and Stegun, table 9.1, and the equation that the functions obey. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "besselj(0, x); 0; 0.2238907791",
                "besselj(1, x); 1; 0.5767248078",
                "bessely(0, x); 0; 0.5103756726",
                "bessely(2, x); 2; -0.6174081042"
            })
    void besselFunctionsSolveTheirEquation(String function, int n, double atTwo) {
        Problem problem = rod("domain.x=[2, 12];boundary.all=dirichlet;method.order=8;domain.cells=200;exact="
                        + function)
                .equation("x^2*u_xx + x*u_x + (x^2 - " + n * n + ")*u = 0")
                .with("output.probes", List.of(2));
        Solution solution = Cases.LCBC.solve(problem);
        assertThat(solution.probes()[0]).isCloseTo(atTwo, within(1e-10));
        assertThat(solution.maxError().orElseThrow()).isLessThan(1e-8);
    }
}
