package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.InputException;
import org.lcbc.api.discrete.Box;

/** An open face gives what a larger domain would. */
class OpenFacesTest {
    private static Problem pulse(String centre, String domain, String walls, double end) {
        return Cases.set(
                        Problem.parse("equation = 'u_tt = laplacian(u)'\ntime = { integrator = 'rk8', step = 0.03 }"),
                        "initial.u=exp(-(" + centre + ")/0.15^2)",
                        "domain=" + domain,
                        "boundary=" + walls)
                .end(end);
    }

    /** The largest difference at any node and step from a grid that has more cells, over the largest value on the right face. */
    private static double reflection(Problem open, Problem larger, int before) {
        List<Solution> history = new ArrayList<>();
        Cases.LCBC.solver(open).solve(current -> history.add(current.copy()));
        Iterator<Solution> ours = history.iterator();
        double[] largest = new double[2];
        Cases.LCBC.solver(larger).solve(theirs -> {
            Solution own = ours.next();
            for (int[] node : Box.nodes(own.grid()).points()) {
                double value = theirs.value(node[0] + before, node[1] + before);
                largest[0] = Math.max(largest[0], Math.abs(own.value(node) - value));
                largest[1] = Math.max(largest[1], node[0] == own.grid().cells(0) ? Math.abs(value) : 0);
            }
            return true;
        });
        return largest[0] / largest[1];
    }

    @Test
    void aPulseLeavesThroughACornerAndAlongAFace() {
        String centre = "(x - 0.56)^2 + (y - 2.44)^2";
        assertThat(reflection(
                        pulse(centre, "{type='rectangle', x=[0, 1.12], y=[0, 3], cells=[28, 75]}", "{all='open'}", 3.3),
                        pulse(
                                centre,
                                "{type='rectangle', x=[-2, 3.12], y=[-2, 5], cells=[128, 175]}",
                                "{all='u = 0'}",
                                3.3),
                        50))
                .isLessThan(1e-4);
    }

    @Tag("study")
    @Test
    void aPulseLeavesARing() {
        String centre = "(x - 1.4)^2 + y^2";
        assertThat(reflection(
                        pulse(
                                centre,
                                "{type='annulus', radius=[0.8, 2], cells=[24, 140]}",
                                "{left='u = 0', right='open'}",
                                4.5),
                        pulse(centre, "{type='annulus', radius=[0.8, 4.8], cells=[80, 140]}", "{all='u = 0'}", 4.5),
                        0))
                .isLessThan(1e-4);
    }

    /** In the plane, a pulse of width w leaves the wake -w^2 / (2 t^2). */
    @Test
    void longAfterwardsOnlyTheTrueWakeIsLeft() {
        Solution solution = Cases.LCBC.solve(Cases.named("open-square", "domain.cells=30", "time.end=30"));
        assertThat(solution.values()).hasSize(31 * 31);
        assertThat(solution.min()).isCloseTo(-0.0225 / 1800, withinPercentage(3));
        assertThat(solution.max()).isCloseTo(-0.0225 / 1800, withinPercentage(3));
    }

    /** In space the pulse leaves nothing behind. */
    @Test
    void aPulseLeavesABox() {
        Solution solution = Cases.LCBC.solve(Cases.named(
                "open-square",
                "domain={type='box', cells=10}",
                "boundary={left='u_n = 0', bottom='u_n = 0', back='u_n = 0', all={type='open', cells=10}}",
                "initial.u=exp(-(x^2 + y^2 + z^2)/0.09)",
                "output={}",
                "time.end=3"));
        assertThat(Math.max(-solution.min(), solution.max())).isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "{type='formula', x='r + s/2', y='s', cells=20}; {left='open', all='u = 0'}; right angles",
                "{type='annulus', radius=[4, 5], cells=20}; {left='open', all='u = 0'}; flat or convex",
                "{type='annulus', radius=[0.1, 2], cells=20}; {left='open', all='u = 0'}; beyond an open face"
            })
    void aLayerThatWouldNotBeMatchedIsRefused(String domain, String walls, String cause) {
        assertThatThrownBy(() -> Cases.LCBC.solver(pulse("x^2", domain, walls, 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aToleranceIsReachedFromAGridOnWhichThePulseIsRough() {
        Problem problem = Cases.named("open-square", "domain.cells=10", "method.tolerance=3e-3", "output.times=[0.5]");
        assertThat(Cases.LCBC.solve(problem).probes()[0]).isCloseTo(-0.013940068882, within(3e-4));
    }

    @Test
    void dataThatReachIntoTheLayerAreTold() {
        assertThat(Cases.LCBC
                        .solver(Cases.named("open-square", "initial.u=sin(x)", "domain.cells=20"))
                        .warnings())
                .anyMatch(text -> text.contains("must vanish at an open face"));
    }

    @Test
    void theGuardSeesAWallThatIsTooSharplyCurvedForItsOrder() {
        Problem problem = Cases.set(
                        pulse(
                                "(x - 1.2)^2 + y^2",
                                "{type='annulus', radius=[0.5, 2], cells=[30, 120]}",
                                "{all='u = 0'}",
                                1),
                        "time={end=1}")
                .order(8);
        assertThat(Cases.LCBC.solve(problem).max()).isLessThan(1);
    }
}
