package org.lcbc.engine.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.lcbc.api.EquationKind;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.policy.CornerPolicy;
import org.lcbc.engine.policy.UntilPolicy;

/** One pass of a simulation from the start to the end, a report at a time. Unless steps adapt, each step is a report. */
public final class Run {
    private static final int CHECK_EVERY = 64;
    private static final int MOST_AT_ONCE = 16;

    private final Simulation simulation;
    private final TimeLoop loop;
    private final Monitor monitor;
    private final RadiationWatch radiation;
    private final GrowthWatch growth;
    private final int stride;
    private long step;

    /** The time of a report that has no number; or 0. */
    private double between;

    private Optional<RunFigures> figures = Optional.empty();

    Run(Simulation simulation, TimeLoop loop, Monitor monitor) {
        this.monitor = monitor;
        this.simulation = simulation;
        this.loop = loop;
        radiation = new RadiationWatch(simulation);
        growth = new GrowthWatch(simulation.verdict());
        growth.follow(0, loop::solution, false);
        // Only explicit waves gain, and their steps are short enough that a stop or a checkpoint need not wait long.
        stride = simulation.model().kind() == EquationKind.WAVE
                        && (simulation.discretization().assumes(Assumption.STENCIL_FORM)
                                || simulation.discretization().sampled().stepsAsLinearWave())
                ? MOST_AT_ONCE
                : 1;
        checkFinite();
        monitor.follow(0, this::frame);
        if (isDone()) {
            conclude();
        }
    }

    /** The number of the current report. */
    public long step() {
        return step;
    }

    public boolean isDone() {
        return step == simulation.steps() || monitor.ending() <= Math.max(between, step * simulation.dt());
    }

    /** Goes on to the next report. */
    public void advance() {
        advance(1);
    }

    /** Goes on by one report, or by up to so many if that is quicker. */
    public void advance(long most) {
        long room = Math.min(simulation.steps() - step, stride - step % stride);
        step += loop.advance(step, (int) Math.min(most, room));
        arrive(step % CHECK_EVERY == 0);
    }

    /** Goes on to a later time. Unless the steps adapt, that is the time of one of them. */
    public void advanceTo(double time) {
        if (loop instanceof DenseSteps dense) {
            dense.reach(time);
            between = time;
            step = time == simulation.model().end() ? simulation.steps() : 0;
            arrive(true);
            return;
        }
        for (long last = Math.round(time / simulation.dt()); step < last && !isDone(); ) {
            advance(last - step);
        }
        checkFinite();
    }

    /** Lets the walls take data that have changed at the current time. */
    public void refill() {
        simulation.system().fillGhosts(loop.solution(), Moment.at(step * simulation.dt()));
    }

    private void arrive(boolean checked) {
        growth.follow(step, loop::solution, isDone());
        if (checked || isDone()) {
            checkFinite();
        }
        if (isDone()) {
            conclude();
            CornerPolicy.review(simulation.discretization(), loop.solution());
            simulation.shareWarnings();
        }
    }

    private void conclude() {
        boolean stopped = Double.isFinite(monitor.ending());
        figures = Optional.of(monitor.finish(stopped ? Optional.of(rates()) : Optional.empty(), frame()));
        if (monitor.mayStop()) {
            UntilPolicy.review(simulation.model(), monitor.ending(), simulation.journal());
        }
    }

    /** Those of each unknown's figures, where the condition has ended the run. */
    private List<double[]> rates() {
        boolean atStart = time() == 0;
        Frame near = atStart ? frame() : loop.nearEnding();
        List<double[]> rates = near.each().stream().map(Frame::figures).toList();
        for (Frame each : frame().each()) {
            double[] rate = rates.get(each.unknown());
            double[] values = each.figures();
            Arrays.setAll(rate, k -> atStart ? 0 : (values[k] - rate[k]) / (each.time() - near.time()));
        }
        return rates;
    }

    /** From now on shows its steps, if they are not its reports. */
    void observe(Consumer<Step> observer) {
        monitor.observe(observer);
    }

    /** Goes on to the end, and returns the solution there. */
    public Frame finish() {
        while (!isDone()) {
            advance(Long.MAX_VALUE);
        }
        return frame();
    }

    /** That of the current solution. */
    public double time() {
        return Math.min(
                monitor.ending(),
                step == simulation.steps() ? simulation.model().end() : Math.max(between, step * simulation.dt()));
    }

    /** The current solution. It shares the integrator's array, so it lasts until the next step. */
    public Frame frame() {
        long reached = step;
        return simulation
                .frame(time(), loop.solution())
                .after(loop.stepsTaken(step), figures)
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

    /** Further live arrays, which all ranks have alike: the extremes so far, and what decides the next rows of the histories. */
    public List<double[]> commonState() {
        return monitor.state();
    }

    /** Continues from a report, once the arrays of both states hold what they held then. Call it on a fresh run. */
    public void resumeAt(long reached) {
        step = reached;
        loop.resumeAt(reached);
        monitor.resumeAt(reached * simulation.dt());
    }

    /** Fails if any node holds a value that is not finite, and warns of one that makes no sense. */
    public void checkFinite() {
        Frame frame = frame();
        frame.checkFinite();
        radiation.inspect(frame);
    }
}
