package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;

/** Integrals, fluxes and gradients against their closed forms. */
class IntegralsTest {
    private static final String SECTOR =
            "equation = 'laplacian(u) = 0'; domain = { type = 'annulus', angle = [0, 'pi/2'] }; exact = 'x^3 - 3*x*y^2'; boundary = { right = 'neumann', all = 'dirichlet' }; "
                    + "output.integrals = { energy = 'u_x^2 + u_y^2', flux = { of = 'u_n', over = 'left' }, mean = 'u', net = { of = 'u_n', over = 'boundary' } }";

    /** With u = r^3 cos(3 a), the energy is 9 (64 - 1)/6 pi/2, and the flux is minus 3 times the integral of cos(3 a). */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void convergeAtTheSchemesOrderWithAnHonestEstimate(int order) {
        Solution coarse = Cases.LCBC.solve(Cases.stated(SECTOR).order(order).cells(16));
        Solution fine = Cases.LCBC.solve(Cases.stated(SECTOR).order(order).cells(32));
        Map.of("energy", 9 * 63 * Math.PI / 12, "flux", 1.0, "mean", -31.0 / 15).forEach((name, exact) -> {
            double error = Math.abs(coarse.integrals().get(name) - exact);
            assertThat(Cases.rate(error, Math.abs(fine.integrals().get(name) - exact)))
                    .as(name)
                    .isGreaterThan(order - (order == 8 ? 1 : 0.6));
            assertThat(coarse.estimate().integrals().get(name) / error).as(name).isBetween(0.33, 10.0);
        });
        assertThat(fine.estimate().warnings()).isEmpty();
    }

    @Test
    void aProgramGetsGradientsFluxesAndAField() {
        Solution solution = Cases.LCBC.solve(Cases.stated(SECTOR).order(6).cells(32));
        assertThat(solution.gradientAt(1.2, 0.7))
                .containsExactly(new double[] {3 * (1.44 - 0.49), -6 * 1.2 * 0.7}, within(1e-5));
        double[] x = solution.position(0, 9);
        assertThat(solution.derivative(1)[solution.index(0, 9)]).isCloseTo(-6 * x[0] * x[1], within(1e-5));
        assertThat(solution.flux("left", Field.constant(2))).isCloseTo(2, within(1e-5));
        assertThat(solution.integral(Field.ONE)).isCloseTo(0.75 * Math.PI, within(1e-12));
        assertThat(solution.integral(Field.ONE, "right")).isCloseTo(Math.PI, within(1e-12));
        Problem inside = Cases.stated(
                "equation = 'laplacian(u) = 0'; domain = { type = 'rectangle', x = [0.8, 1.4], y = [0.7, 1.3], cells = 12 }; exact = 'x^3 - 3*x*y^2'");
        assertThat(Cases.error(inside.boundary("all", BoundaryCondition.dirichlet(solution.field()))))
                .isLessThan(1e-6);
        assertThatThrownBy(() -> solution.field().value(new double[2], 0)).hasMessageContaining("outside");
    }

    @Test
    void blocksHaveTheirOwnParametersAndFaces() {
        Solution wall = Cases.LCBC.solve(
                Cases.stated(
                        "equation = 'div(k*grad(u)) = 0'; boundary = { left = 'u = 1', right = 'u = 0', all = 'u_n = 0' }; "
                                + "blocks.a = { type = 'rectangle', cells = 6, parameters.k = 1 }; blocks.b = { type = 'rectangle', x = [1, 3], cells = 6, parameters.k = 4 }; "
                                + "output.integrals = { in = { of = 'k*u_n', over = 'left' }, out = { of = 'k*u_n', over = 'right' }, across = { of = 'k*u_n', over = 'b.left' }, size = { of = 'k', over = 'b' }, top = { of = 1, over = 'top' }, all = 'k*u_x^2' }"));
        Map.of("in", 2.0 / 3, "out", -2.0 / 3, "across", 2.0 / 3, "size", 8.0, "top", 3.0, "all", 2.0 / 3)
                .forEach((name, exact) ->
                        assertThat(wall.integrals().get(name)).as(name).isCloseTo(exact, within(1e-10)));
    }

    @Test
    void aBallHasItsVolumeAndLosesItsSource() {
        Solution ball = Cases.LCBC.solve(
                Cases.stated(
                        "equation = 'laplacian(u) + 1 = 0'; domain = { type = 'interval', cells = 10, symmetry = 'spherical' }; boundary.all = 'u = 0'; output.integrals = { v = 1, q = { of = '-u_n', over = 'right' } }"));
        assertThat(ball.integrals().values())
                .allSatisfy(value -> assertThat(value).isCloseTo(4 * Math.PI / 3, within(1e-10)));
    }

    /** Here u = x. The strip lies between two nodes, the disc cuts across them, and the last touches the wall. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "step(0.001 - abs(x - 0.53))*u|0.00106",
                "step(0.3 - hypot(x - 0.6, y - 0.5))*u^2|0.108149327099829",
                "step(0.07 - x)*step(y - 0.55)*u_x|0.0315",
                "exp(-1e5*(x - 0.43)^2)*u|0.002410146423051"
            })
    void aRoughFactorKeepsItsIntegral(String integrand, double exact) {
        assertThat(Cases.LCBC
                        .solve(Cases.stated(
                                        "equation = 'laplacian(u) = 0'; exact = 'x'; domain = { type = 'rectangle', cells = 10 }; boundary.all = 'dirichlet'")
                                .with("output.integrals.it", integrand))
                        .integrals()
                        .get("it"))
                .isCloseTo(exact, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "modified-equation, 4, u_n = 0",
        "modified-equation, 6, u_n = 0",
        "modified-equation, 8, u_n = 0",
        "rk8, 6, u_n = 0",
        "rk8, 6, u_n + 1e-30*u^3 = 0"
    })
    void aWaveKeepsItsEnergy(String integrator, int order, String wall) {
        Problem string = Cases.stated(
                        "equation = 'u_tt = u_xx'; domain.type = 'interval'; initial.u = 'cos(2*pi*x)'; time.end = 0.37; output = { times = [0.1234], integrals.e = 'u_t^2 + u_x^2' }")
                .boundary("all", wall)
                .with("time.integrator", integrator)
                .order(order);
        DoubleUnaryOperator drift = cells -> {
            List<Double> energies = new ArrayList<>();
            Cases.LCBC
                    .solver(string.cells((int) cells))
                    .solve(
                            now -> energies.add(now.integrals().get("e")),
                            snapshot -> energies.add(snapshot.copy().integrals().get("e")));
            return energies.stream()
                    .mapToDouble(e -> Math.abs(e - 2 * Math.PI * Math.PI))
                    .max()
                    .orElseThrow();
        };
        assertThat(Cases.rate(drift.applyAsDouble(24), drift.applyAsDouble(48))).isGreaterThan(order - 0.5);
    }

    @Test
    void anInfiniteFluxIsTold() {
        assertThat(Cases.LCBC
                        .solve(
                                Cases.stated(
                                        "equation = 'laplacian(u) = 0'; domain = { type = 'rectangle', cells = 40 }; boundary = { left = 'u = 1', all = 'u = 0' }; output.integrals.q = { of = 'u_n', over = 'left' }"))
                        .estimate()
                        .warnings())
                .anyMatch(warning -> warning.contains("integral 'q'"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{ of = 'u', over = 'lft' }|left",
                "u_n|u_n",
                "u_t|velocity",
                "{ of = 'u_at(1, 1)', over = 'left' }|sensor",
                "{ over = 'left' }|missing"
            })
    void isRefused(String value, String word) {
        assertThatThrownBy(() ->
                        Cases.LCBC.solve(Cases.set(Cases.stated(SECTOR).cells(8), "output.integrals.bad=" + value)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("output.integrals.bad", word);
    }
}
