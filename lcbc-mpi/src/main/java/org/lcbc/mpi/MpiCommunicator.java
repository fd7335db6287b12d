package org.lcbc.mpi;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.lcbc.engine.ranks.Communicator;

/**
 * Every call is a nonblocking one that is then polled. So a rank can work while it waits, gives way where ranks outnumber cores, and
 * notices if it waits for one that has left. Values travel as 64-bit integers, through buffers outside the heap.
 */
final class MpiCommunicator implements Communicator {
    /** A wait that is longer than this sleeps between its polls. */
    private static final long BUSY_NANOS = 200_000_000;

    private static final long SLEEP_NANOS = 100_000;

    /** MPI_Abort may wait to be killed by a launcher that is already ending the job, and waits in turn. Slurm does so for 30 s. */
    private static final long ABORT_SECONDS = 3;

    /** On an abort, MPICH's launcher drops what it has not yet read of a rank's output. */
    private static final long LAST_WORDS_NANOS = 300_000_000;

    private final Abi abi;
    private final Lifetime mpi;
    private final int rank;
    private final int size;

    /** For what happens out of turn: meeting after a failure, and leaving. */
    private final long aside;

    /** The requests, and then one for each message of an exchange. They only grow. */
    private final List<Memory> buffers = new ArrayList<>();

    /** The number of operations after which this rank and the one before it have left, and the requests that carry those. */
    private final Memory farewells = new Memory(4 * Long.BYTES);

    private final double[] staging = new double[2048];

    private long operations;

    /** The requests of the latest operation, until they are complete. Work that throws while it waits leaves them behind. */
    private int pending;

    MpiCommunicator(Abi abi) {
        this.abi = abi;
        mpi = new Lifetime(new BoundLibrary(abi));
        int[] found = new int[1];
        mpi.call(() -> Functions.MPI_Comm_set_errhandler(abi.world(), abi.errorsReturn()));
        mpi.call(() -> Functions.MPI_Comm_rank(abi.world(), found));
        rank = found[0];
        mpi.call(() -> Functions.MPI_Comm_size(abi.world(), found));
        size = found[0];
        long[] copy = new long[1];
        mpi.call(() -> Functions.MPI_Comm_dup(abi.world(), copy));
        aside = copy[0];
        int previous = (rank + size - 1) % size;
        mpi.call(() -> Functions.MPI_Irecv(farewells, 1, abi.int64(), previous, 0, copy[0], farewellRequest(0)));
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    private Pointer farewellRequest(int number) {
        return farewells.share(2L * Long.BYTES + (long) number * abi.requestBytes());
    }

    private Memory buffer(int number, long values) {
        while (buffers.size() <= number) {
            buffers.add(new Memory(Long.BYTES));
        }
        if (buffers.get(number).size() < Long.BYTES * values) {
            buffers.set(number, new Memory(Long.BYTES * values)).close();
        }
        return buffers.get(number);
    }

    @Override
    public synchronized void merge(double[] values) {
        operations++;
        Memory buffer = buffer(1, values.length);
        buffer.write(0, values, 0, values.length);
        mpi.call(() -> Functions.MPI_Iallreduce(
                abi.inPlace(), buffer, values.length, abi.int64(), abi.sum(), abi.world(), buffer(0, 1)));
        await(1, () -> false);
        buffer.read(0, values, 0, values.length);
    }

    @Override
    public synchronized void exchange(List<Message> sent, List<Message> received, BooleanSupplier meanwhile) {
        operations++;
        Memory requests = buffer(0, (long) sent.size() + received.size());
        int count = 0;
        for (Message message : received) {
            Memory buffer = buffer(count + 1, message.size());
            Pointer request = requests.share((long) count++ * abi.requestBytes());
            mpi.call(() ->
                    Functions.MPI_Irecv(buffer, message.size(), abi.int64(), message.peer(), 0, abi.world(), request));
        }
        for (Message message : sent) {
            Memory buffer = buffer(count + 1, message.size());
            Pointer request = requests.share((long) count++ * abi.requestBytes());
            copy(message, buffer, true);
            mpi.call(() ->
                    Functions.MPI_Isend(buffer, message.size(), abi.int64(), message.peer(), 0, abi.world(), request));
        }
        await(count, meanwhile);
        for (int number = 0; number < received.size(); number++) {
            copy(received.get(number), buffers.get(number + 1), false);
        }
    }

    /** Short runs pass through an array in batches, since each call on a buffer costs as much as some hundred values. */
    private void copy(Message message, Memory buffer, boolean out) {
        int length = message.length();
        int batch = Math.max(1, staging.length / Math.max(1, length));
        for (int first = 0; first < message.count(); first += batch) {
            int runs = Math.min(batch, message.count() - first);
            long place = (long) Long.BYTES * first * length;
            int start = message.offset() + first * message.stride();
            if (runs == 1 && out) {
                buffer.write(place, message.array(), start, length);
            } else if (runs == 1) {
                buffer.read(place, message.array(), start, length);
            } else if (out) {
                message.pack(first, runs, staging);
                buffer.write(place, staging, 0, runs * length);
            } else {
                buffer.read(place, staging, 0, runs * length);
                message.unpack(first, runs, staging);
            }
        }
    }

    private void await(int requests, BooleanSupplier meanwhile) {
        pending = requests;
        long since = System.nanoTime();
        while (!isDone(requests, buffers.get(0))) {
            if (meanwhile.getAsBoolean()) {
                since = System.nanoTime();
            } else if (pause(since) && isDone(1, farewellRequest(0)) && farewells.getLong(0) < operations) {
                System.err.println("error: rank " + (rank + size - 1) % size
                        + " has ended while others wait for it. Every rank must make the same calls.");
                abort(1);
            }
        }
        pending = 0;
    }

    /** Returns whether the wait is a long one. */
    @SuppressWarnings("ThreadPriorityCheck") // the rank that is waited for may need this core
    private static boolean pause(long since) {
        if (System.nanoTime() - since < BUSY_NANOS) {
            Thread.yield();
            return false;
        }
        LockSupport.parkNanos(SLEEP_NANOS);
        return true;
    }

    private boolean isDone(int count, Pointer requests) {
        int[] done = new int[1];
        mpi.call(() -> Functions.MPI_Testall(count, requests, done, abi.statusesIgnore()));
        return done[0] != 0;
    }

    private boolean finishes(int count, Pointer requests, Duration patience) {
        for (long since = System.nanoTime(); !isDone(count, requests); pause(since)) {
            if (Duration.ofNanos(System.nanoTime() - since).compareTo(patience) > 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public synchronized boolean meet(Duration patience) {
        mpi.call(() -> Functions.MPI_Ibarrier(aside, farewellRequest(1)));
        return finishes(1, farewellRequest(1), patience) && finishes(pending, buffer(0, 1), patience);
    }

    @Override
    public void abort(int code) {
        Runnable halt = () -> Runtime.getRuntime().halt(code);
        CompletableFuture.delayedExecutor(ABORT_SECONDS, TimeUnit.SECONDS, Runnable::run)
                .execute(halt);
        LockSupport.parkNanos(LAST_WORDS_NANOS);
        mpi.abort(code);
        halt.run();
    }

    @Override
    public synchronized void close() {
        farewells.setLong(Long.BYTES, operations);
        mpi.call(() -> Functions.MPI_Isend(
                farewells.share(Long.BYTES), 1, abi.int64(), (rank + 1) % size, 0, aside, farewellRequest(1)));
        finishes(2, farewellRequest(0), ChronoUnit.FOREVER.getDuration());
        mpi.finish();
    }
}
