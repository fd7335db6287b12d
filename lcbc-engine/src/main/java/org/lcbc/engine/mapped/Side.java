package org.lcbc.engine.mapped;

import org.lcbc.api.Face;

/**
 * What lies beyond one face of a block. Each kind says here whether the face's nodes are unknowns, and has a treatment
 * in the halo; nothing else asks which kind a face is.
 */
public sealed interface Side permits Wall, Side.Seam, Side.Sponge {
    Face face();

    /** Whether the equation is applied at the nodes of this face. */
    boolean holdsUnknowns();

    /** One end of a periodic axis. The nodes of the high end are copies. */
    record Seam(Face face) implements Side {
        @Override
        public boolean holdsUnknowns() {
            return !face.isHigh();
        }
    }

    /** Where a trial problem is cut off. The face and all beyond it stay zero, and the trial damps what comes near. */
    record Sponge(Face face) implements Side {
        @Override
        public boolean holdsUnknowns() {
            return false;
        }
    }
}
