package org.lcbc.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.StabilityCheck;
import org.lcbc.api.time.Stepper;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

/** An integrator and the system that the framework hands it, for stepping past the framework's guards. */
record Rig(Integrator integrator, SemiDiscreteSystem system) {
    /** The size of the solution after so many whole steps. */
    record Outcome(double size, int steps) {}

    /** Ends a step from within. */
    private static final class OutOfWork extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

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
        lcbc.withOverride(binder -> binder.bind(StabilityCheck.class).toInstance((plan, dt) -> Optional.empty()))
                .solver(problem)
                .solve(current -> false);
        // An earlier start is the framework's trial of the kind of equation.
        return starts.get(starts.size() - 1);
    }

    double limit() {
        return integrator.stepLimit(system.spectrum());
    }

    Stepper start(double dt) {
        return integrator.start(system, dt);
    }

    /** Takes so many steps, or as many as a number of ghost fills allows. A step that is cut short counts as it stands. */
    Outcome run(double dt, int steps, int mostFills) {
        AtomicInteger fills = new AtomicInteger();
        Stepper stepper = integrator.start(
                new ForwardingSystem(system) {
                    @Override
                    public void fillGhosts(double[] u, Moment data) {
                        if (fills.incrementAndGet() > mostFills) {
                            throw new OutOfWork();
                        }
                        super.fillGhosts(u, data);
                    }

                    @Override
                    public ShiftedSolver shifted(double shift) {
                        ShiftedSolver solver = super.shifted(shift);
                        return (u, rhs, data) -> {
                            solver.solve(u, rhs, data);
                            fillGhosts(u, data);
                        };
                    }
                },
                dt);
        int step = 0;
        try {
            for (; step < steps; step++) {
                stepper.advance(step);
            }
        } catch (OutOfWork spent) {
            // What was reached is judged.
        }
        return new Outcome(Arrays.stream(values(stepper)).map(Math::abs).max().orElseThrow(), step);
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
