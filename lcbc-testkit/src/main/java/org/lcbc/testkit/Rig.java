package org.lcbc.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

/** An integrator and the system that the framework hands it, for stepping past the framework's guards. */
record Rig(Integrator integrator, SemiDiscreteSystem system) {
    /** Sets a problem up. The function gives a solver factory whose plugin's product is wrapped as asked. */
    static Rig of(Function<UnaryOperator<Integrator>, Lcbc> wrapping, Problem problem) {
        List<Rig> starts = new ArrayList<>();
        Lcbc lcbc = wrapping.apply(integrator -> new Integrator() {
            @Override
            public int order() {
                return integrator.order();
            }

            @Override
            public double stepLimit(Spectrum spectrum) {
                return integrator.stepLimit(spectrum);
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                starts.add(new Rig(integrator, system));
                return integrator.start(system, dt);
            }
        });
        lcbc.solver(problem).solve(current -> false);
        // Earlier starts are the stability guard's trials.
        return starts.get(starts.size() - 1);
    }

    double limit() {
        return integrator.stepLimit(system.spectrum());
    }

    Stepper start(double dt) {
        return integrator.start(system, dt);
    }

    /** The solution at the nodes, without ghosts. */
    double[] values(Stepper stepper) {
        Grid grid = system.grid();
        double[] u = stepper.solution();
        return Box.nodes(grid).points().stream()
                .mapToDouble(node -> u[grid.index(node)])
                .toArray();
    }
}
