package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The axis takes rough data, nonlinear equations and absorbing layers as any other boundary does. */
class AxisTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void aThinWireGivesAllItsPower(int order) {
        Problem wire = Cases.stated(
                "equation = 'laplacian(u) + step(0.001 - x)/(pi*0.001^2) = 0'; "
                        + "domain = { type = 'interval', symmetry = 'cylindrical', cells = 40 }; boundary.right = 'u = 0'; output.probes = [0.5]");

        assertThat(Cases.LCBC.solve(wire.order(order)).probes()[0])
                .isCloseTo(Math.log(2) / (2 * Math.PI), within(order == 2 ? 1e-4 : 1e-5));
    }

    @Test
    void aSparkOnTheAxisKeepsItsHeat() {
        Solution spark = Cases.LCBC.solve(
                Cases.stated("equation = 'u_t = laplacian(u) + exp(-100*(x^2 + (y - 10)^2))*1000/pi^1.5'; "
                        + "domain = { type = 'rectangle', x = [0, 20], y = [0, 20], cells = 20, symmetry = 'cylindrical' }; "
                        + "boundary.all = 'u_n = 0'; initial.u = 0; time.end = 1; output.integrals.content = 'u'"));

        assertThat(spark.integrals().get("content")).isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void aConductivityThatDependsOnTheSolutionKeepsTheOrder(int order) {
        Problem ball = Cases.stated("equation = 'div((1 + u)*grad(u)) + 6 = 0'; exact = 'sqrt(4 - 2*x^2) - 1'; "
                + "domain = { type = 'interval', symmetry = 'spherical' }; boundary.right = 'dirichlet'");

        assertThat(Cases.rate(ball.order(order), 40)).isGreaterThan(order - 0.5);
    }

    private static final String OPEN =
            "domain = { type = 'interval', x = [0, 2], cells = 60, symmetry = 'spherical' }; boundary.right = 'open'; ";

    /** r u is the odd solution of the plain wave equation. */
    @Test
    void aPulseLeavesAnOpenBall() {
        Solution pulse = Cases.LCBC.solve(Cases.stated(OPEN
                + "equation = 'u_tt = laplacian(u)'; initial.u = 'exp(-10*x^2)'; time.end = 2; output.probes = [1.8]"));

        assertThat(pulse.probes()[0]).isCloseTo(-0.1 * Math.exp(-0.4) / 1.8, within(2e-4));
    }

    /** Outside a source of the power 4 pi, the potential is 1 / r. */
    @Test
    void aSteadySourceInAnOpenBallTendsToItsPotential() {
        Solution potential = Cases.LCBC.solve(
                Cases.stated(
                        OPEN
                                + "equation = 'u_tt = laplacian(u) + 4*exp(-16*x^2)*64/sqrt(pi)*(1 - exp(-t^4))'; initial.u = 0; time.end = 12; output.probes = [1.5]"));

        assertThat(potential.probes()[0]).isCloseTo(1 / 1.5, within(1e-3));
    }
}
