package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.Decision;

/** Features that are narrower than a cell or a step, in a coefficient or in the solution, keep their effect. */
class NarrowFeaturesTest {
    private static final String ROD =
            "domain = { type = 'interval', cells = 20 }; boundary = { left = 'u = 0', right = 'u = 1' }; output.probes = [0.5]; ";
    private static final String INSULATED =
            "domain = { type = 'interval', cells = 20 }; boundary.all = 'u_n = 0'; initial.u = 0; output.probes = [0.5]; ";

    /** The resistance of the film is 0.1, and so u(0.5) = 0.6 / 1.1. */
    private static final String FILM = "1/(1 + 0.1*exp(-((x - 0.3137)/0.001)^2)/(0.001*sqrt(pi)))";

    private static void assertRight(Solution solution, double right, double tolerance) {
        assertThat(solution.probes()[0]).isCloseTo(right, within(tolerance));
        assertThat(solution.estimate().probes()[0])
                .isGreaterThan(Math.abs(solution.probes()[0] - right) / 3)
                .isLessThan(30 * tolerance);
        assertThat(solution.warnings()).isEmpty();
        assertThat(solution.estimate().warnings()).isEmpty();
    }

    private static Solution solve(String lines) {
        return Cases.LCBC.solve(Cases.stated(lines));
    }

    /** The flow is 1 over the mean resistance, which is 1 + 20 exp(-1250) I0(1250). */
    @Test
    void aLaminateWithAFilmInEveryOtherCellKeepsThemAll() {
        Solution solution = solve(ROD + "equation = 'div(grad(u)/(1 + 20*exp(-(sin(12*pi*x + 1)/0.02)^2))) = 0'; "
                + "output.integrals.flow = { of = 'u_n', over = 'right' }");

        assertThat(solution.integrals().get("flow")).isCloseTo(0.8158613823, within(2e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FILM                                     | 0.545454545455 | 1e-5
            1/(1 + 99*step(0.0005 - abs(x - 0.3137))) | 0.545040946315 | 1e-9
            """)
    void aFilmKeepsItsResistance(String conductivity, double right, double tolerance) {
        assertThat(solve(ROD + "equation = 'div(" + conductivity.replace("FILM", FILM) + "*grad(u)) = 0'")
                        .probes()[0])
                .isCloseTo(right, within(tolerance));
    }

    @Test
    void gradingIsADecisionAndWithoutItTheFilmIsToldWithItsPlace() {
        Problem film = Cases.stated(ROD + "equation = 'div(" + FILM + "*grad(u)) = 0'");
        Solution graded = Cases.LCBC.solve(film);
        Solution stated = Cases.LCBC.solve(film.with("method.grade", false));

        assertRight(graded, 6 / 11.0, 1e-5);
        assertThat(graded.decisions()).extracting(Decision::name).contains("grade");
        assertThat(stated.grid().cells(0)).isEqualTo(20);
        assertThat(stated.warnings()).singleElement().asString().contains("(0.31", "times as fine");
        assertThat(stated.estimate().probes()[0]).isGreaterThan(Math.abs(stated.probes()[0] - 6 / 11.0));
    }

    /** In the logarithm of the radius it is the film of the rod. */
    @Test
    void aFilmRoundARingIsGradedAlongTheRadiusAlone() {
        Solution ring = solve("equation = 'div(" + FILM.replace("x -", "log(x^2 + y^2)/2 -") + "*grad(u)) = 0'; "
                + "domain = { type = 'annulus', radius = [1, 'exp(1)'], cells = [20, 24] }; "
                + "boundary = { left = 'u = 0', right = 'u = 1' }; output.probes = [['exp(0.5)', 0]]");

        assertThat(ring.grid().cells(1)).isEqualTo(24);
        assertRight(ring, 6 / 11.0, 1e-4);
    }

    /** A bead of mass 1 in the middle doubles the capacity. Once the start has faded, u = t/2 + |x - 1/2|/4 - (x - 1/2)^2/4 - 1/48. */
    @Test
    void aBeadKeepsItsMass() {
        assertRight(
                solve(INSULATED.replace("20", "21")
                        + "equation = '(1 + exp(-((x - 0.5)/1e-4)^2)/(1e-4*sqrt(pi)))*u_t = u_xx + 1'; time.end = 10"),
                5 - 1 / 48.0,
                1e-4);
    }

    @Test
    void stepsKeepALatentHeat() {
        assertRight(
                solve(INSULATED
                        + "equation = '(1 + exp(-((u - 0.5)/0.002)^2)/(0.002*sqrt(pi)))*u_t = u_xx + 1'; time.end = 3"),
                2,
                1e-5);
    }

    private static final String STALLING =
            INSULATED + "equation = 'u_t = u_xx + 1 - 2*exp(-((u - 3)/0.2)^2)'; time.end = 100";

    @Test
    void aSourceThatVanishesInABandStopsTheSolutionThere() {
        assertThat(solve(STALLING).probes()[0]).isCloseTo(3 - 0.2 * Math.sqrt(Math.log(2)), within(1e-7));
    }

    @Test
    void equalStepsThatPassOverABandAreTold() {
        ErrorEstimate estimate = solve(STALLING + "; time.step = 10").estimate();

        assertThat(estimate.warnings()).anyMatch(warning -> warning.contains("time.step"));
        assertThat(estimate.probes()[0]).isGreaterThan(30);
    }

    /** Of u = x^2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2*x*exp(-((u - 0.3)/1e-4)^2)/(1e-4*sqrt(pi)) | 1
            step(u - 0.3)                                | 0.452277442495
            """)
    void anIntegrandMayBeNarrowOrJumpInTheSolution(String integrand, double right) {
        assertThat(solve(ROD + "equation = 'u_xx = 2'; output.integrals.band = '" + integrand + "'")
                        .integrals()
                        .get("band"))
                .isCloseTo(right, within(1e-6));
    }
}
