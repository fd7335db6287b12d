package org.lcbc.engine.join;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.wall.NodalRows;
import org.lcbc.engine.wall.NormalLines;

/** What {@link Junctions#couple} and {@link Junctions#equalise} do to linearised rates, as entries of a matrix. For one process. */
public final class JunctionRows {
    /** Gives the row of a place of a state, times a factor. */
    public interface Rows {
        void row(int place, double factor, Kernel.Entries entries);
    }

    private final Junctions junctions;
    private final Rows uncoupled;
    private final List<double[]> masses;
    private boolean coupled;

    /** By place, the rows that the coupling changes. */
    private final Map<Integer, Map<Integer, Double>> changed = new HashMap<>();

    /** For each copy of a node that a wall holds, the copies that it does hold. */
    private final Map<Integer, int[]> holders = new HashMap<>();

    /** Given any state of the linearised system, and the rows that each block forms by itself. Those may ask for the {@link #holders}. */
    public JunctionRows(Junctions junctions, State state, Rows uncoupled) {
        this.junctions = junctions;
        this.uncoupled = uncoupled;
        masses = junctions.masses(state, Moment.NONE);
        double[] dirichlet = junctions.dirichlet();
        junctions.copies.forEachNode(node -> {
            if (Junctions.isDirichlet(node, dirichlet)) {
                int[] places = Arrays.stream(node)
                        .filter(junctions::holds)
                        .mapToInt(junctions::place)
                        .toArray();
                Arrays.stream(node).forEach(copy -> holders.put(junctions.place(copy), places));
            }
        });
    }

    private void couple() {
        IntStream.range(0, masses.size()).forEach(this::addFluxes);
        double[] weights = junctions.weights(masses);
        junctions.copies.forEachNode(node -> {
            if (!holders.containsKey(junctions.place(node[0]))) {
                share(node, weights);
            }
        });
    }

    private void addFluxes(int number) {
        Junctions.Seam near = junctions.seams.get(number);
        Junctions.Seam far = junctions.seams.get(near.other());
        NormalLines lines = junctions.lines(near.part(), near.face());
        NodalRows ours = junctions.walls.get(near.part()).rows();
        NodalRows theirs = junctions.walls.get(far.part()).rows();
        double[] partners = near.beyond()
                .apply(IntStream.range(0, masses.get(near.other()).length)
                        .asDoubleStream()
                        .toArray());
        for (int i = 0; i < lines.boundaryIndices.length; i++) {
            int partner = (int) partners[i];
            for (int depth = 0; lines.active[i] && depth < near.responses().length; depth++) {
                double factor = near.responses()[depth] / (masses.get(number)[i] + masses.get(near.other())[partner]);
                Kernel.Entries row = into(edited(lines.offset + lines.boundaryIndices[i] + depth * lines.inward));
                ours.visitFlux(near.face(), i, factor, row);
                theirs.visitFlux(far.face(), partner, factor, row);
            }
        }
    }

    private void share(NodeCopies.Copy[] node, double[] weights) {
        double total =
                Arrays.stream(node).mapToDouble(copy -> weights[copy.slot()]).sum();
        Map<Integer, Double> common = new HashMap<>();
        Arrays.stream(node).forEach(copy -> row(junctions.place(copy), weights[copy.slot()] / total, into(common)));
        for (NodeCopies.Copy copy : node) {
            int place = junctions.place(copy);
            Map<Integer, Double> change = new HashMap<>(common);
            row(place, -1, into(change));
            Junctions.Lift lift = junctions.own(copy).lift();
            for (int k = 1; k < lift.offsets().length; k++) {
                add(change, lift.weights()[k], into(edited(place + lift.offsets()[k])));
            }
            changed.put(place, common);
        }
    }

    private Map<Integer, Double> edited(int place) {
        return changed.computeIfAbsent(place, any -> {
            Map<Integer, Double> row = new HashMap<>();
            uncoupled.row(place, 1, into(row));
            return row;
        });
    }

    private static Kernel.Entries into(Map<Integer, Double> row) {
        return (column, weight) -> row.merge(column, weight, Double::sum);
    }

    private static void add(Map<Integer, Double> row, double factor, Kernel.Entries entries) {
        row.forEach((column, weight) -> entries.add(column, factor * weight));
    }

    /** Gives the coupled row of a place, times a factor. */
    public void row(int place, double factor, Kernel.Entries entries) {
        if (!coupled) {
            coupled = true;
            couple();
        }
        Map<Integer, Double> row = changed.get(place);
        if (row == null) {
            uncoupled.row(place, factor, entries);
        } else {
            add(row, factor, entries);
        }
    }

    /** If a wall holds a shared node, the places of the copies whose mean it takes; otherwise none. */
    public int[] holders(int place) {
        return holders.getOrDefault(place, new int[0]);
    }
}
