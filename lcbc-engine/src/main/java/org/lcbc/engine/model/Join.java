package org.lcbc.engine.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.InterfaceCondition;

/**
 * Two faces that coincide node for node.
 *
 * @param axes for each axis of the near block, that of the far block which runs along it
 * @param reversed the near block's axes against which those run
 * @param conditions one for each unknown
 * @param nearIsFirst whether the conditions call the near block the first
 * @param manufactured whether they get the data that the exact solution needs
 */
public record Join(
        End near,
        End far,
        List<Integer> axes,
        Set<Integer> reversed,
        List<InterfaceCondition> conditions,
        boolean nearIsFirst,
        boolean manufactured) {
    /** A face of a block. */
    public record End(int block, Face face) {}

    /** Without conditions so far. */
    public static Join of(End near, End far, List<Integer> axes, Set<Integer> reversed) {
        return new Join(near, far, axes, reversed, List.of(), true, false);
    }

    public Join with(List<InterfaceCondition> others, boolean fromExact) {
        return new Join(near, far, axes, reversed, others, nearIsFirst, fromExact);
    }

    /** The same, seen from the far block. */
    public Join turned() {
        return new Join(
                /* near= */ far,
                /* far= */ near,
                IntStream.range(0, axes.size()).mapToObj(axes::indexOf).toList(),
                reversed.stream().map(axes::get).collect(Collectors.toSet()),
                conditions,
                !nearIsFirst,
                manufactured);
    }

    /** The unit point of the far face that lies at one of the near face. */
    public double[] across(double[] unit) {
        double[] other = new double[axes.size()];
        IntStream.range(0, other.length)
                .forEach(k -> other[axes.get(k)] = reversed.contains(k) ? 1 - unit[k] : unit[k]);
        other[far.face.axis()] = far.face.isHigh() ? 1 : 0;
        return other;
    }

    /** The same for a node, given the far grid. Of a periodic pair of nodes it is the first. */
    public int[] across(int[] node, Grid grid) {
        int[] other = new int[node.length];
        for (int k = 0; k < node.length; k++) {
            int axis = axes.get(k);
            int i = reversed.contains(k) ? grid.cells(axis) - node[k] : node[k];
            other[axis] = grid.isPeriodic(axis) ? i % grid.cells(axis) : i;
        }
        other[far.face.axis()] = far.face.isHigh() ? grid.cells(far.face.axis()) : 0;
        return other;
    }
}
