package org.lcbc.engine.run;

import java.util.List;
import org.lcbc.engine.policy.CornerPolicy;

/** One pass of a simulation from the start to the end, a report at a time. Unless steps adapt, each step is a report. */
public final class Run {
    private static final int CHECK_EVERY = 64;

    private final Simulation simulation;
    private final Course course;
    private long step;

    Run(Simulation simulation, Course course) {
        this.simulation = simulation;
        this.course = course;
        checkFinite();
    }

    /** The number of the current report. */
    public long step() {
        return step;
    }

    public boolean isDone() {
        return step == simulation.steps();
    }

    /** Goes on to the next report. */
    public void advance() {
        course.advance(step++);
        if (step % CHECK_EVERY == 0 || isDone()) {
            checkFinite();
        }
        if (isDone()) {
            CornerPolicy.review(simulation.discretization(), course.solution());
        }
    }

    /** Goes on to the end, and returns the solution there. */
    public Frame finish() {
        while (!isDone()) {
            advance();
        }
        return frame();
    }

    /** The current solution. It shares the integrator's array, so it lasts until the next step. */
    public Frame frame() {
        double time = isDone() ? simulation.discretization().problem().end() : step * simulation.dt();
        long reached = step;
        return simulation
                .frame(time, course.solution())
                .after(course.stepsTaken(step))
                .moving(() -> course.velocity(reached));
    }

    /** The number of snapshots that have been handed over, also before it was resumed. */
    public int snapshotsTaken() {
        return course.snapshotsTaken();
    }

    /** The live arrays that, with the report's number, decide the rest of the run. Empty if the integrator names none. */
    public List<double[]> state() {
        return course.state();
    }

    /** Continues from a report, once the arrays of {@link #state()} hold what they held then. Call it on a fresh run. */
    public void resumeAt(long reached) {
        step = reached;
        course.resumeAt(reached);
    }

    /** Fails if any node holds a value that is not finite. */
    public void checkFinite() {
        frame().checkFinite();
    }
}
