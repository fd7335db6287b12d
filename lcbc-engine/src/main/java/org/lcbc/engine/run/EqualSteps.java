package org.lcbc.engine.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.solve.SemiDiscreteAdapter;

/** A time loop on which every step is a report. A steady solution is one that takes none. */
final class EqualSteps implements TimeLoop {
    private final Simulation simulation;
    private final Monitor monitor;
    private final Stepper stepper;
    private final Snapshots snapshots;
    private final Optional<Soundings> soundings;

    /** What the system remembers from one step to the next. */
    private final List<double[]> memory;

    /** The step that has passed the time at which the run is to end; or 0. */
    private long last;

    EqualSteps(
            Simulation simulation, Stepper stepper, List<double[]> memory, Monitor monitor, Consumer<Frame> consumer) {
        this.simulation = simulation;
        this.monitor = monitor;
        this.memory = memory;
        this.stepper = stepper;
        snapshots = new Snapshots(simulation, monitor.mayStop(), consumer);
        soundings = simulation.system() instanceof SemiDiscreteAdapter adapter
                        && simulation.model().kind() == EquationKind.WAVE
                ? Optional.of(new Soundings(
                        adapter,
                        simulation.discretization().layout(),
                        simulation.probes().all()))
                : Optional.empty();
    }

    @Override
    public void advance(long step) {
        advance(step, 1);
    }

    @Override
    public int advance(long step, int most) {
        if (step == 0) {
            snapshots.offer(0, stepper, monitor.ending());
        }
        long room = Math.min(most, snapshots.firstNeeded() - step);
        int count = (int) Math.max(1, Math.min(room, monitor.next(step) - step));
        int passing = (int) Math.min(room, monitor.nextWhole(step) - step);
        if (passing > count && soundings.isPresent() && stepper.advance(step, passing, soundings.get())) {
            count = passing;
            for (int k = 1; k < count; k++) {
                monitor.pass(step + k, soundings.get().next());
            }
        } else {
            stepper.advance(step, count);
        }
        long reached = step + count;
        monitor.follow(
                reached,
                () -> simulation
                        .frame(reached * simulation.dt(), stepper.solution())
                        .moving(() -> stepper.velocity(reached)));
        last = Double.isFinite(monitor.ending()) ? reached : 0;
        snapshots.offer(reached, stepper, monitor.ending());
        return count;
    }

    @Override
    public double[] solution() {
        return last == 0 ? stepper.solution() : snapshots.interpolate(monitor.ending(), last, 0);
    }

    @Override
    public Optional<double[]> velocity(long step) {
        return last == 0 ? stepper.velocity(step) : snapshots.velocity(monitor.ending(), last);
    }

    @Override
    public Frame nearEnding() {
        double time = monitor.ending() - NEARBY * simulation.dt();
        return simulation
                .cropped(time, snapshots.interpolate(time, last, 0))
                .moving(() -> snapshots.velocity(time, last));
    }

    @Override
    public int snapshotsTaken() {
        return snapshots.taken();
    }

    @Override
    public long stepsTaken(long step) {
        return step;
    }

    @Override
    public List<double[]> state() {
        List<double[]> own = stepper.state();
        return own.isEmpty()
                ? own
                : Stream.of(own, snapshots.state(), memory)
                        .flatMap(List::stream)
                        .toList();
    }

    @Override
    public void resumeAt(long step) {
        if (step > 0) {
            snapshots.skipThrough(step);
        }
    }
}
