package org.lcbc.engine.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lcbc.engine.grid.Gathering;
import org.lcbc.engine.grid.Probe;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.solve.SemiDiscreteAdapter;

/** Reads the probes of one unknown at steps that are fused, and so are never there as a whole. Their nodes are copied in passing. */
final class Soundings implements Consumer<double[]> {
    private final SemiDiscreteAdapter system;
    private final List<Probe> probes;

    /** The nodes of all probes are numbered in turn, and these are the first of each. */
    private final int[] starts;

    /** By block. */
    private final List<Gathering> gatherings;

    private final Deque<double[]> taken = new ArrayDeque<>();

    Soundings(SemiDiscreteAdapter system, StateLayout layout, List<Probe> probes) {
        this.system = system;
        this.probes = probes;
        starts = new int[probes.size() + 1];
        IntStream.range(0, probes.size())
                .forEach(k ->
                        starts[k + 1] = starts[k] + (int) probes.get(k).places().count());
        gatherings = layout.segments().stream()
                .map(segment -> new Gathering(
                        segment.grid(),
                        segment.offset(),
                        probes.stream()
                                .flatMapToInt(probe -> probe.places()
                                        .map(index -> index < 0 || probe.block != segment.block()
                                                ? -1
                                                : segment.geometry().uncropped(index)))
                                .toArray()))
                .toList();
    }

    /** Asks for the nodes of one more step. */
    @Override
    public void accept(double[] u) {
        double[] values = new double[starts[probes.size()]];
        system.gather(u, gatherings, values);
        taken.add(values);
    }

    /** The readings of the earliest step that is left, once the fused work is done. */
    double[] next() {
        double[] values = taken.remove();
        double[] readings = new double[probes.size()];
        Arrays.setAll(readings, k -> probes.get(k).weigh(Arrays.copyOfRange(values, starts[k], starts[k + 1])));
        return readings;
    }
}
