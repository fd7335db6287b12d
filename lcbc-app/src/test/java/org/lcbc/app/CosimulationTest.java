package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;

class CosimulationTest {
    private static final Lcbc LCBC = Lcbc.create().withThreads(1);
    private static final Problem ROD = Problem.parse("""
equation = "u_t = u_xx + power*sin(pi*x)"
parameters.power = 0
domain = { type = "interval", cells = 32 }
boundary.all = "u = 0"
initial.u = 0
time.end = 1
method.order = 6
""");

    /** The one mode obeys a' = power - pi^2 a, with the power held over each interval. */
    @ParameterizedTest
    @CsvSource({"laguerre, 0", "sdirk, 0", "rk45, 0", "laguerre, 0.005", "sdirk, 0.005", "rk4, 0.00025", "rk45, 0.00025"
    })
    void aControllerFollowsTheExactRecurrence(String integrator, double step) {
        Problem problem = ROD.with("time.integrator", integrator);
        Cosimulation run = LCBC.start(step == 0 ? problem : problem.with("time.step", step), "power");
        double decay = Math.exp(-Math.PI * Math.PI * 0.05);
        double a = 0;
        for (int k = 1; k <= 20; k++) {
            double power = 25 * (1 - a);
            run.set("power", power);
            a = a * decay + power * (1 - decay) / (Math.PI * Math.PI);
            assertThat(run.advanceTo(0.05 * k).at(0.5)).as("exchange %d", k).isCloseTo(a, within(1e-5));
        }
        assertThat(run.isDone()).isTrue();
        assertThat(run.solution().estimate().largest()).isLessThan(step == 0 ? 1e-4 : 1e-3);
    }

    /** A force that is switched on at 0.25 and off at 0.5. */
    @ParameterizedTest
    @CsvSource({"default, 0", "default, -1e-9*u_t", "rk8, 0", "default, 1e-9*u^3", "sdirk, 0", "sdirk, 1e-9*u^3"})
    void aWaveFeelsAnInputFromWhenItIsSet(String integrator, String term) {
        Problem string = ROD.equation("u_tt = u_xx + power*sin(pi*x) + " + term);
        Cosimulation run =
                LCBC.start(integrator.equals("default") ? string : string.with("time.integrator", integrator), "power");
        run.advanceTo(0.25);
        run.set("power", Math.PI * Math.PI);
        run.advanceTo(0.5);
        run.set("power", 0);
        assertThat(run.advanceTo(1).at(0.5))
                .isCloseTo(Math.cos(Math.PI * 0.5) - Math.cos(Math.PI * 0.75), within(1e-6));
    }

    /** The second time derivative of the integral of u is the flux through the walls. Two of the formulas have no factor in time alone. */
    @ParameterizedTest
    @CsvSource({
        "u_tt = u_xx, u_n = power",
        "u_tt = u_xx, u_n = exp(log(3 + power)*(1 + x)) - 3",
        "u_tt = u_xx + power*exp(power*x)/(exp(power) - 1)*power, u_n = 0"
    })
    void aWaveGainsTheMomentumOfAnInput(String equation, String wall) {
        Cosimulation run = LCBC.start(
                ROD.equation(equation)
                        .parameter("power", 1)
                        .boundary("left", wall)
                        .boundary("right", "u_n = 0")
                        .cells(256),
                "power");
        run.set("power", 2);
        run.advanceTo(0.25);
        run.set("power", -1);
        assertThat(run.advanceTo(0.75).integral(Field.unknown())).isCloseTo(0.0625 + 0.25 - 0.125, within(2e-5));
    }

    @Test
    void anInputOnAWallAddsItsHeat() {
        Cosimulation run = LCBC.start(
                ROD.equation("u_t = u_xx")
                        .boundary("left", "u_n = power")
                        .boundary("right", "u_n = 0")
                        .cells(128),
                "power");
        run.set("power", 2);
        run.advanceTo(0.3);
        run.set("power", -1);
        assertThat(run.advanceTo(0.7).integral(Field.unknown())).isCloseTo(0.2, within(1e-5));
    }

    @Test
    void mistakesLeaveTheRunUsable() {
        assertThatThrownBy(() -> LCBC.start(ROD, "pwr"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("pwr");
        assertThatThrownBy(() -> LCBC.start(ROD.with("time.integrator", "bdf"), "power"))
                .hasMessageContaining("earlier steps");
        Cosimulation run = LCBC.start(ROD, "power");
        run.advanceTo(0.5);
        assertThatThrownBy(() -> run.advanceTo(0.2)).hasMessageContaining("cannot go to");
        assertThatThrownBy(() -> run.set("gain", 1)).hasMessageContaining("power");
        assertThatThrownBy(() -> run.set("power", Double.NaN)).hasMessageContaining("finite");
        assertThat(run.advanceTo(1).max()).isZero();
    }
}
