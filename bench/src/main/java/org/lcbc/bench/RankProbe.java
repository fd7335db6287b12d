package org.lcbc.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Launch;
import org.lcbc.app.assembly.Processors;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Reuse;
import org.lcbc.engine.ranks.Communicator;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.run.Run;

/** What each rank runs to measure its memory, or the cost of its messages. */
public final class RankProbe {
    private RankProbe() {}

    public static void main(String[] arguments) {
        Communicator world = Launch.of(System.getenv()).join(true);
        if (arguments[0].equals("memory")) {
            memory(Group.of(world));
        } else {
            messages(world);
        }
    }

    private static void memory(Group ranks) {
        Model model = Workloads.wave("box", 400);
        double before = Measure.settledHeap();
        Run run = Assembly.simulation(model, new Processors(ranks, 1), List.of(), new Reuse())
                .start(frame -> {});
        run.advance();
        run.advance();
        double bytes = ranks.max(Measure.settledHeap(run) - before)[0];
        if (ranks.rank() == 0) {
            System.out.println(bytes);
        }
    }

    private static void messages(Communicator world) {
        double latency = exchange(world, 1, 100_000);
        double merge = each(100_000, () -> world.merge(new double[1]));
        double bandwidth = Double.BYTES * 1e6 / exchange(world, 1_000_000, 100);
        if (world.rank() == 0) {
            Measure.row(1e6 * latency, 1e6 * merge, bandwidth / 1e9);
        }
    }

    /** The seconds for two ranks to swap so many values, from one Java array to another. */
    private static double exchange(Communicator world, int values, int times) {
        List<Communicator.Message> sent = List.of(Communicator.Message.of(1 - world.rank(), new double[values]));
        List<Communicator.Message> received = List.of(Communicator.Message.of(1 - world.rank(), new double[values]));
        return each(times, () -> world.exchange(sent, received, () -> false));
    }

    private static double each(int times, Runnable work) {
        return Measure.median(5, () -> IntStream.range(0, times).forEach(k -> work.run())) / times;
    }
}
