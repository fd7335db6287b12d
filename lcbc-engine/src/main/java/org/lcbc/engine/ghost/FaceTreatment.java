package org.lcbc.engine.ghost;

import org.lcbc.api.time.Moment;

/** How some faces of a block get their values. The {@link Halo} calls the phases; a treatment needs only some. */
public interface FaceTreatment {
    /** Sets nodes that the data alone decide. */
    default void setNodes(double[] u, Moment data) {}

    /** Brings in values that other nodes own. It is called before the ghosts are set, and again after. */
    default void exchange(double[] u) {}

    /** Sets ghosts from the nodes, from what was exchanged, and from the data. */
    default void setGhosts(double[] u, Moment data) {}
}
