package org.lcbc.engine.space;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lcbc.api.Face;
import org.lcbc.engine.ghost.Closures;

/**
 * The choices that turn a problem into a semi-discrete system.
 *
 * @param splitCorners the pairs of faces that each set their own ghosts where they meet
 * @param droppedData the walls whose compatibility data are left out
 * @param dissipation a multiple of the standard strength
 * @param roughStart whether integrators are told that the initial data are rough
 * @param startImpulse whether the start gets the {@link Discretization#addImpulse impulse} of its mismatch with the walls
 * @param largestImpulse an impulse above this is left out
 */
public record Scheme(
        Closures closures,
        Set<List<Face>> splitCorners,
        Set<Face> droppedData,
        double dissipation,
        boolean roughStart,
        boolean startImpulse,
        double largestImpulse) {
    /** The closures alone. */
    public static Scheme of(Closures closures) {
        return new Scheme(closures, Set.of(), Set.of(), 0, false, false, 0);
    }

    /** Whether faces that meet keep to their own data. One without its data must not pass that on to its neighbours. */
    public boolean isSplit(List<Face> faces) {
        return splitCorners.stream().anyMatch(faces::containsAll) || !Collections.disjoint(faces, droppedData);
    }

    public Scheme with(Closures others) {
        return new Scheme(others, splitCorners, droppedData, dissipation, roughStart, startImpulse, largestImpulse);
    }

    public Scheme withDissipation(double strength) {
        return new Scheme(closures, splitCorners, droppedData, strength, roughStart, startImpulse, largestImpulse);
    }

    /** For a trial, whose start is noise. */
    public Scheme withPlainStart() {
        return new Scheme(closures, splitCorners, droppedData, dissipation, false, false, 0);
    }

    public Scheme plusSplitCorners(Set<List<Face>> more) {
        Set<List<Face>> all = new LinkedHashSet<>(splitCorners);
        all.addAll(more);
        return new Scheme(closures, all, droppedData, dissipation, roughStart, startImpulse, largestImpulse);
    }
}
