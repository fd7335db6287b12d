package org.lcbc.engine.run;

import java.util.List;
import org.lcbc.api.EquationKind;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.policy.CornerPolicy;

/** One pass of a simulation from the start to the end, a report at a time. Unless steps adapt, each step is a report. */
public final class Run {
    private static final int CHECK_EVERY = 64;
    private static final int MOST_AT_ONCE = 16;

    private final Simulation simulation;
    private final TimeLoop loop;
    private final RadiationWatch radiation;
    private final int stride;
    private long step;

    Run(Simulation simulation, TimeLoop loop) {
        this.simulation = simulation;
        this.loop = loop;
        radiation = new RadiationWatch(simulation);
        // Only explicit waves gain, and their steps are short enough that a stop or a checkpoint need not wait long.
        stride = simulation.model().kind() == EquationKind.WAVE
                        && simulation.discretization().assumes(Assumption.STENCIL_FORM)
                ? MOST_AT_ONCE
                : 1;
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
        advance(1);
    }

    /** Goes on by one report, or by up to so many if that is quicker. */
    public void advance(long most) {
        long room = Math.min(simulation.steps() - step, stride - step % stride);
        step += loop.advance(step, (int) Math.min(most, room));
        if (step % CHECK_EVERY == 0 || isDone()) {
            checkFinite();
        }
        if (isDone()) {
            CornerPolicy.review(simulation.discretization(), loop.solution());
            simulation.shareWarnings();
        }
    }

    void observe(TimeLoop.Observer observer) {
        loop.observe(observer);
    }

    /** Goes on to the end, and returns the solution there. */
    public Frame finish() {
        while (!isDone()) {
            advance(Long.MAX_VALUE);
        }
        return frame();
    }

    /** The current solution. It shares the integrator's array, so it lasts until the next step. */
    public Frame frame() {
        double time = isDone() ? simulation.model().end() : step * simulation.dt();
        long reached = step;
        return simulation
                .frame(time, loop.solution())
                .after(loop.stepsTaken(step))
                .moving(() -> loop.velocity(reached));
    }

    /** The number of snapshots that have been handed over, also before it was resumed. */
    public int snapshotsTaken() {
        return loop.snapshotsTaken();
    }

    /** The live arrays that, with the report's number, decide the rest of the run. Empty if the integrator names none. */
    public List<double[]> state() {
        return loop.state();
    }

    /** Continues from a report, once the arrays of {@link #state()} hold what they held then. Call it on a fresh run. */
    public void resumeAt(long reached) {
        step = reached;
        loop.resumeAt(reached);
    }

    /** Fails if any node holds a value that is not finite, and warns of one that makes no sense. */
    public void checkFinite() {
        Frame frame = frame();
        frame.checkFinite();
        radiation.inspect(frame);
    }
}
