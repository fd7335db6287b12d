package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;

/** Orders in space of equations that are not plain. The integrators' contract shows those in time. */
class NonlinearOrderTest {
    private static final String RING = "domain = { type = 'annulus', angle = [0, 1] }; ";
    private static final String SQUARE = "domain.type = 'rectangle'; ";
    private static final String LINE = "domain.type = 'interval'; ";
    private static final String MIXED = "boundary = { left = 'neumann', all = 'dirichlet' }; manufacture = true; ";
    private static final String PAIR = "unknowns = ['a', 'b']; manufacture = true; ";

    private static final Map<String, String> KINDS = new TreeMap<>(
            Map.of(
                    "steady k(u)",
                            RING + MIXED + "equation = 'div((1 + u^2)*grad(u)) = 0'; exact = 'sin(2*x + y) + x*y'",
                    "Burgers",
                            LINE + MIXED
                                    + "equation = 'u_t + u*u_x = 0.2*u_xx'; exact = 'sin(4*x - 2*t)'; time.end = 0.5",
                    "heat k(u, t)",
                            LINE + MIXED
                                    + "equation = '(2 + sin(t))*u_t = div((1 + u^2)*(1 + t)*grad(u))'; exact = 'sin(4*x - t)'; time.end = 0.5",
                    "damped wave c(t)",
                            SQUARE + MIXED
                                    + "equation = 'u_tt + 0.5*u_t = (1 + 0.5*sin(3*t))*laplacian(u)'; exact = 'sin(4*x + 3*y - 2*t)'; time.end = 0.5",
                    "quasilinear wave",
                            LINE + MIXED
                                    + "equation = 'u_tt = div((1 + 0.3*u^2)*grad(u)) - u_t^3'; exact = 'sin(4*x - 2*t)'; time.end = 1",
                    "system of waves",
                            LINE + PAIR
                                    + "equation = ['a_tt = a_xx + b_x - a*b + b_t', 'b_tt = 4*b_xx - a_x - a_t']; exact = ['sin(4*x - 2*t)', 'cos(3*x + t)']; "
                                    + "boundary = { left = ['neumann', 'dirichlet'], all = 'dirichlet' }; time.end = 1",
                    "steady, coupled at walls",
                            SQUARE + PAIR
                                    + "equation = ['laplacian(a) = a*b + b_x', '2*laplacian(b) = a - b']; exact = ['sin(2*x + y) + 2', 'cos(x - 2*y) + 2']; "
                                    + "boundary.left = ['a_n + a*b = (sin(y) + 2)*(cos(2*y) + 2) - 2*cos(y)', 'b_n - a_n = 2*cos(y) - sin(2*y)']; "
                                    + "boundary.right = ['a = b^2 + sin(2 + y) + 2 - (cos(1 - 2*y) + 2)^2', 'neumann']; boundary.all = 'dirichlet'",
                    "heat, coupled at walls",
                            LINE + PAIR
                                    + "equation = ['a_t = a_xx - a*b', 'b_t = 2*b_xx + a']; exact = ['sin(2*x + t) + 2', 'cos(x - 2*t) + 2']; time.end = 0.5; "
                                    + "boundary = { left = ['a - b = sin(t) - cos(2*t)', 'b_n + a_n = -sin(2*t) - 2*cos(t)'], right = ['dirichlet', 'neumann'] }"));

    static Stream<Arguments> kinds() {
        return KINDS.keySet().stream().flatMap(kind -> Stream.of(2, 4, 6, 8).map(order -> Arguments.of(kind, order)));
    }

    @Tag("study")
    @ParameterizedTest
    @MethodSource("kinds")
    void holds(String kind, int order) {
        assertThat(Cases.rate(Cases.stated(KINDS.get(kind)).order(order), 14))
                .isGreaterThan(order - (order == 8 ? 1 : 0.6));
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource({
        "0 = div(exp(u)*grad(u)), 0, 4",
        "0 = div(exp(u)*grad(u)), 0, 6",
        "u_t = laplacian(u) + u - u^3, t, 4",
        "u_tt + u_t = laplacian(u) - sin(u), t, 4"
    })
    void holdsInABox(String equation, String time, int order) {
        Problem problem = Cases.stated("domain.type = 'box'; " + MIXED)
                .equation(equation)
                .exact("sin(2*x + y - z + " + time + ")")
                .order(order);
        assertThat(Cases.rate(time.equals("t") ? problem.end(0.2) : problem, 7)).isGreaterThan(order - 0.6);
    }

    @Test
    void aKinkKeepsItsOrderOnACurvedGrid() {
        Problem kink = Cases.stated(RING + "boundary = { left = 'neumann', all = 'dirichlet' }")
                .with("domain.radius", List.of(1, 3))
                .equation("u_tt = laplacian(u) - sin(u)")
                .exact("4*atan(exp((0.6*x + 0.8*y - 0.5*t)/sqrt(0.75)))")
                .end(1)
                .order(6);
        assertThat(Cases.rate(kink, 20)).isGreaterThan(5.4);
    }

    @Test
    void aMinimalSurfaceNeedsNoGuess() {
        Problem scherk = Cases.stated(SQUARE + "boundary.all = 'dirichlet'")
                .equation("div(grad(u)/sqrt(1 + u_x^2 + u_y^2)) = 0")
                .exact("log(cos(y)/cos(x))")
                .order(6);
        assertThat(Cases.rate(scherk, 24)).isGreaterThan(5.5);
        assertThat(Cases.LCBC.solve(scherk.cells(24)).decisions())
                .noneMatch(decision -> decision.name().equals("pseudo-time"));
    }

    /** Kirchhoff's transform makes u + u^2/2 linear in x. */
    @Test
    void aProgramStatesTheSameWithAnOperator() {
        Operator operator = Operator.zero().plusDiffusion(Field.unknown().plus(1));
        Problem problem = Cases.stated(LINE + "boundary = { left = 'u = 0', right = 'u = 1' }")
                .equation(EquationKind.STEADY, operator)
                .exact("sqrt(1 + 3*x) - 1");
        assertThat(Cases.rate(problem, 40)).isGreaterThan(3.6);
    }

    @Test
    void aProgramStatesASystemWithOperators() {
        Operator diffusion = Operator.zero().plusLaplacian(Field.ONE);
        Solution solution =
                Cases.LCBC.solve(Cases.stated(LINE + "boundary.all = 'dirichlet'; exact = ['sin(x)', 'cos(x)']")
                        .unknowns("a", "b")
                        .cells(20)
                        .with(
                                "equation",
                                List.of(
                                        diffusion.plusSource(
                                                Field.unknown("b").derivative(0).negate()),
                                        diffusion.plusSource(Field.unknown("a").derivative(0)))));
        assertThat(solution.unknowns()).containsExactly("a", "b");
        assertThat(solution.of("b").at(0.3)).isCloseTo(Math.cos(0.3), Offset.offset(1e-7));
        assertThat(solution.of("b").estimate().largest()
                        / solution.of("b").maxError().orElseThrow())
                .isBetween(0.33, 10.0);
        assertThatThrownBy(() -> solution.of("c")).hasMessageContaining("a, b");
    }

    /** Without damping the energy bounds u by about its start; with it, u falls like exp(-t/20). */
    @ParameterizedTest
    @CsvSource({"- sin(u), 4, 1.5", "- sin(u), 6, 1.5", "- 0.1*u_t, 4, 0.01"})
    void aLongRunOnACurvedGridStaysBounded(String term, int order, double bound) {
        Problem problem = Cases.stated("domain.type = 'wavy-channel'; boundary = { left = 'u_n = 0', all = 'u = 0' }")
                .equation("u_tt = laplacian(u) " + term)
                .initial("exp(-8*(x^2 + y^2))")
                .cells(20)
                .order(order)
                .end(100)
                .with("time.cfl", 0.9);
        Solution solution = Cases.LCBC.solve(problem);
        assertThat(Math.max(solution.max(), -solution.min())).isLessThan(bound);
    }
}
