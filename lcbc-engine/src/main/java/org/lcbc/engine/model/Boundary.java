package org.lcbc.engine.model;

import java.util.Locale;
import org.lcbc.api.Face;

/** What lies beyond one face of a block, or of a rank's piece of it. How the ghosts there are found is for the {@link Plan} to say. */
public sealed interface Boundary {
    Face face();

    /** The end of the domain, where the part has a condition. */
    record Wall(Face face) implements Boundary {}

    /** One end of a periodic axis. The nodes of the high end are copies. */
    record Seam(Face face) implements Boundary {}

    /** Where a radius is zero, and the solution is even. */
    record Axis(Face face) implements Boundary {}

    /** Another block, as this one sees it. */
    record Interface(Face face, Join join) implements Boundary {}

    /** More cells, which absorb waves, and then a reflecting end. */
    record Layer(Face face) implements Boundary {}

    /** Another rank's piece of the same block. */
    record Cut(Face face) implements Boundary {}

    /** Where a trial problem is cut off. The face and all beyond it stay zero, and the trial damps what comes near. */
    record Sponge(Face face) implements Boundary {}

    /** Its kind in a word. */
    default String kind() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
}
