package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.NumericalException;

class StabilityGuardTest {
    private static Problem rhombus(String left, int degrees, int ratio, String condition) {
        return Cases.named(
                "rhombus",
                "equation=" + left + " = laplacian(u)",
                "parameters.degrees=" + degrees,
                "domain.x=" + ratio + "*r + s*cos(degrees*pi/180)",
                "domain.cells=24",
                "exact=cos(2*x/" + ratio + " + 0.3)*cos(3*y + 0.5)*cos(t)",
                "boundary.top=" + condition,
                "boundary.right=" + condition,
                "time.end=60");
    }

    @ParameterizedTest
    @CsvSource({"60,1,neumann", "30,1,neumann", "30,1,dirichlet", "70,4,dirichlet", "45,4,neumann"})
    void findsAStableSchemeOnVerySkewedGrids(int degrees, int ratio, String condition) {
        Solution solution = Cases.LCBC.solve(rhombus("u_tt", degrees, ratio, condition));
        assertThat(solution.warnings()).singleElement().asString().contains("unstable", "safer closure");
        assertThat(solution.maxError().orElseThrow()).isLessThan(2e-6);
    }

    @ParameterizedTest
    @CsvSource({"24,0.05", "100,0.02"})
    void refusesAnUnstableClosureEvenInAShortRun(int cells, double end) {
        Problem problem =
                Cases.set(rhombus("u_tt", 50, 1, "dirichlet"), "method.face=published", "method.corner=one-sided");
        assertThatThrownBy(() -> Cases.LCBC.solver(problem.cells(cells).end(end)))
                .isInstanceOf(NumericalException.class)
                .hasMessageMatching("(?s)The scheme is unstable at the \\S+ (face|corner).*lower method.order.*");
    }

    @Test
    void refusesSlowGrowthWhenDissipationIsTurnedOff() {
        assertThatThrownBy(() -> Cases.LCBC.solver(Cases.named(
                        "long-wave-channel",
                        "method.dissipation=0",
                        "method.face=published",
                        "method.corner=one-sided")))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("dissipation");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "u_t = laplacian(u) + 20*u|exp((20 - pi^2)*t)*sin(pi*x)*(1 + 0.1*y)",
                "u_tt = laplacian(u) + 20*u|exp(sqrt(20 - pi^2)*t)*sin(pi*x)*(1 + 0.1*y)",
                "u_tt = laplacian(u) + 2*pi*cos(pi*t)*sin(pi*x)|t*sin(pi*t)*sin(pi*x)"
            })
    void realGrowthIsNoFault(String equation, String exact) {
        Problem problem = Cases.named(
                "slanted-flux",
                "equation=" + equation,
                "exact=" + exact,
                "time.end=2",
                "time.step=0.01",
                "method.order=6");
        Solution solution = Cases.LCBC.solve(
                problem.end(equation.startsWith("u_t ") ? 1 : 2.5).with("time.step", 0.005));
        assertThat(solution.maxError().orElseThrow()).isLessThan(1e-4 * solution.max());
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void strongAdvectionKeepsBdf6OutOfItsUnstableRegion() {
        Problem problem = Problem.create()
                .equation("u_t = 0.01*u_xx - u_x")
                .exact("exp(-0.04*pi^2*t)*sin(2*pi*(x - t))")
                .domain("interval")
                .with("domain.periodic", List.of("r"))
                .cells(100)
                .order(6)
                .end(10)
                .with("time.step", 0.05);
        Solution solution = Cases.LCBC.solve(problem);
        assertThat(solution.maxError().orElseThrow()).isLessThan(1e-6);
        assertThat(solution.warnings()).singleElement().asString().contains("BDF6");
    }
}
