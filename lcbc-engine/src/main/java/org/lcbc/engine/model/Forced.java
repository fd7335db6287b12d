package org.lcbc.engine.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lcbc.api.Face;

/**
 * The decisions that the user has taken out of the policy's hands. An absent one is automatic.
 *
 * @param fallback which alternative of the face closure and of the corner closure runs; 0 is the closure itself
 * @param dropData the walls whose compatibility data are left out
 * @param splitCorners the pairs of faces that each set their own ghosts where they meet
 * @param asDirichlet the Robin walls whose derivative is left out
 * @param oneSided the Robin walls that take no compatibility conditions
 * @param roughStart whether integrators are told that the initial data are rough
 * @param spread whether rough data are spread, or only sampled
 */
public record Forced(
        Optional<List<Integer>> fallback,
        Optional<Set<Face>> dropData,
        Optional<Set<List<Face>>> splitCorners,
        Optional<Set<Face>> asDirichlet,
        Optional<Set<Face>> oneSided,
        Optional<Boolean> roughStart,
        Optional<Boolean> spread) {
    public static final Forced NOTHING = new Forced(
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
}
