package org.lcbc.api.discrete;

import java.util.List;
import org.lcbc.api.status.Experimental;

/**
 * Work on a grid array that can be done a few slabs at a time. A slab is the nodes and ghosts with one index along the last axis.
 */
@Experimental
public final class GridSweep {
    /** The work itself. */
    public interface Slabs {
        /** Writes the slabs from one index up to, but without, another. They may lie beyond the grid. Calls for other slabs may run at the same time. */
        void run(int from, int to);
    }

    private final double[] output;
    private final List<double[]> inputs;
    private final int reach;
    private final Slabs slabs;

    /** Work that writes one array, and reads others as many slabs away as the reach. The output may be among them. */
    public GridSweep(double[] output, List<double[]> inputs, int reach, Slabs slabs) {
        this.output = output;
        this.inputs = List.copyOf(inputs);
        this.reach = reach;
        this.slabs = slabs;
    }

    /** The array that it writes. */
    public double[] output() {
        return output;
    }

    /** The arrays that it reads and that other sweeps may write. */
    public List<double[]> inputs() {
        return inputs;
    }

    /** How many slabs away it reads. */
    public int reach() {
        return reach;
    }

    /** The work. */
    public Slabs slabs() {
        return slabs;
    }
}
