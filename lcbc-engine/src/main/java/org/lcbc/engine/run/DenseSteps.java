package org.lcbc.engine.run;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A time loop whose steps are not its reports. They end on every snapshot and every switch of the data, and the reports between are
 * interpolated. A step that passes a report is accepted only later, so the state is always that at a step's start, and a resumed run
 * computes the step again.
 */
abstract class DenseSteps implements TimeLoop {
    // Places in the clock, which is saved with the solution. The others are the subclass's.
    static final int TIME = 0;
    static final int STEP_END = 1;
    static final int STOP = 3;
    private static final int REPORT = 4;
    private static final int TAKEN = 7;
    private static final int SNAPSHOT = 8;

    final double[] clock = new double[15];
    final Simulation simulation;
    final double instant;

    private final Monitor monitor;
    private final Consumer<Frame> consumer;

    /** Whether the data switch at the start of the step. */
    private boolean switched;

    /** The solution at the current report, once it has been asked for. */
    private double @Nullable [] reported;

    DenseSteps(Simulation simulation, Monitor monitor, Consumer<Frame> consumer) {
        this.simulation = simulation;
        this.monitor = monitor;
        this.consumer = consumer;
        instant = simulation.discretization().sampled().timeline().instant();
    }

    /** Passes the stop at TIME, sets the next STOP, no later than a limit, and returns whether the data switch here. */
    abstract boolean passStop(double limit);

    /** Sets STEP_END. */
    abstract void findStep();

    /** Makes the end of the step the solution. */
    abstract void accept();

    /** The filled solution at TIME. */
    abstract double[] current();

    /** The solution at a share of the step, filled with the data of a time. It lasts until the next call. */
    abstract double[] within(double share, double time);

    /** Some figures at a share of the step. */
    double[] read(Gauge gauge, double share) {
        return gauge.reader().apply(frame(share));
    }

    private Frame frame(double share) {
        double room = Math.min(instant, (clock[STEP_END] - clock[TIME]) / 2);
        double time = share == 0
                ? clock[TIME] + room
                : share < 1
                        ? clock[TIME] + share * (clock[STEP_END] - clock[TIME])
                        : clock[STEP_END] - (clock[STEP_END] == clock[STOP] ? room : 0);
        return simulation.cropped(time, within(share, time));
    }

    private final Step view = new Step() {
        @Override
        public double from() {
            return clock[TIME];
        }

        @Override
        public double to() {
            return clock[STEP_END];
        }

        @Override
        public boolean isContinuous() {
            return !switched;
        }

        @Override
        public Frame frame(double share) {
            return DenseSteps.this.frame(share);
        }

        @Override
        public double[] read(Gauge gauge, double share) {
            return DenseSteps.this.read(gauge, share);
        }
    };

    @Override
    public final void advance(long step) {
        reach(step + 1 == simulation.steps() ? simulation.model().end() : (step + 1) * simulation.dt());
    }

    /** Goes on to a report at any later time. */
    final void reach(double time) {
        double end = simulation.model().end();
        List<Double> times = simulation.model().snapshots();
        clock[REPORT] = time;
        reported = null;
        while (clock[TIME] < clock[REPORT]) {
            if (clock[STEP_END] <= clock[TIME]) {
                switched = false;
                if (clock[STOP] <= clock[TIME]) {
                    deliverSnapshots();
                    switched = passStop(clock[SNAPSHOT] < times.size() ? times.get((int) clock[SNAPSHOT]) : end);
                }
                findStep();
            }
            if (monitor.seen() < clock[STEP_END]) {
                monitor.follow(view);
            }
            if (clock[STEP_END] > clock[REPORT] || monitor.ending() < clock[STEP_END]) {
                return;
            }
            if (monitor.ending() == clock[STEP_END]) {
                // The step stays open, for the rates at its end.
                while (clock[SNAPSHOT] < times.size() && times.get((int) clock[SNAPSHOT]) <= clock[STEP_END]) {
                    consumer.accept(simulation.cropped(times.get((int) clock[SNAPSHOT]++), within(1, clock[STEP_END])));
                }
                return;
            }
            accept();
            clock[TIME] = clock[STEP_END];
            clock[TAKEN]++;
            deliverSnapshots();
        }
    }

    private void deliverSnapshots() {
        List<Double> times = simulation.model().snapshots();
        while (clock[SNAPSHOT] < times.size() && times.get((int) clock[SNAPSHOT]) <= clock[TIME]) {
            consumer.accept(simulation.frame(times.get((int) clock[SNAPSHOT]++), current()));
        }
    }

    @Override
    public final double[] solution() {
        double time = Math.min(clock[REPORT], monitor.ending());
        if (reported == null) {
            reported = clock[TIME] >= time
                    ? current()
                    : within(Math.min(1, (time - clock[TIME]) / (clock[STEP_END] - clock[TIME])), time);
        }
        return reported;
    }

    @Override
    public final Frame nearEnding() {
        reported = null;
        double share = (monitor.ending() - clock[TIME]) / (clock[STEP_END] - clock[TIME]);
        return frame(share + (share > 0.5 ? -NEARBY : NEARBY));
    }

    @Override
    public final int snapshotsTaken() {
        return (int) clock[SNAPSHOT];
    }

    @Override
    public final long stepsTaken(long step) {
        return (long) clock[TAKEN] + (clock[STEP_END] > clock[TIME] ? 1 : 0);
    }

    @Override
    public void resumeAt(long step) {
        reported = null;
    }
}
