package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.ranks.DistributedBox;
import org.lcbc.engine.ranks.Partition;

/**
 * Hands each unknown on each block its own part of a state: its grid's array followed by its scalars. A single part is the state
 * itself. Otherwise the parts are copies, which last until the next call.
 */
final class StateParts {
    final StateLayout layout;
    private final List<String> names;
    private final int count;
    private final List<MappedProblem> problems;

    /** By rank: where the grid array of each part starts there. Made on first use. */
    private final Map<Integer, int[]> offsets = new HashMap<>();

    /** Where the scalars of each part start in a state, and then its end. */
    private final int[] tails;

    private final List<List<double[]>> scratch = new ArrayList<>();

    StateParts(List<MappedProblem> problems) {
        count = problems.size();
        this.problems = problems;
        int unknowns = (int) problems.stream()
                .filter(problem -> problem.geometry().equals(problems.get(0).geometry()))
                .count();
        names = unknowns == 1 ? List.of("") : problems.get(0).model().names();
        tails = new int[count + 1];
        tails[0] = problems.stream().mapToInt(problem -> problem.grid().size()).reduce(0, Math::addExact);
        StateLayout whole =
                StateLayout.empty(problems.get(0).geometry().partition().group());
        for (int k = 0; k < count; k++) {
            int scalars =
                    problems.get(k).layout().size() - problems.get(k).grid().size();
            tails[k + 1] = tails[k] + scalars;
            whole = whole.plus(problems.get(k).grid(), problems.get(k).unknowns(), k % unknowns)
                    .plusScalars(scalars);
        }
        layout = whole;
    }

    /** Where the grid's array of a part starts in a state. */
    int offset(int part) {
        return layout.segments().get(part).offset();
    }

    /** An address in the grid arrays of a part, as one in a state. */
    long address(int part, long inPart) {
        return inPart
                + offsets.computeIfAbsent((int) (inPart >> Integer.SIZE), rank -> {
                    int[] starts = new int[count];
                    for (int k = 1; k < count; k++) {
                        starts[k] = starts[k - 1]
                                + problems.get(k - 1)
                                        .geometry()
                                        .partition()
                                        .grid(rank, problems.get(0).grid().halo())
                                        .size();
                    }
                    return starts;
                })[part];
    }

    List<DistributedBox> distribution() {
        List<DistributedBox> boxes = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Partition partition = problems.get(k).geometry().partition();
            Grid grid = problems.get(k).grid();
            boxes.add(new DistributedBox(
                    partition.group(),
                    withGhosts(partition.all(), grid),
                    rank -> withGhosts(partition.piece(rank), grid),
                    Partition.places(grid),
                    offset(k)));
        }
        for (int k = 0; k < count; k++) {
            int variables = problems.get(k).variables().size();
            boxes.add(DistributedBox.common(tails[k], variables));
            boxes.addAll(AbsorbingLayer.distribution(problems.get(k), tails[k] + variables));
        }
        return boxes;
    }

    private static Box withGhosts(Box nodes, Grid grid) {
        Box box = nodes;
        for (int axis = 0; axis < grid.dimension(); axis++) {
            box = box.with(
                    axis,
                    nodes.low(axis) - (nodes.low(axis) == 0 ? grid.halo() : 0),
                    nodes.high(axis) + (nodes.high(axis) == grid.cells(axis) ? grid.halo() : 0));
        }
        return box;
    }

    /** Where its scalars start. */
    int tail(int part) {
        return tails[part];
    }

    private int nodes(int part) {
        return layout.segments().get(part).grid().size();
    }

    StateView view(double[] u, double @Nullable [] velocity) {
        return new StateView(names, read(u, 0), velocity == null ? List.of() : read(velocity, 1), List.of(), 0);
    }

    /** Arrays for the parts of a result, to be {@link #write written} to it. */
    List<double[]> outputs(double[] out) {
        return count == 1 ? List.of(out) : scratch(2);
    }

    /** New arrays of the parts, or the state itself if it has one. */
    List<double[]> split(double[] state) {
        return count == 1
                ? List.of(state)
                : read(state, 2).stream().map(double[]::clone).toList();
    }

    private List<double[]> read(double[] state, int use) {
        if (count == 1) {
            return List.of(state);
        }
        List<double[]> parts = scratch(use);
        for (int k = 0; k < count; k++) {
            System.arraycopy(state, offset(k), parts.get(k), 0, nodes(k));
            if (state.length >= layout.size()) {
                System.arraycopy(state, tails[k], parts.get(k), nodes(k), tails[k + 1] - tails[k]);
            }
        }
        return parts;
    }

    /** Copies parts into a state. An array of a linear solver has no scalars. */
    void write(List<double[]> parts, double[] state) {
        for (int k = 0; k < parts.size() && parts.get(k) != state; k++) {
            System.arraycopy(parts.get(k), 0, state, offset(k), nodes(k));
            if (state.length >= layout.size()) {
                System.arraycopy(parts.get(k), nodes(k), state, tails[k], tails[k + 1] - tails[k]);
            }
        }
    }

    /** The state that has the given parts. It is the one part itself, if there is no other. */
    double[] join(List<double[]> parts) {
        double[] state = parts.size() == 1 ? parts.get(0) : layout.newState();
        write(parts, state);
        return state;
    }

    private List<double[]> scratch(int use) {
        while (scratch.size() <= use) {
            scratch.add(IntStream.range(0, count)
                    .mapToObj(k -> new double[nodes(k) + tails[k + 1] - tails[k]])
                    .toList());
        }
        return scratch.get(use);
    }
}
