package org.lcbc.engine.run;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.policy.CornerPolicy;

/** One pass of a simulation from the start to the end, a step at a time. */
public final class Run {
    private static final int CHECK_EVERY = 64;

    private final Simulation simulation;
    private final Stepper stepper;
    private final Snapshots snapshots;
    private long step;
    private boolean begun;

    Run(Simulation simulation, Stepper stepper, Consumer<Frame> consumer) {
        this.simulation = simulation;
        this.stepper = stepper;
        snapshots = new Snapshots(simulation, consumer);
        checkFinite();
    }

    /** The number of steps taken. */
    public long step() {
        return step;
    }

    public boolean isDone() {
        return step == simulation.steps();
    }

    /** Takes one step. */
    public void advance() {
        if (!begun) {
            begun = true;
            snapshots.offer(0, stepper.solution());
        }
        stepper.advance(step++);
        if (step % CHECK_EVERY == 0 || isDone()) {
            checkFinite();
        }
        if (isDone()) {
            CornerPolicy.review(simulation.discretization(), stepper.solution());
        }
        snapshots.offer(step, stepper.solution());
    }

    /** The current solution. It shares the integrator's array, so it lasts until the next step. */
    public Frame frame() {
        double time = isDone() ? simulation.model().time().map(Model.Time::end).orElse(0.0) : step * simulation.dt();
        return new Frame(simulation, time, stepper.solution());
    }

    /** The live arrays that, with the step number, decide the rest of the run. Empty if the integrator names none. */
    public List<double[]> state() {
        List<double[]> own = stepper.state();
        return own.isEmpty()
                ? own
                : Stream.concat(own.stream(), snapshots.state().stream()).toList();
    }

    /** Continues from a step, once the arrays of {@link #state()} hold what they held then. Call it on a fresh run. */
    public void resumeAt(long reached) {
        step = reached;
        begun = reached > 0;
        if (begun) {
            snapshots.skipThrough(reached);
        }
    }

    /** Fails if any node holds a value that is not finite. */
    public void checkFinite() {
        frame().checkFinite();
    }
}
