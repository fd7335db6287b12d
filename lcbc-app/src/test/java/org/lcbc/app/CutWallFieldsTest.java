package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.InputException;

/** Fields that live on the wall of a shape: how they spread along it, and how a later run takes them over. */
class CutWallFieldsTest {
    /** On a circle of radius R the mode X^2 - Y^2 of the surface Laplacian has the eigenvalue -4 / R^2. */
    private static final String RING =
            "equation = 'u_t = laplacian(u)'; domain = { type = 'rectangle', x = [-1, 1], y = [-1, 1], cells = 32 }; shapes.rim = { type = 'circle', center = [0.013, 0.021], radius = 0.6, remove = 'inside' }; parameters = { X = 'x - 0.013', Y = 'y - 0.021' }; variables.c = { on = 'rim', equation = 'c_t = 0.36*surface_laplacian(c)', initial = 'X^2 - Y^2' }; boundary = { rim = 'u_n = c - u', all = 'u = 0' }; initial.u = 0; time = { end = 0.1, integrator = 'rk4' }";

    private static double error(Solution solution, ToDoubleFunction<double[]> exact) {
        double[] values = solution.wallField("c", "rim");
        List<double[]> points = solution.wallPoints("c", "rim");
        return IntStream.range(0, values.length)
                .mapToDouble(k -> Math.abs(values[k] - exact.applyAsDouble(points.get(k))))
                .max()
                .orElseThrow();
    }

    private static ToDoubleFunction<double[]> mode(double factor) {
        return x -> factor * (Math.pow(x[0] - 0.013, 2) - Math.pow(x[1] - 0.021, 2));
    }

    @ParameterizedTest
    @CsvSource({"2, inside", "4, inside", "6, outside"})
    void aFieldDiffusesAtTheOrderOfTheScheme(int order, String removed) {
        Problem ring = Cases.stated(RING).with("shapes.rim.remove", removed).order(order);
        assertThat(Cases.rate(
                        error(Cases.LCBC.solve(ring), mode(Math.exp(-0.4))),
                        error(Cases.LCBC.solve(ring.cells(64)), mode(Math.exp(-0.4)))))
                .isGreaterThan(order - 0.3);
    }

    /** On a sphere that mode has the eigenvalue -6 / R^2. The cells are uneven, and the problem is steady. */
    @Test
    void aFieldDiffusesOverASphere() {
        Problem ball = Cases.stated(
                "equation = 'laplacian(u) = 0'; domain = { type = 'box', x = [-1, 1], y = [-1, 1], z = [-1, 1], cells = [16, 18, 20] }; shapes.rim = { type = 'sphere', center = [0.013, 0.021, 0], radius = 0.9, remove = 'outside' }; variables.c = { on = 'rim', equation = '0.81*surface_laplacian(c) = c - 7*((x - 0.013)^2 - (y - 0.021)^2)' }; boundary.rim = 'u = c'");
        Solution solution = Cases.LCBC.solve(ball);
        assertThat(error(solution, mode(1))).isLessThan(2e-3);
        assertThat(solution.at(0.513, 0.021, 0)).isCloseTo(0.25, within(1e-3));
    }

    @Test
    void theSlopesOfAFieldCanBeIntegrated() {
        Solution solution = Cases.LCBC.solve(Cases.set(
                Cases.stated(RING), "variables.steep={ equation = 'steep = integral(c_x^2 + c_y^2)', over = 'rim' }"));
        assertThat(solution.variables().get("steep"))
                .isCloseTo(4 * Math.PI * Math.pow(0.6, 3) * Math.exp(-0.8), within(1e-3));
    }

    @Test
    void noiseOnASmallHoleDiesAway() {
        Solution solution = Cases.LCBC.solve(Cases.set(
                Cases.stated(RING),
                "shapes.rim.radius=0.17",
                "method.order=8",
                "variables.c.initial=sin(1234*x + 777*y)",
                "time.end=0.5"));
        double first = solution.wallField("c", "rim")[0];
        assertThat(error(solution, x -> first)).isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "shapes.rim.center=[0.7, 0] | ends near",
                "shapes.rim={ type = 'polygon', points = [[-0.5, -0.4], [0.5, -0.3], [0.4, 0.4], [0, 0.5], [-0.4, 0.4]], remove = 'inside' } | has an edge",
                "variables.c.equation=c_t = Y*c_x - X*c_y | must diffuse",
                "variables.c.equation=c_t = Y*c_x - X*c_y + 0.002*surface_laplacian(c) | cell Peclet number is 19"
            })
    void whatWouldBeWrongOrGrowIsRefused(String override, String words) {
        assertThatThrownBy(() -> Cases.LCBC.solve(Cases.set(Cases.stated(RING), override)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("variables.c", "wall rim", words);
    }

    @ParameterizedTest
    @CsvSource({"32", "45"})
    void aRestartTakesTheFieldOver(int cells) {
        Solution half = Cases.LCBC.solve(Cases.stated(RING).end(0.05));
        assertThat(error(Cases.LCBC.solve(Cases.stated(RING).cells(cells).startingFrom(half)), mode(Math.exp(-0.4))))
                .isLessThan(5e-5);
    }

    @Test
    void aRestartRefusesAWallThatHasMoved() {
        Solution half = Cases.LCBC.solve(
                Cases.set(Cases.stated(RING), "shapes.rim.radius=0.3").end(0.01));
        Problem moved = Cases.stated(RING).startingFrom(half);
        assertThatThrownBy(() -> Cases.LCBC.solve(moved)).hasMessageContainingAll("c on the wall rim", "initial.reset");
        assertThat(error(Cases.LCBC.solve(moved.with("initial.reset", List.of("variables.c"))), mode(Math.exp(-0.36))))
                .isLessThan(5e-5);
    }
}
