package org.lcbc.engine.run;

import java.util.function.Consumer;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.SteadySolver;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Probes;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.policy.StabilityGuard;
import org.lcbc.engine.policy.SteadyPolicy;
import org.lcbc.engine.policy.TimeStep;
import org.lcbc.engine.space.Discretization;

/** A problem that is set up and checked: everything that does not depend on time. It can be run many times, in turn. */
public final class Simulation {
    private final Discretization discretization;
    private final SemiDiscreteSystem system;
    private final SteadySolver steadySolver;
    private final TimeStep step;
    private final Probes probes;

    /** The {@code system} is the verdict's own discretisation, or what a program put in its place. */
    public Simulation(
            StabilityGuard.Verdict verdict, SemiDiscreteSystem system, SteadySolver steadySolver, Probes probes) {
        this.system = system;
        this.steadySolver = steadySolver;
        this.probes = probes;
        discretization = verdict.system();
        step = verdict.step();
        discretization.ghosts().decisions().forEach(discretization::report);
    }

    /** The model, with the parts that the injector gave. */
    public Model model() {
        return discretization.problem().model();
    }

    public Geometry geometry() {
        return discretization.problem().geometry();
    }

    public Discretization discretization() {
        return discretization;
    }

    /** The discretisation that a run ends with. To know it, a steady problem may have to be solved. */
    public Discretization settled() {
        return model().time().isEmpty() && SteadyPolicy.mayRevise(discretization)
                ? SteadyPolicy.settle(discretization).system()
                : discretization;
    }

    /** What the integrator or the steady solver is given. */
    public SemiDiscreteSystem system() {
        return system;
    }

    /** The number of steps; 0 for a steady problem. */
    public long steps() {
        return step.count();
    }

    /** The step; 0 for a steady problem. */
    public double dt() {
        return step.dt();
    }

    public Probes probes() {
        return probes;
    }

    /** The warnings and decisions so far. A run may add some. */
    public Journal journal() {
        return discretization.sampled().journal();
    }

    /** Starts at time zero, or solves a steady problem. The model's snapshots go to the consumer as they are reached. */
    public Run start(Consumer<Frame> snapshots) {
        return new Run(this, stepper(), snapshots);
    }

    /** Runs to the end. */
    public Frame solve() {
        Run run = start(frame -> {});
        while (!run.isDone()) {
            run.advance();
        }
        return run.frame();
    }

    private Stepper stepper() {
        if (model().time().isPresent()) {
            return model().time().get().integrator().value().start(system, dt());
        }
        double[] u = discretization.layout().require(steadySolver.solve(system));
        if (!(steadySolver instanceof SteadySolve)) {
            system.fillGhosts(u, Moment.at(0));
        }
        return new Steady(u);
    }

    private record Steady(double[] solution) implements Stepper {
        @Override
        public void advance(long step) {
            throw new IllegalStateException("A steady problem takes no steps");
        }
    }
}
