package org.lcbc.app.cli;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.engine.ranks.Communicator;
import org.lcbc.engine.ranks.Group;

/** One command line on all the ranks that a launcher has started. They speak with one voice, and end with one code. */
final class Job {

    private final int rank;
    private final Supplier<Communicator> transport;
    private Communicator world = Communicator.ALONE;

    /** The transport is started only for a command that solves. */
    Job(int rank, Supplier<Communicator> transport) {
        this.rank = rank;
        this.transport = transport;
    }

    static Job alone() {
        return new Job(0, () -> Communicator.ALONE);
    }

    boolean isFirst() {
        return rank == 0;
    }

    /** Joins the others. If they were given other arguments, each runs by itself. */
    Group join(Console console, String... arguments) {
        console.mute(false);
        world = transport.get();
        if (!Group.of(world).agree(() -> String.join("\0", arguments))) {
            world.close();
            world = Communicator.ALONE;
        }
        console.mute(world.rank() > 0);
        return Group.of(world);
    }

    /**
     * Ends the command on this rank with a code and any message, which the first rank prints. If the others do not end too, they are waiting for this one, so it speaks for itself and ends the job.
     */
    int conclude(int code, String message, Console console) {
        if (!world.meet(message.isEmpty() ? ChronoUnit.FOREVER.getDuration() : Group.PATIENCE)) {
            console.mute(false);
            console.message("error on rank " + world.rank() + ": " + message);
            world.abort(code);
            return code;
        }
        Group ranks = Group.of(world);
        List<String> messages = ranks.gather(message);
        double[][] codes = ranks.gather(code);
        int first = IntStream.range(0, codes.length)
                .filter(k -> codes[k][0] != 0)
                .findFirst()
                .orElse(0);
        if (!messages.get(first).isEmpty()) {
            console.message((first == 0 ? "error: " : "error on rank " + first + ": ") + messages.get(first));
        }
        return (int) codes[first][0];
    }

    /** Once all is printed, since the launcher ends the others as soon as one has failed. */
    void leave(boolean stopped) {
        if (stopped && isFirst()) {
            // After it has passed on a signal, MPICH's launcher may lose the codes of ranks that end in good order, and
            // report 0.
            world.abort(Failure.INTERRUPTED);
        }
        world.close();
    }
}
