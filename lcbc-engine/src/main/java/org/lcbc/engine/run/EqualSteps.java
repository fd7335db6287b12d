package org.lcbc.engine.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcbc.api.time.Stepper;

/** A time loop on which every step is a report. A steady solution is one that takes none. */
final class EqualSteps implements TimeLoop {
    private final Stepper stepper;
    private final Snapshots snapshots;

    /** What the system remembers from one step to the next. */
    private final List<double[]> memory;

    EqualSteps(Simulation simulation, Stepper stepper, List<double[]> memory, Consumer<Frame> consumer) {
        this.memory = memory;
        this.stepper = stepper;
        snapshots = new Snapshots(simulation, consumer);
    }

    @Override
    public void advance(long step) {
        advance(step, 1);
    }

    @Override
    public int advance(long step, int most) {
        if (step == 0) {
            snapshots.offer(0, stepper);
        }
        int count = (int) Math.max(1, Math.min(most, snapshots.firstNeeded() - step));
        stepper.advance(step, count);
        snapshots.offer(step + count, stepper);
        return count;
    }

    @Override
    public double[] solution() {
        return stepper.solution();
    }

    @Override
    public Optional<double[]> velocity(long step) {
        return stepper.velocity(step);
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
