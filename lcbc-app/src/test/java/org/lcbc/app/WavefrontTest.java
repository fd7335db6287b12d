package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Stepper;
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.engine.grid.Wavefront;
import org.lcbc.engine.run.Simulation;

/** Steps that follow each other across the grid give the bits of steps that wait for each other. */
class WavefrontTest {
    private static final int STEPS = 14;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            6 | method.order=6
            8 | boundary.all=u_n = 0
            4 | boundary.all=u = sin(3*x + 4*y - 5*t); equation=u_tt = laplacian(u) + x*y*cos(3*t)
            4 | boundary.all=u + u_n = exp(-(x + y - t)^2)
            6 | domain.periodic=['y']
            4 | domain.periodic=['x']
            6 | equation=u_tt = (1 + x*y/2)*laplacian(u)
            4 | domain={ type = 'annulus', cells = [110, 300] }
            4 | domain={ type = 'formula', x = 'r + 0.05*s^2', y = 's + 0.1*r*s', cells = [110, 300] }
            4 | equation=u_tt = laplacian(u) + exp(-9*(x - t)^2 - y^2)
            8 | equation=u_tt = laplacian(u) + exp(-9*(x - t)^2 - y^2) + x*sin(t)
            6 | equation=u_tt = laplacian(u) + exp(cos(2*pi*(x - t)) + sin(2*pi*y)); domain.periodic=['x', 'y']; boundary={}
            6 | equation=u_tt = laplacian(u) + 1/(1 + (x - t)^2 + y^2)
            4 | equation=u_tt = laplacian(u) + step(t - 0.02)*exp(-(x - t)^2 - y)
            4 | equation=u_tt = (1 + x)*laplacian(u) + exp(-9*(x - t)^2 - y^2)
            4 | time.integrator=rk8; equation=u_tt = (1 + x)*laplacian(u) + exp(-9*(x - t)^2 - y^2)
            6 | time.integrator=rk4; equation=u_t = laplacian(u) + exp(-9*(x - t)^2 - y^2); time.end=0.001; boundary.left=u_n = sin(y + 1e4*t)
            4 | time.integrator=forward-euler; equation=u_t = laplacian(u) + exp(-9*(x - t)^2 - y^2); time.end=0.001; boundary.left=u = sin(y + 1e4*t)
            4 | domain={ type = 'box', cells = [40, 40, 110] }; equation=u_tt = laplacian(u) + exp(-(x - t)^2 - y*z)
            4 | domain={ type = 'box', cells = [16, 20, 110] }; boundary.left=u_n = sin(t)*y*z
            """)
    void changeNoBit(int order, String overrides) {
        Problem problem = Cases.set(
                Cases.stated(
                                "equation = 'u_tt = laplacian(u)'; domain = { type = 'rectangle', cells = [110, 300] }; boundary.all = 'u = 0'; initial.u = 'sin(2*pi*x)*sin(4*pi*y)'; time.end = 1")
                        .order(order),
                overrides.split("; "));
        double[] expected = {};
        for (int threads : new int[] {1, 3}) {
            Simulation simulation = Assembly.simulation(
                    Interpreter.interpret(problem.settings(), Registry.discover()), threads, List.of());
            Integrator integrator =
                    simulation.model().time().orElseThrow().integrator().value();
            assertThat(Wavefront.on(
                            simulation.geometry().grid(), simulation.geometry().workers()))
                    .isPresent();
            if (threads == 1) {
                Stepper plain = integrator.start(new ForwardingSystem(simulation.system()) {}, simulation.dt());
                plain.advance(0, STEPS);
                expected = plain.solution();
            }

            Stepper fused = integrator.start(simulation.system(), simulation.dt());
            fused.advance(0, 3);
            fused.advance(3, STEPS - 3);

            assertThat(Cases.distance(fused.solution(), expected))
                    .as("%d threads", threads)
                    .isZero();
        }
    }
}
