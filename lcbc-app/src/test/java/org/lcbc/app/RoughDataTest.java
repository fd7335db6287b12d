package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.run.Frame;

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
    @CsvSource({"0.73, 4", "0.73, 6", "0.004, 6"})
    void aKickNeedNotBeWrittenAsAProduct(double when, int order) {
        String time = "((t - " + when + ")/0.001)^2";
        for (String key : List.of("equation=u_tt = u_xx + 1e3*", "boundary.left=u_n = 1e3*")) {
            double[] probes = Stream.of("exp(-" + time + " - (x - 0.3)^2)", "exp(-" + time + ")*exp(-(x - 0.3)^2)")
                    .mapToDouble(force -> Cases.LCBC.solve(
                                    Cases.named("kick", "equation=u_tt = u_xx", key + force, "time.end=2")
                                            .order(order))
                            .probes()[0])
                    .toArray();
            assertThat(probes[0]).isCloseTo(probes[1], within(1e-8)).isGreaterThan(0.5);
        }
    }

    /** The mean of u moves by the integral of the force, which here sweeps along the string in a few steps. */
    @Tag("study")
    @ParameterizedTest
    @ValueSource(
            strings = {"exp(-((t - 0.5 - 0.1*x)/0.001)^2)/sqrt(pi)", "step(t - 0.4995 - 0.1*x)*step(0.5005 + 0.1*x - t)"
            })
    void aKickThatSweepsAlongAStringKeepsItsMomentum(String force) {
        Solution solution = Cases.LCBC.solve(
                Cases.named("kick", "equation=u_tt = u_xx + 1e3*" + force, "time.end=2", "domain.cells=40"));
        double mean = IntStream.rangeClosed(0, 40)
                .mapToDouble(i -> solution.value(i) / (i % 40 == 0 ? 80 : 40))
                .sum();
        assertThat(mean).isCloseTo(2 - 0.55, within(1e-3));
    }

    @Test
    void aNarrowSourceThatMovesTakesFewStepsAndKeepsItsHeat() {
        Frame last = Cases.simulation(Problem.parse("""
    equation = "u_t = 0.01*laplacian(u) + exp(-((x - 0.4 - 0.6*t)^2 + (y - 0.5)^2)/0.01^2)/1e-4"
    domain = { type = "rectangle", cells = 50 }
    boundary.all = "u_n = 0"
    initial.u = 0
    time.end = 0.1
    """)).solve();
        double heat =
                Arrays.stream(NodalValues.of(last.geometry(), last.values()).values())
                                .sum()
                        / 2500;
        assertThat(heat).isCloseTo(0.1 * Math.PI, within(1e-6));
        assertThat(last.steps()).isLessThan(20);
    }

    @Test
    void aTravellingForceThatIsSwitchedOnKeepsTheOrder() {
        Problem problem = Cases.named(
                "kick",
                "equation=u_tt = u_xx + step(t - 0.313)*(2*cos(pi*(x - t)/2)^2 - 1 + sqrt(2 + sin(pi*(x - t)))^2 - 2 - sin(pi*(x - t)))",
                "boundary={}",
                "domain.periodic=[\"x\"]",
                "domain.x=[0, 2]",
                "time.end=4",
                "exact=step(t - 0.313)*((cos(pi*(x - t)) - cos(pi*(x + t - 0.626)))/(4*pi^2) - (t - 0.313)*sin(pi*(x - t))/(2*pi))");
        assertThat(Cases.rate(problem.order(4), 40)).isGreaterThan(3.6);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void aKickAtTheStartKeepsItsMomentumAndItsTime(int order) {
        assertThat(Cases.LCBC.solve(Cases.named("kick").order(order)).probes()[0])
                .isCloseTo(0.995, within(1e-9));
    }
}
