package org.lcbc.engine.join;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.wall.NodalRows;
import org.lcbc.engine.wall.NormalLines;
import org.lcbc.engine.wall.RowBuilder;
import org.lcbc.engine.wall.SparseRow;

/** What {@link Junctions#couple} and {@link Junctions#equalise} do to linearised rates, as entries of a matrix. For one process. */
public final class JunctionRows {
    /** Gives the row of a place of a state, times a factor. */
    public interface Rows {
        void row(int place, double factor, Kernel.Entries entries);
    }

    private static final int[] NONE = {};

    private final Junctions junctions;
    private final Rows uncoupled;
    private final List<double[]> masses;
    private boolean coupled;

    /** By place, the rows that the coupling changes. */
    private final @Nullable SparseRow[] changed;

    private final RowBuilder builder;

    /** For each copy of a node that a wall holds, the copies that it does hold. */
    private final Map<Integer, int[]> holders = new HashMap<>();

    /** Given any state of the linearised system, and the rows that each block forms by itself, among so many places. Those may ask for the {@link #holders}. */
    public JunctionRows(Junctions junctions, State state, Rows uncoupled, int size) {
        this.junctions = junctions;
        changed = new SparseRow[junctions.isEmpty() ? 0 : size];
        builder = new RowBuilder(changed.length);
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
            if (lines.active[i]) {
                double factor = 1 / (masses.get(number)[i] + masses.get(near.other())[partner]);
                ours.visitFlux(near.face(), i, factor, builder);
                theirs.visitFlux(far.face(), partner, factor, builder);
                SparseRow excess = builder.take();
                for (int depth = 0; depth < near.responses().length; depth++) {
                    add(
                            lines.offset + lines.boundaryIndices[i] + depth * lines.inward,
                            near.responses()[depth],
                            excess);
                }
            }
        }
    }

    private void share(NodeCopies.Copy[] node, double[] weights) {
        double total = 0;
        for (NodeCopies.Copy copy : node) {
            total += weights[copy.slot()];
        }
        for (NodeCopies.Copy copy : node) {
            row(junctions.place(copy), weights[copy.slot()] / total, builder);
        }
        SparseRow common = builder.take();
        for (NodeCopies.Copy copy : node) {
            int place = junctions.place(copy);
            common.visit(1, builder);
            row(place, -1, builder);
            SparseRow change = builder.take();
            Junctions.Lift lift = junctions.own(copy).lift();
            for (int k = 1; k < lift.offsets().length; k++) {
                add(place + lift.offsets()[k], lift.weights()[k], change);
            }
            changed[place] = common;
        }
    }

    private void add(int place, double factor, SparseRow more) {
        row(place, 1, builder);
        more.visit(factor, builder);
        changed[place] = builder.take();
    }

    /** Gives the coupled row of a place, times a factor. */
    public void row(int place, double factor, Kernel.Entries entries) {
        if (!coupled) {
            coupled = true;
            couple();
        }
        SparseRow row = place < changed.length ? changed[place] : null;
        if (row == null) {
            uncoupled.row(place, factor, entries);
        } else {
            row.visit(factor, entries);
        }
    }

    /** If a wall holds a shared node, the places of the copies whose mean it takes; otherwise none. */
    public int[] holders(int place) {
        return holders.getOrDefault(place, NONE);
    }
}
