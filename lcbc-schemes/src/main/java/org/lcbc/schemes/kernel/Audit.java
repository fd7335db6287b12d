package org.lcbc.schemes.kernel;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Keeps a form of vector arithmetic out of use unless it is the faster. Such code is a hundred times slower until the JIT has compiled
 * it, and stays so if the JIT gives up. So it is warmed on a thread of its own, and timed again now and then in case the JIT took its
 * code back. No bit of any result depends on the outcome.
 */
final class Audit {
    /** A form, the one that it would replace, and a stretch of a row to time them on. Their arrays are only read. */
    record Trial(Rows candidate, Rows fallback, int from, int count, RowCode.Stack stack) implements DoubleSupplier {
        Trial(Rows candidate, Rows fallback, int from, int count) {
            this(candidate, fallback, from, count, RowCode.Stack.SINGLE);
        }

        private static final int ROWS = 20;

        /** The candidate's time over the fallback's, each at its best. */
        @Override
        public double getAsDouble() {
            double[] out = new double[(stack.rows() - 1) * stack.stride() + count];
            return (double) Math.min(nanos(candidate, out), nanos(candidate, out))
                    / Math.max(1, Math.min(nanos(fallback, out), nanos(fallback, out)));
        }

        private long nanos(Rows rows, double[] out) {
            long start = System.nanoTime();
            for (int row = 0; row < ROWS; row++) {
                rows.evaluate(from, count, stack.rows(), stack.stride(), out, 0);
            }
            return System.nanoTime() - start;
        }
    }

    /** Code that has lost its vectors is slower by far more than this, and noise by less. */
    private static final double LAPSED = 3;

    /** One form is warmed at a time, so that warming takes one core at most. */
    private static final Object WARMING = new Object();

    private enum State {
        COLD,
        WARMING,
        FASTER,
        SLOWER
    }

    private final long patience;
    private final long interval;
    private State state = State.COLD;
    private long passedAt;

    Audit() {
        this(Duration.ofSeconds(8), Duration.ofMillis(500));
    }

    /** It warms a form for so long at most, and then times it at this interval. */
    Audit(Duration patience, Duration interval) {
        this.patience = patience.toNanos();
        this.interval = interval.toNanos();
    }

    /** Whether the form may be used now. The first call starts to warm it. */
    synchronized boolean allows(Supplier<DoubleSupplier> trial) {
        if (state == State.FASTER && System.nanoTime() - passedAt > interval) {
            settle(trial.get().getAsDouble() < LAPSED ? State.FASTER : State.COLD);
        }
        if (state == State.COLD) {
            state = State.WARMING;
            Thread thread = new Thread(() -> settle(warm(trial)), "lcbc-kernel");
            thread.setDaemon(true);
            thread.start();
        }
        return state == State.FASTER;
    }

    private synchronized void settle(State found) {
        state = found;
        passedAt = System.nanoTime();
    }

    private State warm(Supplier<DoubleSupplier> supplier) {
        synchronized (WARMING) {
            DoubleSupplier trial = supplier.get();
            for (long start = System.nanoTime(); System.nanoTime() - start < patience; ) {
                if (Math.max(trial.getAsDouble(), trial.getAsDouble()) < 1) {
                    return State.FASTER;
                }
                LockSupport.parkNanos(3_000_000);
            }
            return State.SLOWER;
        }
    }
}
