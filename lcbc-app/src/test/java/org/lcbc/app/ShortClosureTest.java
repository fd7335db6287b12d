package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dirichlet walls that take the equation alone. */
class ShortClosureTest {
    private static final String CURVED =
            "manufacture = true; boundary.all = 'dirichlet'; domain = { type = 'formula', x = 'r + 0.1*s^2', y = 's + 0.03*sin(3*r)', cells = 16 }";

    @ParameterizedTest
    @ValueSource(strings = {"0", "u_t", "u_tt"})
    void itHasTheOrderAndAboutTheErrorOfLocalSystems(String left) {
        Problem problem = Cases.stated("equation = '" + left + " = div((1 + x*y)*grad(u))'; " + CURVED
                + (left.equals("0")
                        ? "; exact = 'sin(4*x + 3*y)'"
                        : "; exact = 'sin(4*x + 3*y - 2*t)'; time.end = 0.5"));
        for (int order = 4; order <= 6; order += 2) {
            Problem shortened = problem.order(order).with("method.short_closure", true);
            double fine = Cases.error(shortened.cells(32));
            assertThat(Cases.error(shortened) / fine).isGreaterThan(Math.pow(2, order - 0.5));
            assertThat(fine).isLessThan(3 * Cases.error(problem.order(order).cells(32)));
        }
    }

    @Test
    void itIsChosenIn3dAndItsRowsAreThoseOfItsOperator() {
        Problem problem = Cases.stated(
                "equation = 'div((1 + x*y + z)*grad(u)) = 0'; manufacture = true; exact = 'sin(x + 2*y + z)'; boundary = { top = 'neumann', all = 'dirichlet' }; domain = { type = 'formula', x = 'r + 0.2*s', y = 's', z = 'w + 0.1*r', cells = 8 }");
        Solution direct = Cases.LCBC.solve(problem.with("method.solver", "direct"));
        assertThat(direct.decisions()).anyMatch(each -> each.name().equals("short-closure"));
        assertThat(direct.values())
                .containsExactly(
                        Cases.LCBC
                                .solve(problem.with("method.solver", "multigrid"))
                                .values(),
                        within(1e-11));
        assertThat(direct.maxError().orElseThrow()).isLessThan(2e-4);
    }

    @Test
    void aWaveThatItCannotHoldTakesLocalSystems() {
        Solution solution = Cases.LCBC.solve(
                Cases.stated(
                        "equation = 'u_tt = (1 + z/10 + x/10)*laplacian(u)'; boundary.all = 'u = 0'; domain = { type = 'formula', x = 'r + 1.2*s', y = 's', z = 'w', cells = 8 }; initial.u = 'sin(pi*z)*sin(pi*y)*sin(pi*(x - 1.2*y))'; time.end = 5"));
        assertThat(solution.max() - solution.min()).isLessThan(3);
    }
}
