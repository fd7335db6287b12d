package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.api.discrete.Workers;

/**
 * The threads of one solver. The caller is worker 0. The others are daemons that spin for a moment between tasks, since
 * waking a thread costs as much as a step on a small grid, and that end when idle, so nothing needs closing.
 */
public final class ThreadWorkers implements Workers {
    /** Below this many flops, one thread is faster. */
    private static final long SMALLEST_SHARED = 1_500_000;

    private static final long SPIN_NANOS = 300_000;
    private static final int CHUNKS_PER_WORKER = 8;

    private final int count;
    private final AtomicReference<@Nullable Job> current = new AtomicReference<>();
    private final List<AtomicBoolean> alive = new ArrayList<>();

    public ThreadWorkers(int count) {
        if (count < 1 || count > 1024) {
            throw new InputException("The number of threads is " + count + ". Use 1 to 1024.");
        }
        this.count = count;
        for (int worker = 0; worker < count; worker++) {
            alive.add(new AtomicBoolean());
        }
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public void forEach(int items, long costPerItem, Task task) {
        // The helpers are busy with the outer task, and their number must not be lent to a second thread.
        if (Thread.currentThread() instanceof Helper helper && helper.serves(this)) {
            task.run(helper.worker, 0, items);
            return;
        }
        Job job = count == 1 || current.get() != null || items < 2 || items * costPerItem < SMALLEST_SHARED
                ? null
                : new Job(items, Math.min(items, count * CHUNKS_PER_WORKER), task);
        if (job == null || !current.compareAndSet(null, job)) {
            task.run(0, 0, items);
            return;
        }
        for (int worker = 1; worker < count; worker++) {
            if (alive.get(worker).compareAndSet(false, true)) {
                new Helper(worker).start();
            }
        }
        job.help(0);
        for (long start = System.nanoTime(); job.done.get() < job.chunks; ) {
            pause(start);
        }
        current.set(null);
        for (Throwable failure : job.failures) {
            if (failure instanceof Error error) {
                throw error;
            } else if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    private void serve(int worker) {
        long idleSince = System.nanoTime();
        while (System.nanoTime() - idleSince < 500_000_000L) {
            Job job = current.get();
            if (job != null && job.help(worker)) {
                idleSince = System.nanoTime();
            }
            pause(idleSince);
        }
        alive.get(worker).set(false);
    }

    private static void pause(long since) {
        if (System.nanoTime() - since < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(100_000);
        }
    }

    private final class Helper extends Thread {
        final int worker;

        Helper(int worker) {
            super("lcbc-worker-" + worker);
            this.worker = worker;
            setDaemon(true);
        }

        boolean serves(ThreadWorkers workers) {
            return workers == ThreadWorkers.this;
        }

        @Override
        public void run() {
            serve(worker);
        }
    }

    private final class Job {
        final int items;
        final int chunks;
        final Task task;
        final AtomicInteger done = new AtomicInteger();

        /** By chunk, so that the failure reported does not depend on timing. */
        final @Nullable Throwable[] failures;

        /** The next chunk of each worker's own share. A worker keeps to its share, and so to its cache, while it can. */
        private final AtomicInteger[] next = new AtomicInteger[count];

        Job(int items, int chunks, Task task) {
            this.items = items;
            this.chunks = chunks;
            this.task = task;
            failures = new Throwable[chunks];
            Arrays.setAll(next, share -> new AtomicInteger(share * chunks / count));
        }

        boolean help(int worker) {
            boolean worked = false;
            for (int k = 0; k < count; k++) {
                int share = (worker + k) % count;
                int end = (share + 1) * chunks / count;
                while (next[share].get() < end) {
                    int chunk = next[share].getAndIncrement();
                    if (chunk < end) {
                        run(worker, chunk);
                        worked = true;
                    }
                }
            }
            return worked;
        }

        private void run(int worker, int chunk) {
            try {
                task.run(worker, (int) ((long) items * chunk / chunks), (int) ((long) items * (chunk + 1) / chunks));
            } catch (RuntimeException | Error failure) {
                failures[chunk] = failure;
            } finally {
                done.incrementAndGet();
            }
        }
    }
}
