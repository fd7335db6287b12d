package org.lcbc.schemes.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.lcbc.api.discrete.Ranks;

/** The two passes of Ruge and Stüben, which choose the nodes that {@link AlgebraicMultigrid} keeps. */
final class CoarseNodes {
    private enum State {
        OPEN,
        COARSE,
        FINE
    }

    /** By row: the nodes that it depends on strongly, and those that depend on it. */
    private final SparseRows needs;

    private final SparseRows serves;
    private final State[] states;

    /** How useful each open node would be, and for each such figure a queue. A node is queued anew when its figure changes. */
    private final int[] uses;

    private final List<Deque<Integer>> queues = new ArrayList<>();
    private int top;

    /** Only so many nodes are this rank's. */
    private final int own;

    private CoarseNodes(SparseRows strong, int own) {
        this.own = own;
        needs = strong;
        serves = strong.within(own, strong.width()).transposed();
        states = new State[strong.height()];
        uses = new int[states.length];
        Arrays.fill(states, State.FINE);
    }

    /** The address on the coarse level, or -1, of each node that some rows read. Each rank takes the first pass by itself, and the second with what the others have chosen. */
    static long[] of(SparseRows strong, DistributedRows rows) {
        CoarseNodes nodes = new CoarseNodes(strong, rows.width);
        Consumer<double[]> completion = rows.completion();
        nodes.chooseTheMostUseful();
        nodes.share(rows.ranks, completion);
        nodes.giveFineNeighboursACommonOne(rows);
        return nodes.share(rows.ranks, completion);
    }

    private long[] share(Ranks ranks, Consumer<double[]> completion) {
        double[] addresses = new double[states.length];
        for (int i = 0, next = 0; i < own; i++) {
            addresses[i] = states[i] == State.COARSE ? (double) Ranks.address(ranks.rank(), next++) : -1;
        }
        completion.accept(addresses);
        Arrays.setAll(states, i -> addresses[i] < 0 ? State.FINE : State.COARSE);
        return Arrays.stream(addresses).mapToLong(address -> (long) address).toArray();
    }

    private boolean isAlone(int node) {
        return needs.starts[node] == needs.starts[node + 1];
    }

    private void chooseTheMostUseful() {
        for (int i = 0; i < own; i++) {
            states[i] = isAlone(i) ? State.FINE : State.OPEN;
            raise(i, serves.starts[i + 1] - serves.starts[i]);
        }
        while (top >= 0 && !queues.isEmpty()) {
            Integer node = queues.get(top).pollFirst();
            if (node == null) {
                top--;
            } else if (states[node] == State.OPEN && uses[node] == top) {
                states[node] = State.COARSE;
                serves.row(node, (served, unused) -> {
                    if (states[served] == State.OPEN) {
                        states[served] = State.FINE;
                        needs.row(served, (other, value) -> raise(other, 1));
                    }
                });
                needs.row(node, (other, value) -> raise(other, -1));
            }
        }
    }

    private void raise(int node, int by) {
        if (states[node] == State.OPEN) {
            uses[node] = Math.max(0, uses[node] + by);
            while (queues.size() <= uses[node]) {
                queues.add(new ArrayDeque<>());
            }
            queues.get(uses[node]).addLast(node);
            top = Math.max(top, uses[node]);
        }
    }

    private void giveFineNeighboursACommonOne(DistributedRows rows) {
        int[] marks = new int[states.length];
        Arrays.fill(marks, -1);
        for (int node = 0; node < own; node++) {
            int i = node;
            if (states[i] == State.FINE) {
                needs.row(i, (j, value) -> marks[j] = states[j] == State.COARSE ? i : marks[j]);
                needs.row(i, (j, value) -> {
                    boolean common = states[j] == State.COARSE || isAlone(j);
                    for (int k = needs.starts[j]; !common && k < needs.starts[j + 1]; k++) {
                        common = marks[needs.columns[k]] == i;
                    }
                    if (!common && j < own) {
                        states[j] = State.COARSE;
                        marks[j] = i;
                    } else if (!common && (rows.address(i) < rows.address(j) || !isNeededBy(i, j))) {
                        states[i] = State.COARSE;
                    }
                });
            }
        }
    }

    private boolean isNeededBy(int node, int other) {
        return Arrays.stream(needs.columns, needs.starts[other], needs.starts[other + 1])
                .anyMatch(needed -> needed == node);
    }
}
