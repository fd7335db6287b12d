package org.lcbc.engine.checks;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.NodalValues;

/**
 * How two solutions of one problem at one time differ, on the nodes of the coarser grid.
 *
 * @param sizes of the difference at each node
 * @param probes the sizes of the differences at the probes
 */
public record Difference(NodalValues sizes, Extent extent, double[] probes) {
    /** A solution at one time, on its own nodes or on fewer. */
    public record Sample(double time, NodalValues values, double[] probes) {}

    /** The finer solution is interpolated from so many nodes along each axis. */
    public static Difference of(Sample a, Sample b, int width) {
        boolean finer = a.values.grid().points() > b.values.grid().points();
        NodalValues coarse = (finer ? b : a).values;
        NodalValues sizes = coarse.distance((finer ? a : b).values.on(coarse.grid(), width));
        double[] probes = new double[a.probes.length];
        Arrays.setAll(probes, k -> Math.abs(a.probes[k] - b.probes[k]));
        return new Difference(sizes, sizes.extent(), probes);
    }

    /** The largest size; NaN if one is not finite. */
    public double largest() {
        return extent.nonFiniteAt >= 0 ? Double.NaN : extent.max;
    }

    public double mean() {
        return Arrays.stream(sizes.values()).average().orElseThrow();
    }

    /** The unit coordinates of the largest. */
    public double[] point() {
        return Lattice.nodes(sizes.grid()).point(extent.maxAt, 0);
    }

    /**
     * The walls near the largest difference, if every difference above a share of that is near some wall; and otherwise
     * none. Near means within a share of the domain, or two cells.
     */
    public List<Face> confinedTo(double share, double nearness) {
        Box nodes = Box.nodes(sizes.grid());
        for (int i = 0; i < nodes.size(); i++) {
            if (sizes.values()[i] > share * extent.max
                    && near(nodes.point(i), nearness).isEmpty()) {
                return List.of();
            }
        }
        return near(nodes.point(extent.maxAt), nearness);
    }

    private List<Face> near(int[] node, double nearness) {
        Grid grid = sizes.grid();
        return Face.all(node.length).stream()
                .filter(face -> !grid.isPeriodic(face.axis()))
                .filter(face -> (face.isHigh() ? grid.cells(face.axis()) - node[face.axis()] : node[face.axis()])
                        <= Math.max(Math.min(2, grid.cells(face.axis()) / 4), nearness * grid.cells(face.axis())))
                .toList();
    }
}
