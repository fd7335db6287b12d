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
 * @param asDirichlet the Robin walls that prescribe their nodes, as Dirichlet walls do
 * @param oneSided the Robin walls that take no compatibility conditions
 * @param roughStart whether integrators are told that the initial data are rough
 * @param spread whether rough data are spread, or only sampled
 * @param grade whether the cells are graded toward narrow features of the coefficients
 * @param shortClosure whether Dirichlet walls take the first compatibility condition alone, on each grid line
 * @param fullTrial whether the stability guard tries a wave for as long as slow growth could need
 * @param undampedWalls whether walls take compatibility conditions that leave out a wave's uneven damping
 * @param earlierRelease whether the grid, the layers, the closures, the integrator and the guard are those of a run whose checkpoint is of format 1 or 2
 */
public record Forced(
        Optional<List<Integer>> fallback,
        Optional<Set<Face>> dropData,
        Optional<Set<List<Face>>> splitCorners,
        Optional<Set<Face>> asDirichlet,
        Optional<Set<Face>> oneSided,
        Optional<Boolean> roughStart,
        Optional<Boolean> spread,
        Optional<Boolean> grade,
        Optional<Boolean> shortClosure,
        boolean fullTrial,
        boolean undampedWalls,
        boolean earlierRelease) {

    /** That of a model whose cells have been graded. */
    public Forced graded() {
        return with(Optional.of(true), shortClosure, fullTrial, undampedWalls, earlierRelease);
    }

    public Forced withoutShortClosure() {
        return with(grade, Optional.of(false), fullTrial, undampedWalls, earlierRelease);
    }

    public Forced withFullTrial() {
        return with(grade, shortClosure, true, undampedWalls, earlierRelease);
    }

    public Forced withUndampedWalls() {
        return with(grade, shortClosure, fullTrial, true, earlierRelease);
    }

    public Forced asEarlierRelease() {
        return with(Optional.of(false), Optional.of(false), true, undampedWalls, true);
    }

    /** With other values of those that the framework may force too. */
    private Forced with(
            Optional<Boolean> grade,
            Optional<Boolean> shortClosure,
            boolean fullTrial,
            boolean undampedWalls,
            boolean earlierRelease) {
        return new Forced(
                fallback,
                dropData,
                splitCorners,
                asDirichlet,
                oneSided,
                roughStart,
                spread,
                grade,
                shortClosure,
                fullTrial,
                undampedWalls,
                earlierRelease);
    }
}
