package org.lcbc.schemes.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Vector arithmetic that gives a sum code of its own once it has done enough work, which saves up to 40% of the time.
 *
 * <p>Vector code is a hundred times slower until the JIT has compiled it, and stays so if the JIT gives up. So the new
 * code is warmed on a thread of its own, and takes over only once it is the faster. That changes no bit of any result.
 */
final class TieredRows implements RowArithmetic {
    /** In taps times points: about a tenth of a second. */
    static final long WORTH_COMPILING = 600_000_000L;

    /** Plain loops finish this much, in all solvers of the process together, before the JIT would have vectors ready. */
    private static final long WORTH_VECTORS = 100_000_000L;

    private static final AtomicLong PROCESS_WORK = new AtomicLong();

    private static final int MOST_TAPS = 80;
    private static final int TRIAL_ROWS = 100;
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    /** One loop is warmed at a time, so that warming takes one core at most. */
    private static final Object WARMING = new Object();

    private final long threshold;
    private final Map<List<Object>, Shape> shapes = new HashMap<>();
    private long total;

    private static final class Shape {
        final AtomicBoolean tried = new AtomicBoolean();
        long work;
        volatile RowCompiler.@Nullable Loop loop;
    }

    TieredRows(long threshold) {
        this.threshold = threshold;
    }

    @Override
    public synchronized Rows bind(RowSum sum, long points) {
        long cost = points * sum.taps();
        if (PROCESS_WORK.get() < WORTH_VECTORS && PROCESS_WORK.addAndGet(cost) < WORTH_VECTORS) {
            return new ScalarRows().bind(sum, points);
        }
        Rows general = new VectorRows(sum);
        total += cost;
        if (total < threshold / 4 || cost == 0 || sum.taps() > MOST_TAPS) {
            return general;
        }
        RowCompiler compiler = new RowCompiler(sum);
        Shape shape = shapes.computeIfAbsent(compiler.shape(), key -> new Shape());
        shape.work += cost;
        RowCompiler.Loop loop = shape.loop;
        if (loop != null) {
            return new CompiledRows(sum, loop, compiler.arrays());
        }
        if (shape.work < threshold || shape.tried.get()) {
            return general;
        }
        return (from, count, out, to) -> {
            if (count >= VectorRows.LANES && !shape.tried.getAndSet(true)) {
                RowSum copy = sum.copy();
                Thread thread =
                        new Thread(() -> shape.loop = warm(copy, compiler, from, Math.min(count, 250)), "lcbc-kernel");
                thread.setDaemon(true);
                thread.start();
            }
            general.evaluate(from, count, out, to);
        };
    }

    /** The loop, once it beats the general code on one row of the live arrays, which are only read; or else null. */
    private static RowCompiler.@Nullable Loop warm(RowSum sum, RowCompiler compiler, int from, int count) {
        synchronized (WARMING) {
            RowCompiler.Loop loop = compiler.compile();
            Rows compiled = new CompiledRows(sum, loop, compiler.arrays());
            Rows general = new VectorRows(sum);
            long best = Long.MAX_VALUE;
            for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE_NANOS; ) {
                best = Math.min(best, nanos(general, from, count));
                if (nanos(compiled, from, count) < best) {
                    return loop;
                }
                LockSupport.parkNanos(10_000_000);
            }
            return null;
        }
    }

    private static long nanos(Rows rows, int from, int count) {
        double[] out = new double[count];
        long start = System.nanoTime();
        for (int row = 0; row < TRIAL_ROWS; row++) {
            rows.evaluate(from, count, out, 0);
        }
        return System.nanoTime() - start;
    }
}
