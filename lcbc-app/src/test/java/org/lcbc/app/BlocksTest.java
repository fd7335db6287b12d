package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.InputException;

/** Known answers on several blocks, and what is refused. */
class BlocksTest {
    private static final String TWO =
            "equation = 'div(k*grad(u)) + f = 0'; parameters.f = 0; boundary = { left = 'u = 1', right = 'u = 0', all = 'u_n = 0' }; "
                    + "blocks.a = { type = 'rectangle', x = [0, 1], cells = [10, 8], parameters.k = 1 }; blocks.b = { type = 'rectangle', x = [1, 3], cells = [6, 8], parameters.k = 50 }";

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 20, 1e7})
    void resistancesAddInSeries(double conductance) {
        Solution solution = Cases.LCBC.solve(Cases.set(
                Cases.stated(TWO),
                "interfaces=[{between = ['b', 'a'], type = 'contact', conductance = " + conductance + "}]"));
        double flux = 1 / (1 + 1 / conductance + 2.0 / 50);
        assertThat(solution.at(0.5, 0.3)).isCloseTo(1 - flux / 2, within(1e-9));
        assertThat(solution.at(2, 0.3)).isCloseTo(flux / 50, within(1e-9));
    }

    @Test
    void aProgramReadsEachBlock() {
        Solution solution = Cases.LCBC.solve(Cases.stated(TWO));
        assertThat(solution.blocks()).containsExactly("a", "b");
        assertThat(solution.block("b").position(3, 4)).containsExactly(2, 0.5);
        assertThat(solution.block("b").value(3, 4)).isCloseTo(1.0 / 52, within(1e-12));
        assertThat(solution.block("b").max()).isEqualTo(1);
        assertThatThrownBy(solution::values).hasMessageContaining("block(name)");
        assertThatThrownBy(() -> solution.block("c")).hasMessageContaining("a, b");
    }

    /** The flux is constant, so u is the resistance so far over the whole. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.437, 0.02})
    void aStepInTheConductivityIsCut(double at) {
        Solution solution = Cases.LCBC.solve(Cases.stated(
                        "domain = { type = 'rectangle', cells = 12 }; boundary = { left = 'u = 0', right = 'u = 1', all = 'u_n = 0' }")
                .equation("div((1 + 99*step(x - " + at + "))*grad(u)) = 0"));
        assertThat(solution.at(0.8, 0.4)).isCloseTo((at + (0.8 - at) / 100) / (at + (1 - at) / 100), within(1e-10));
        assertThat(solution.decisions()).anyMatch(decision -> decision.name().equals("blocks"));
        assertThat(solution.warnings()).isEmpty();
    }

    @Tag("study")
    @Test
    void aCutGoesOnThroughTheOtherBlocks() {
        Solution rod = Cases.LCBC.solve(Cases.stated(
                        "equation = 'div((1 + 3*step(z - 0.4))*grad(u)) = 0'; domain = { type = 'cylinder', cells = [4, 4, 10] }; "
                                + "boundary = { back = 'u = 0', front = 'u = 1', all = 'u_n = 0' }")
                .order(2));
        assertThat(rod.blocks()).hasSize(10);
        assertThat(rod.at(0.7, 0.1, 0.2)).isCloseTo(0.2 / 0.55, within(1e-8));
        // With u = 1 - x/3, any conductivity that depends on y alone will do.
        Problem turned = Cases.set(
                Cases.stated(TWO),
                "blocks.b.y=[1, 0]",
                "blocks.a.parameters.k=1 + step(y - 0.3)",
                "blocks.b.parameters.k=1 + step(y - 0.3)");
        assertThat(Cases.error(turned.exact("1 - x/3"))).isLessThan(1e-10);
        assertThat(Cases.LCBC.solve(turned.with("blocks.b.parameters.k", 1)).blocks())
                .containsExactly("a.1", "a.2", "b.1", "b.2");
    }

    /** Beyond a source of unit strength at c, u falls as the resistances on its two sides say. */
    @ParameterizedTest
    @CsvSource({"2, 0.97", "4, 0.97", "4, 0.88", "6, 0.995", "8, 0.93"})
    void aNarrowSourceKeepsItsPlaceBesideAnInterface(int order, double centre) {
        Solution solution = Cases.LCBC.solve(Cases.stated(TWO)
                .with("blocks.b.cells", 8)
                .with("blocks.b.parameters.k", 2)
                .boundary("left", "u = 0")
                .parameter("f", "250*step(0.002 - abs(x - " + centre + "))")
                .order(order));
        assertThat(solution.at(2, 0.5)).isCloseTo(centre / 4, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "u_t = laplacian(u)|cylindrical|besselj(0, 2.404825557695773*x)*exp(-2.404825557695773^2*t)",
                "u_t = u_xx + u_x/x|none|besselj(0, 2.404825557695773*x)*exp(-2.404825557695773^2*t)",
                "u_t = div(x^2*grad(u))/x^2|none|(1 + 4*t)^(-1.5)*exp(-x^2/(1 + 4*t))",
                "u_tt = laplacian(u)|cylindrical|besselj(0, 3*x)*cos(3*t)"
            })
    void bodiesOfRevolutionReachTheirAxis(String equation, String symmetry, String exact) {
        assertThat(Cases.error(Cases.stated(
                                "domain = { type = 'interval', cells = 32 }; boundary.all = 'dirichlet'; time.end = 0.3")
                        .with("domain.symmetry", symmetry)
                        .equation(equation)
                        .exact(exact)
                        .order(6)))
                .isLessThan(1e-7);
    }

    /** The tank and the disc end at the mean of their temperatures, weighted by capacity. */
    @Test
    void oneTankWetsTheWholeRimOfADisc() {
        Solution solution = Cases.LCBC.solve(Cases.stated(
                "equation = 'u_t = laplacian(u)'; domain = { type = 'disc', cells = 10 }; initial.u = '1 - x^2 - y^2'; time.end = 8; "
                        + "boundary.right = { type = 'tank', capacity = 2, conductivity = 1, initial = 0 }"));
        assertThat(solution.variables().get("right.T")).isCloseTo(Math.PI / 2 / (Math.PI + 2), within(2e-4));
    }

    @Test
    void aReentrantCornerIsToldAndEstimated() {
        Solution solution = Cases.LCBC.solve(
                Cases.stated(
                        "equation = 'laplacian(u) + 1 = 0'; boundary.all = 'u = 0'; blocks.a = { type = 'rectangle', cells = 10 }; "
                                + "blocks.b = { type = 'rectangle', x = [1, 2], cells = 10 }; blocks.c = { type = 'rectangle', y = [1, 2], cells = 10 }"));
        // The largest value of the torsion function on this L is 0.14941.
        assertThat(solution.estimate().largest()).isBetween(Math.abs(solution.max() - 0.14941) / 3, 0.02);
        assertThat(solution.warnings()).anyMatch(warning -> warning.contains("(1, 1)"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "blocks.b.cells=[6, 9]|right face of a,left face of b,[6",
                "blocks.b.y=[0, 0.5]|touches,whole faces",
                "blocks.b.x=[1.5, 3]|Nothing joins",
                "blocks.b.x=[1.0003, 3]|almost meet",
                "blocks.b.toward=top|nodes differ",
                "blocks.a.boundary.right=u = 0|joined,condition",
                "blocks.a.parameters.kk=2|No formula uses",
                "interfaces=[{between = ['a', 'c']}]|no block,a, b",
                "domain.cells=10|method.refine"
            })
    void isRefused(String override, String words) {
        assertThatThrownBy(() -> Cases.LCBC.solve(Cases.set(Cases.stated(TWO), override)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words.split(","));
    }

    @Test
    void theAxisTakesNoValue() {
        assertThatThrownBy(
                        () -> Cases.LCBC.solve(
                                Cases.stated(
                                        "equation = 'laplacian(u) = 1'; domain = { type = 'interval', cells = 10, symmetry = 'spherical' }; boundary = { left = 'u = 1', right = 'u = 0' }")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("boundary.left", "axis");
    }
}
