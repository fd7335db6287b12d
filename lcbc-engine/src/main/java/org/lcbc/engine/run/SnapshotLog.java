package org.lcbc.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.engine.checks.Difference;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.model.Model;

/**
 * What the error estimate needs of a run's snapshots: the readings, and the values on as many nodes as a budget allows.
 * A snapshot that was not seen holds NaN.
 */
public final class SnapshotLog implements Consumer<Frame> {
    /** The values of all snapshots together: 32 MB. */
    private static final double MOST_VALUES = 4e6;

    private final List<Double> times;
    private final Grid nodes;
    private final int width;

    /** By unknown, and then by snapshot. */
    private final List<double[]> values = new ArrayList<>();

    private final List<double[]> probes = new ArrayList<>();

    /** With the values only if they are to be {@code compared}. */
    public SnapshotLog(Simulation simulation, boolean compared) {
        this(simulation, thinned(simulation.model(), compared));
    }

    /** On no more than so many cells along each axis. */
    private SnapshotLog(Simulation simulation, List<Integer> most) {
        Model model = simulation.model();
        times = model.snapshots();
        width = model.method().order() + 2;
        nodes = Geometry.grid(
                model.mapping(),
                IntStream.range(0, most.size())
                        .mapToObj(k -> Math.min(most.get(k), model.cells().get(k)))
                        .toList(),
                0);
        for (int k = 0; k < model.unknowns().size() * times.size(); k++) {
            values.add(new double[nodes.points()]);
            probes.add(
                    new double
                            [model.probes().size()
                                    + simulation.variables(k / times.size()).size()]);
        }
        state().forEach(array -> Arrays.fill(array, Double.NaN));
    }

    /** A log for a companion of this one's run. */
    SnapshotLog like(Simulation companion) {
        return new SnapshotLog(
                companion,
                IntStream.range(0, nodes.dimension()).mapToObj(nodes::cells).toList());
    }

    private static List<Integer> thinned(Model model, boolean compared) {
        double points = model.cells().stream()
                .mapToDouble(n -> n + 1)
                .reduce((double) model.snapshots().size() * model.unknowns().size(), (a, b) -> a * b);
        double share =
                Math.min(1, Math.pow(MOST_VALUES / points, 1.0 / model.cells().size()));
        return model.cells().stream()
                .map(n -> compared ? (int) Math.max(model.method().order(), share * n) : 1)
                .toList();
    }

    @Override
    public void accept(Frame frame) {
        frame.each().forEach(this::keep);
    }

    private void keep(Frame frame) {
        int number = frame.unknown() * times.size() + Collections.binarySearch(times, frame.time());
        double[] kept =
                NodalValues.of(frame.grid(), frame.values()).on(nodes, width).values();
        System.arraycopy(kept, 0, values.get(number), 0, kept.length);
        System.arraycopy(frame.readings(), 0, probes.get(number), 0, probes.get(number).length);
    }

    /** Of one unknown, in the order of the model's snapshots. */
    public List<Difference.Sample> samples(int unknown) {
        return IntStream.range(unknown * times.size(), (unknown + 1) * times.size())
                .mapToObj(k -> new Difference.Sample(
                        times.get(k % times.size()), new NodalValues(nodes, values.get(k)), probes.get(k)))
                .toList();
    }

    /** The live arrays, for a checkpoint. */
    public List<double[]> state() {
        return Stream.concat(values.stream(), probes.stream()).toList();
    }
}
