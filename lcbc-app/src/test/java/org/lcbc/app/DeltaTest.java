package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;

/** Dirac's delta gives Green's functions. */
class DeltaTest {
    private static Problem problem(String overrides) {
        return Cases.set(
                Cases.stated(
                        "domain = { type = 'interval', cells = 40 }; boundary.all = 'u = 0'; output.probes = [0.7]"),
                overrides.split("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.094110000 | 1e-6 | equation=u_xx + delta(x - 0.3137) = 0
            0.075000000 | 1e-6 | equation=u_xx + 2*delta(2*x - 0.5) = 0
            0.300000000 | 1e-6 | equation=u_xx + delta(x) = 0; boundary.left=u_n = 0
            0.056766580 | 1e-5 | equation=laplacian(u) + delta(x) = 0; domain.symmetry=cylindrical
            0.056766580 | 1e-5 | equation=laplacian(u) + delta(x)/(2*pi*x) = 0; domain.symmetry=cylindrical
            0.034104631 | 1e-5 | equation=laplacian(u) + delta(x) = 0; domain.symmetry=spherical
            0.602968182 | 1e-4 | equation=u_t = u_xx; initial.u=delta(x - 0.5); time.end=0.1
            0.301526976 | 1e-5 | equation=u_t = u_xx + delta(t - 0.2)*sin(pi*x); initial.u=0; time.end=0.3
            0.301526976 | 1e-5 | equation=u_t = u_xx + delta(t)*sin(pi*x); initial.u=0; time.end=0.1
            0.257518107 | 1e-4 | equation=u_tt = u_xx + delta(t - 0.2)*sin(pi*x); initial.u=0; time.end=0.7
            """)
    void aPointOrAnInstantHasUnitWeight(double right, double tolerance, String overrides) {
        assertThat(Cases.LCBC.solve(problem(overrides)).probes()[0]).isCloseTo(right, within(tolerance));
    }

    /** The reaction vanishes for the exact solution, and its coefficient has a kink or a jump in the delta's cell. */
    @ParameterizedTest
    @ValueSource(strings = {"abs(x - 0.31)", "step(x - 0.32)"})
    void aRoughCoefficientBesideItDoesNotHideIt(String rate) {
        Solution point = Cases.LCBC.solve(problem("parameters.green=min(x*(1 - 0.3137), 0.3137*(1 - x)); "
                + "equation=u_xx + delta(x - 0.3137) + " + rate + "*(green - u) = 0"));

        assertThat(point.probes()[0])
                .isCloseTo(0.09411, within(3 * point.estimate().probes()[0]));
        assertThat(point.estimate().probes()[0]).isLessThan(1e-3);
    }

    @Test
    void aProductIsAPointInThePlane() {
        Solution point = Cases.LCBC.solve(
                problem("equation=laplacian(u) + delta(x - 0.41)*delta(y - 0.53) = 0; domain.type=rectangle; "
                        + "boundary.all=u = -log(hypot(x - 0.41, y - 0.53))/(2*pi); output.probes=[[0.81, 0.83]]"));

        assertThat(point.probes()[0]).isCloseTo(Math.log(2) / (2 * Math.PI), within(1e-5));
    }

    @Test
    void inAnIntegrandItReadsTheSolution() {
        Solution cubic = Cases.LCBC.solve(problem("equation=u_xx = 6*x; boundary.right=u = 1"));

        assertThat(cubic.integral(
                        Field.unknown().times(Field.coordinate(0).minus(0.31).delta())))
                .isCloseTo(Math.pow(0.31, 3), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            no square       | equation=u_xx + delta(x - 0.3)^2 = 0
            Give it a width | equation=u_xx + 1 = delta(x - 0.3)*u
            Give it a width | equation=u_xx + delta(u - 0.3) = 0
            Leave this out  | equation=u_xx + delta(x - 0.3) = 0; method.spread=false
            """)
    void whatHasNoMeaningIsRefused(String remedy, String overrides) {
        assertThatThrownBy(() -> Cases.LCBC.solve(problem(overrides)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }
}
