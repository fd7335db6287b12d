package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.MappedProblem;

/**
 * Hands each unknown its own part of a state: its grid's array followed by its scalars. With one unknown that is the state
 * itself. Otherwise the parts are copies, which last until the next call.
 */
final class StateParts {
    final StateLayout layout;
    private final List<String> names;
    private final int nodes;

    /** Where the scalars of each unknown start in a state, and then its end. */
    private final int[] tails;

    private final List<List<double[]>> scratch = new ArrayList<>();

    StateParts(List<MappedProblem> problems) {
        names = problems.size() == 1 ? List.of("") : problems.get(0).model().names();
        nodes = problems.get(0).grid().size();
        tails = new int[problems.size() + 1];
        tails[0] = Math.multiplyExact(nodes, problems.size());
        StateLayout whole = StateLayout.EMPTY;
        for (int k = 0; k < problems.size(); k++) {
            int scalars = problems.get(k).layout().size() - nodes;
            tails[k + 1] = tails[k] + scalars;
            whole = whole.plus(problems.get(k).grid(), problems.get(k).unknowns())
                    .plusScalars(scalars);
        }
        layout = whole;
    }

    /** Where the scalars of an unknown start in a state. */
    int tail(int unknown) {
        return tails[unknown];
    }

    StateView view(double[] u, double @Nullable [] velocity) {
        return new StateView(names, read(u, 0), velocity == null ? List.of() : read(velocity, 1), 0);
    }

    /** Arrays for the parts of a result, to be {@link #write written} to it. */
    List<double[]> outputs(double[] out) {
        return names.size() == 1 ? List.of(out) : scratch(2);
    }

    /** New arrays of the parts, or the state itself if it has one. */
    List<double[]> split(double[] state) {
        return names.size() == 1
                ? List.of(state)
                : read(state, 2).stream().map(double[]::clone).toList();
    }

    private List<double[]> read(double[] state, int use) {
        if (names.size() == 1) {
            return List.of(state);
        }
        List<double[]> parts = scratch(use);
        for (int k = 0; k < parts.size(); k++) {
            System.arraycopy(state, k * nodes, parts.get(k), 0, nodes);
            if (state.length >= layout.size()) {
                System.arraycopy(state, tails[k], parts.get(k), nodes, tails[k + 1] - tails[k]);
            }
        }
        return parts;
    }

    /** Copies parts into a state. An array of a linear solver has no scalars. */
    void write(List<double[]> parts, double[] state) {
        for (int k = 0; k < parts.size() && parts.get(k) != state; k++) {
            System.arraycopy(parts.get(k), 0, state, k * nodes, nodes);
            if (state.length >= layout.size()) {
                System.arraycopy(parts.get(k), nodes, state, tails[k], tails[k + 1] - tails[k]);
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
            scratch.add(IntStream.range(0, names.size())
                    .mapToObj(k -> new double[nodes + tails[k + 1] - tails[k]])
                    .toList());
        }
        return scratch.get(use);
    }
}
