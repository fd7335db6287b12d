package org.lcbc.schemes.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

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

    private CoarseNodes(SparseRows strong) {
        needs = strong;
        serves = strong.transposed();
        states = new State[strong.height()];
        uses = new int[states.length];
    }

    /** The number of each node on the coarse level, or -1. One that depends on no node here is fine, unless it must be {@code kept}. */
    static int[] of(SparseRows strong, BitSet kept) {
        CoarseNodes nodes = new CoarseNodes(strong);
        nodes.chooseTheMostUseful();
        nodes.giveFineNeighboursACommonOne();
        int[] numbers = new int[strong.height()];
        for (int i = 0, next = 0; i < numbers.length; i++) {
            numbers[i] = nodes.states[i] == State.COARSE || (kept.get(i) && nodes.isAlone(i)) ? next++ : -1;
        }
        return numbers;
    }

    private boolean isAlone(int node) {
        return needs.starts[node] == needs.starts[node + 1];
    }

    private void chooseTheMostUseful() {
        for (int i = 0; i < states.length; i++) {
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

    private void giveFineNeighboursACommonOne() {
        int[] marks = new int[states.length];
        Arrays.fill(marks, -1);
        for (int node = 0; node < states.length; node++) {
            int i = node;
            if (states[i] == State.FINE) {
                needs.row(i, (j, value) -> marks[j] = states[j] == State.COARSE ? i : marks[j]);
                needs.row(i, (j, value) -> {
                    boolean common = states[j] == State.COARSE || isAlone(j);
                    for (int k = needs.starts[j]; !common && k < needs.starts[j + 1]; k++) {
                        common = marks[needs.columns[k]] == i;
                    }
                    if (!common) {
                        states[j] = State.COARSE;
                        marks[j] = i;
                    }
                });
            }
        }
    }
}
