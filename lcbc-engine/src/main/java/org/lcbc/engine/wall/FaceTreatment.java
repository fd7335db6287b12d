package org.lcbc.engine.wall;

import java.util.List;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.time.Moment;

/** How some faces of a block get their values. The {@link Halo} calls the phases; a treatment needs only some. */
public interface FaceTreatment {
    /** Sets nodes that the data alone decide. */
    default void setNodes(double[] u, Moment data) {}

    /** Brings in values that other nodes own. It is called before the ghosts are set, and again after. */
    default void exchange(double[] u) {}

    /** The part of {@link #exchange} that is enough for setting the ghosts. */
    default void exchangeNearWalls(double[] u) {
        exchange(u);
    }

    /** Sets ghosts from the nodes, from what was exchanged, and from the data. */
    default void setGhosts(double[] u, Moment data) {}

    /** The phases as sweeps. Any that is not needed is left out. */
    record Sweeps(List<GridSweep> nodes, List<GridSweep> nearWalls, List<GridSweep> ghosts, List<GridSweep> exchange) {}

    /** Whether it has {@link #sweeps}. */
    default boolean canSweep() {
        return false;
    }

    /** The phases of one filling, for a wavefront. */
    default Sweeps sweeps(double[] u, Moment data) {
        return new Sweeps(List.of(), List.of(), List.of(), List.of());
    }
}
