package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jumps and narrow features keep their integral, in space and in time, and the scheme its order. */
class RoughDataTest {
    @ParameterizedTest
    @CsvSource({
        "short-burst,1,1e-5",
        "duty-cycle,10,1e-4",
        "flash,1,1e-5",
        "kick,0.995,1e-9",
        "plume,0.980580676,3e-3",
        "thin-source,0.12125,1e-5",
        "heating-strip,1.54148798,1e-3",
        "box-profile,0.2,1e-6",
        "half-hot,0.270264609,1e-4"
    })
    void knownAnswers(String name, double value, double tolerance) {
        assertThat(Cases.LCBC.solve(Cases.named(name)).probes()[0]).isCloseTo(value, within(tolerance));
    }

    /** The box is narrower than a cell. Its sine series gives the answer. */
    @ParameterizedTest
    @CsvSource({"2,1e-3", "4,2e-6", "6,2e-8", "8,1e-10"})
    void aHotSliceCoolsAtTheSchemesOrder(int order, double bound) {
        Problem problem = Cases.named(
                        "singular-rod",
                        "equation=u_t = u_xx",
                        "boundary.right=u = 0",
                        "time.end=0.05",
                        "initial.u=100*step(x - 0.413)*step(0.423 - x)")
                .order(order)
                .cells(40);
        double exact = IntStream.range(1, 30)
                .mapToDouble(n -> n * Math.PI)
                .map(k -> 200
                        / k
                        * (Math.cos(0.413 * k) - Math.cos(0.423 * k))
                        * Math.sin(0.5 * k)
                        * Math.exp(-0.05 * k * k))
                .sum();
        assertThat(Cases.LCBC.solve(problem).value(20)).isCloseTo(exact, within(bound));
    }

    /** Between insulated walls, the mean of u is the heat that came in. */
    @ParameterizedTest
    @CsvSource({"rectangle,2,'hypot(x - 0.43, y - 0.52)'", "box,3,'hypot(x - 0.43, y - 0.52, z - 0.47)'"})
    void aBallSmallerThanACellKeepsItsVolume(String domain, int dimension, String distance) {
        Problem problem = Cases.named(
                        "box-profile",
                        "equation=u_t = laplacian(u)",
                        "domain={ type = '" + domain + "', cells = 8 }",
                        "output.probes=[]",
                        "time.end=5",
                        "initial.u=step(0.03 - " + distance + ")")
                .order(2);
        double volume = dimension == 2 ? Math.PI * 9e-4 : 4 * Math.PI / 3 * 2.7e-5;
        assertThat(Cases.LCBC.solve(problem).max()).isCloseTo(volume, within((dimension == 2 ? 1e-5 : 1e-3) * volume));
    }

    @ParameterizedTest
    @CsvSource({"modified-equation,2,40,1.7", "modified-equation,4,20,3.7", "modified-equation,6,20,5.5", "rk4,4,20,3.5"
    })
    void aStringFeelsAKickBetweenTwoStepsAtItsOrder(String integrator, int order, int cells, double rate) {
        Problem problem = Cases.named(
                "kick",
                "equation=u_tt = u_xx + 1e4*cos(pi*x)*step(t - 0.73)*step(0.7301 - t)",
                "exact=1e4/pi^2*cos(pi*x)*(cos(pi*(t - 0.7301)) - cos(pi*(t - 0.73)))*step(t - 0.7301)",
                "initial.u_t=0",
                "time.end=8",
                "time.integrator=" + integrator);
        assertThat(Cases.rate(problem.order(order), cells)).isGreaterThan(rate);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(-((t - 0.5)/0.001)^2 - x^2)", "step(t - 0.517)*step(0.518 - t)*exp(-(x - t)^2)"})
    void aKickThatDoesNotSeparateIsTold(String force) {
        assertThat(Cases.LCBC
                        .solver(Cases.named("kick", "equation=u_tt = u_xx + " + force))
                        .warnings())
                .anyMatch(warning -> warning.contains("only sample it"));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void aKickAtTheStartKeepsItsMomentumAndItsTime(int order) {
        assertThat(Cases.LCBC.solve(Cases.named("kick").order(order)).probes()[0])
                .isCloseTo(0.995, within(1e-9));
    }
}
