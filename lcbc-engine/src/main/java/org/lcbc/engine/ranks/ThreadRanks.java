package org.lcbc.engine.ranks;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Ranks that are threads of one process. Where MPI would hang or garble a message, these throw, so a method can be tried on them. */
public final class ThreadRanks implements Communicator {
    private enum Kind {
        MERGE,
        EXCHANGE,
        MEETING
    }

    /** What all ranks share, and lock. */
    private static final class Post {
        final Map<List<Object>, Deque<double[]>> boxes = new HashMap<>();

        /** The ranks that have ended, or have found their box empty since the last letter. */
        final Set<Integer> waiting = new HashSet<>();

        final Set<Integer> ended = new HashSet<>();
        boolean stuck;

        Deque<double[]> box(int from, int to, Kind kind) {
            return boxes.computeIfAbsent(List.of(from, to, kind), any -> new ArrayDeque<>());
        }
    }

    private final Post post;
    private final int rank;
    private final int size;

    private ThreadRanks(Post post, int rank, int size) {
        this.post = post;
        this.rank = rank;
        this.size = size;
    }

    /** Runs the same work on so many ranks, and returns the result of each or throws the earliest failure. */
    public static <T> List<T> run(int size, Function<Communicator, T> work) {
        Post post = new Post();
        Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        List<CompletableFuture<Optional<T>>> results = IntStream.range(0, size)
                .mapToObj(rank -> CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                return Optional.of(work.apply(new ThreadRanks(post, rank, size)));
                            } catch (RuntimeException | Error failure) {
                                failures.add(failure);
                                return Optional.<T>empty();
                            } finally {
                                synchronized (post) {
                                    post.ended.add(rank);
                                    post.waiting.add(rank);
                                }
                            }
                        },
                        task -> new Thread(task, "lcbc-rank-" + rank).start()))
                .toList();
        List<T> values =
                results.stream().flatMap(result -> result.join().stream()).toList();
        if (failures.peek() instanceof Error error) {
            throw error;
        } else if (failures.peek() instanceof RuntimeException exception) {
            throw exception;
        }
        return values;
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    private void send(int peer, Kind kind, double[] values) {
        synchronized (post) {
            post.box(rank, peer, kind).add(values);
            if (!post.ended.contains(peer)) {
                post.waiting.remove(peer);
            }
        }
    }

    private double[] receive(int peer, Kind kind, int length) {
        for (int polls = 0; ; polls++) {
            synchronized (post) {
                Deque<double[]> box = post.box(peer, rank, kind);
                if (!box.isEmpty() && box.element().length == length) {
                    return box.remove();
                }
                post.waiting.add(rank);
                post.stuck |= !box.isEmpty() || post.waiting.size() == size;
                if (post.stuck) {
                    throw new IllegalStateException("The ranks have gone different ways");
                }
            }
            pause(polls);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // waking a thread that sleeps takes longer than most steps here
    private static void pause(int polls) {
        if (polls < 200) {
            Thread.yield();
        } else {
            LockSupport.parkNanos(100_000);
        }
    }

    @Override
    public void merge(double[] values) {
        double[] own = values.clone();
        IntStream.range(0, size).forEach(peer -> send(peer, Kind.MERGE, own));
        Arrays.fill(values, 0);
        for (int peer = 0; peer < size; peer++) {
            double[] other = receive(peer, Kind.MERGE, values.length);
            Arrays.setAll(
                    values,
                    k -> Double.longBitsToDouble(
                            Double.doubleToRawLongBits(values[k]) + Double.doubleToRawLongBits(other[k])));
        }
    }

    @Override
    public void exchange(List<Message> sent, List<Message> received, BooleanSupplier meanwhile) {
        for (Message message : sent) {
            double[] values = new double[message.size()];
            message.pack(0, message.count(), values);
            send(message.peer(), Kind.EXCHANGE, values);
        }
        // Under MPI, some ranks get more done than others while they wait.
        int turns = rank;
        while (turns > 0 && meanwhile.getAsBoolean()) {
            turns--;
        }
        for (Message message : received) {
            message.unpack(0, message.count(), receive(message.peer(), Kind.EXCHANGE, message.size()));
        }
    }

    @Override
    public boolean meet(Duration patience) {
        IntStream.range(0, size).forEach(peer -> send(peer, Kind.MEETING, new double[0]));
        try {
            IntStream.range(0, size).forEach(peer -> receive(peer, Kind.MEETING, 0));
            return true;
        } catch (IllegalStateException never) {
            return false;
        }
    }

    /** The other threads end by themselves, since they are stuck. */
    @Override
    public void abort(int code) {}

    @Override
    public void close() {}
}
