package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.Decision;
import org.lcbc.api.InputException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.ranks.ThreadRanks;

/** Ranks that each hold a piece give the solution of one process. Threads stand in for them. */
class RanksTest {
    private static final String WAVE =
            "equation = 'u_tt = laplacian(u)'; domain = { type = 'rectangle', cells = [23, 34] }; boundary.all = 'u = 0'; initial.u = 'sin(pi*x)*sin(2*pi*y)'; time.end = 0.2; output.probes = [[0.3, 0.51], [0.99, 0.02]]";
    private static final String HEAT = WAVE.replace("u_tt", "u_t").replace("end = 0.2", "end = 0.002");
    private static final String STEADY =
            "equation = 'laplacian(u) = x*sin(5*y)'; domain = { type = 'rectangle', cells = [71, 90] }; boundary.all = 'u = x*y'; output.probes = [[0.3, 0.51]]";
    private static final String SKEWED =
            "domain={ type = 'formula', x = 'r + 0.1*s^2 - 0.05', y = 's + 0.1*r*s', cells = [23, 34] }; output.probes=[]";
    private static final String BOX = "domain={ type = 'box', cells = [12, 13, 14] }; output.probes=[[0.5, 0.5, 0.45]]";

    private static final String HOLE =
            "shapes.hole={ type = 'circle', center = [0.55, 0.5], radius = 0.2, remove = 'inside' }";
    private static final String DISC =
            "shapes.disc={ type = 'circle', center = [0.5, 0.5], radius = 0.45, remove = 'outside' }; output.probes=[[0.3, 0.51], [0.94, 0.5]]";

    private static Problem problem(String base, String overrides) {
        return Cases.set(
                Cases.stated(base),
                overrides
                        .replace("SKEWED", SKEWED)
                        .replace("BOX", BOX)
                        .replace("HOLE", HOLE)
                        .replace("DISC", DISC)
                        .split("; "));
    }

    /** With a tolerance of 0, every bit of the values, the probes and the estimate must agree. */
    private static void compare(Problem problem, int ranks, double tolerance) {
        Solution one = Cases.LCBC.withThreads(1).solve(problem);
        double slack = tolerance * Math.max(one.max(), -one.min());
        double estimate = one.estimate().largest();
        List<Long> held = ThreadRanks.run(ranks, world -> {
            Solution own = Cases.LCBC
                    .withRanks(world)
                    .withThreads(world.rank() == 1 ? 2 : 1)
                    .solve(problem);
            long nodes = 0;
            for (String block : own.blocks()) {
                for (String unknown : own.unknowns()) {
                    Solution piece = own.block(block).of(unknown);
                    Solution whole = one.block(block).of(unknown);
                    assertThat(Box.nodes(piece.grid()).points().stream()
                                    .mapToDouble(
                                            node -> Double.isNaN(piece.value(node)) && Double.isNaN(whole.value(node))
                                                    ? 0
                                                    : Math.abs(piece.value(node) - whole.value(node)))
                                    .max()
                                    .orElseThrow())
                            .isLessThanOrEqualTo(slack);
                }
                nodes += own.block(block).grid().points();
            }
            assertThat(own.probes()).containsExactly(one.probes(), within(slack));
            assertThat(own.max()).isCloseTo(one.max(), within(slack));
            assertThat(own.integral(Field.unknown()))
                    .isCloseTo(one.integral(Field.unknown()), within(10 * slack + 1e-12));
            assertThat(own.estimate().largest()).isCloseTo(estimate, within(10 * slack));
            assertThat(own.warnings()).isEqualTo(one.warnings());
            assertThat(decisions(own)).isEqualTo(decisions(one));
            return nodes;
        });
        assertThat(held.stream().mapToLong(Long::longValue).sum())
                .isEqualTo(one.blocks().stream()
                        .mapToLong(block -> one.block(block).grid().points())
                        .sum());
    }

    private static List<String> decisions(Solution solution) {
        return solution.decisions().stream()
                .filter(decision -> !decision.name().equals("solver"))
                .map(Decision::toString)
                .toList();
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    2 | method.order=8
    6 | boundary.all=u + u_n = exp(-(x + y - t)^2); equation=u_tt = laplacian(u) + exp(-9*(x - t)^2 - y^2) + x*sin(t)
    4 | boundary={}; domain.periodic=['x', 'y']; method.dissipation=1; equation=u_tt = laplacian(u) + exp(cos(2*pi*(x - t)) + sin(2*pi*y))
    6 | SKEWED; boundary.left=u_n = y*t^2
    3 | domain={ type = 'annulus', cells = [12, 50] }; method.order=6; output.probes=[[1.5, 0.01]]
    6 | equation=u_tt = (1 + x*y)*laplacian(u) + step(0.1 - hypot(x - 0.5, y - 0.05)); boundary.left=u = step(y - 0.3)*t^2
    4 | boundary.right=open; boundary.top=open; initial.u=exp(-200*((x - 0.6)^2 + (y - 0.6)^2))
    6 | SKEWED; equation=u_tt = laplacian(u) - sin(u); boundary.top=absorbing
    4 | domain={ type = 'disc', cells = [12, 13] }; initial.u=1 - x^2 - y^2 + x*(1 - x^2 - y^2)
    4 | equation=u_tt = div((1 + step(y - 0.5))*grad(u))
    8 | BOX; boundary.left=u_n = sin(t)^3*y*z; boundary.front=u_n = 0
    2 | domain.cells=[110, 300]; time.end=0.05; equation=u_tt = laplacian(u) + exp(-9*(x - t)^2 - y^2); domain.periodic=['y']
    3 | SKEWED; domain.cells=[200, 460]; time.end=0.02
            2 | domain={ type = 'formula', x = 'r + 0.1*w^2', y = 's', z = 'w', cells = [22, 23, 130] }; method.order=2; output.probes=[]; boundary.all=u_n = x*t^2; time.end=0.03
            3 | domain.cells=[200, 460]; time.end=0.01; time.integrator=rk8; boundary.left=u + u_n = y*t^2
    """)
    void wavesKeepEveryBit(int ranks, String overrides) {
        compare(problem(WAVE, overrides), ranks, 0);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    6 | 0     | time.integrator=rk4; boundary.left=u_n + 3*u = y; initial.u=step(x - 0.4)
    4 | 0     | time.integrator=rk45; unknowns=['u', 'v']; equation=['u_t = laplacian(u) - u*v_y', 'v_t = laplacian(v) + u']; boundary.all=['u = 0', 'v_n = u']; initial.v=x*y
    3 | 0     | time.integrator=rk4; boundary.left=[{ where = 'y < 0.4', condition = 'u = 0' }, { condition = 'u_n = -u^3' }]
    4 | 1e-12 | time.integrator=rk4; boundary.right={ type = 'tank', capacity = 1, conductivity = 1, initial = 0.3 }
    6 | 1e-7  | boundary.left=u = step(t - 0.001)
    4 | 1e-10 | time.integrator=bdf; SKEWED; equation=u_t = div((1 + u^2)*grad(u)); time.step=0.0005
    2 | 1e-7  | domain.symmetry=cylindrical; boundary.all=u_n = 1 - u
    4 | 1e-6  | domain.symmetry=cylindrical; equation=u_t = laplacian(u) + delta(x)*delta(y - 0.5)
    3 | 1e-6  | initial.u=0; boundary.all=u_n = 0; equation=(1 + 9*exp(-((u - 0.5)/0.01)^2))*u_t = laplacian(u) + 500
    """)
    void heatAgrees(int ranks, double tolerance, String overrides) {
        compare(problem(HEAT, overrides), ranks, tolerance);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    6 | method.order=6
    4 | SKEWED; domain.cells=[71, 90]; boundary.left=u_n + 1e7*u = 1
    3 | domain={ type = 'annulus', cells = [40, 131] }; boundary.all=u_n = x; equation=laplacian(u) = 0; output.probes=[]
    4 | equation=laplacian(u) + 3*exp(u) = 0; boundary.left=u_n + u^4 = 1
    2 | equation=laplacian(u) + 150*u = x
    4 | equation=div((1 + 9*step(y - 0.4))*grad(u)) = 1
    4 | equation=div((1 - 0.9*exp(-((y - 0.4)/0.002)^2))*grad(u)) = 1
    3 | equation=laplacian(u) + delta(x - 0.3)*delta(y - 1/3) = 0; output.integrals.warm=step(u - 0.2)
    3 | domain={ type = 'disc', cells = [30, 36] }; boundary.all=u_n = x; equation=laplacian(u) = 0
    2 | domain={}; blocks.a={ type = 'rectangle', cells = [50, 60] }; blocks.b={ type = 'rectangle', x = [1, 2], cells = [40, 60] }; interfaces=[{ between = ['a', 'b'], type = 'contact', conductance = 3 }]
    8 | BOX; domain.cells=[20, 21, 22]
    """)
    void steadyProblemsAgree(int ranks, String overrides) {
        compare(
                problem(
                        overrides.startsWith("domain={};") ? STEADY.replaceFirst("domain = .*?; ", "") : STEADY,
                        overrides.replace("domain={}; ", "")),
                ranks,
                1e-9);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        6 | 0     | WAVE   | HOLE
        4 | 0     | WAVE   | HOLE; method.order=6; domain.cells=[50, 60]; domain.periodic=['y']; boundary.hole=u_n = sin(t)^5; boundary.right=open
        4 | 0     | WAVE   | shapes.slit={ type = 'ellipse', center = [0.45, 0.5], radii = [0.3, 0.06], remove = 'inside' }; output.probes=[[0.5, 0.6]]
        2 | 0     | WAVE   | HOLE; domain.cells=[330, 700]; time.end=0.02; method.estimate=false
        3 | 0     | HEAT   | DISC; time.integrator=rk4; boundary.all=u_n = 1 - u^4; equation=u_t = laplacian(u) - u*u_x + 0.3*u_xy
        4 | 1e-7  | HEAT   | DISC; boundary.all={ type = 'tank', capacity = 1, conductivity = 1, initial = 0.3 }; initial.u=0
        3 | 1e-10 | HEAT   | DISC; time.step=0.0005; variables.theta={ on = 'disc', equation = 'theta_t = 0.1*surface_laplacian(theta) + u - theta', initial = 'x' }; boundary.all=u_n = theta - u
        4 | 1e-9  | STEADY | DISC; boundary.all=u_n = x - 0.5; equation=laplacian(u) = 0
        6 | 1e-9  | STEADY | shapes.core={ type = 'circle', center = [0.5, 0.5], radius = 0.3, parameters = { k = 9 } }; parameters.k=1; equation=div(k*grad(u)) = exp(u)
        8 | 1e-9  | STEADY | BOX; domain.cells=[20, 21, 22]; shapes.ball={ type = 'sphere', center = [0.5, 0.5, 0.8], radius = 0.3, remove = 'inside' }
        """)
    void shapesAgree(int ranks, double tolerance, String kind, String overrides) {
        compare(problem(Map.of("WAVE", WAVE, "HEAT", HEAT, "STEADY", STEADY).get(kind), overrides), ranks, tolerance);
    }

    @Test
    void oneOfEachKindAgrees() {
        compare(problem(WAVE, "HOLE"), 4, 0);
        compare(problem(STEADY, "DISC; domain.cells=30"), 3, 1e-9);
        compare(problem(WAVE, "boundary.left=u + u_n = y*t^2"), 6, 0);
        compare(problem(WAVE, "domain.cells=[110, 600]; time.end=0.02; method.estimate=false"), 2, 0);
        compare(problem(HEAT, "time.step=0.001"), 3, 1e-10);
        compare(problem(STEADY, "equation=div((1 + 9*step(y - 0.4))*grad(u)) = exp(u)"), 4, 1e-9);
    }

    /** It steps by forward Euler, with a rate that it scales by some factor. */
    private static Problem scaledEuler(ToDoubleFunction<double[]> factor) {
        return problem(HEAT, "method.order=4")
                .with("time.integrator", Integrators.of(spectrum -> 1 / spectrum.decay(), (system, dt) -> {
                    double[] u = system.initial(0);
                    double[] rate = system.newArray();
                    return Integrators.stepper(u, step -> {
                        system.apply(u, Moment.at(step * dt), rate);
                        system.combine(new Sum().add(1, u).add(dt * factor.applyAsDouble(u), rate), u);
                        system.fillGhosts(u, Moment.at((step + 1) * dt));
                    });
                }));
    }

    @Test
    void anIntegratorThatKnowsNothingOfRanksIsTriedFirst() {
        compare(scaledEuler(u -> 1), 3, 0);
        Problem summing =
                scaledEuler(u -> 1 - 1e-3 * Math.abs(Math.sin(Arrays.stream(u).sum())));
        assertThatThrownBy(() ->
                        ThreadRanks.run(3, world -> Cases.LCBC.withRanks(world).solve(summing)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("time.integrator", "cannot be distributed");
    }
}
