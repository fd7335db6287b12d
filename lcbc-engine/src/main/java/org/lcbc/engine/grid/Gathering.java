package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.GridSweep;

/** Some nodes of one block, whose values are to be copied out of a state while fused work passes over them. */
public final class Gathering {
    private record Node(int number, int index, int[] at, int slab) {}

    private final int offset;
    private final List<Node> nodes = new ArrayList<>();

    /** Given the place of each in the grid's array. One below zero is left out. */
    public Gathering(Grid grid, int offset, int[] places) {
        this.offset = offset;
        for (int k = 0; k < places.length; k++) {
            int[] at = new int[grid.dimension()];
            for (int axis = 0; axis < at.length; axis++) {
                at[axis] = grid.node(places[k], axis);
            }
            if (places[k] >= 0) {
                nodes.add(new Node(k, places[k], at, at[at.length - 1]));
            }
        }
        nodes.sort(Comparator.comparingInt(Node::slab));
    }

    /** Copies the nodes that lie within a box, or those that do not, to the places of their numbers. */
    public GridSweep sweep(double[] u, double[] values, Box box, boolean within) {
        return new GridSweep(values, List.of(u), 0, (from, to) -> {
            for (int k = first(slab -> slab >= from); k < nodes.size() && nodes.get(k).slab < to; k++) {
                Node node = nodes.get(k);
                if (box.number(node.at) >= 0 == within) {
                    values[node.number] = u[offset + node.index];
                }
            }
        });
    }

    private int first(IntPredicate reached) {
        int low = 0;
        for (int high = nodes.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (reached.test(nodes.get(middle).slab)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
