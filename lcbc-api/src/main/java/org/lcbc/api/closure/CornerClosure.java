package org.lcbc.api.closure;

import java.util.List;
import java.util.Optional;
import org.lcbc.api.Decision;
import org.lcbc.api.NumericalException;
import org.lcbc.api.status.Experimental;

/** Finds the ghosts where two or three walls meet. It is called from several threads at once. */
@Experimental
public interface CornerClosure {
    /**
     * The rule for a patch, given the rows of all its walls.
     *
     * @throws NumericalException if the local system is singular
     */
    GhostRule close(Patch patch, List<Constraint> rows);

    /** Whether ghosts behind just one wall are left to that wall's nearest face patch, evaluated off centre. */
    default boolean leavesFaceGhosts() {
        return false;
    }

    /** What {@code close} does at this patch in place of its usual method, if anything. The framework adds the place. */
    default Optional<Decision> decision(Patch patch) {
        return Optional.empty();
    }

    /** Variants to try in turn if this closure proves unstable. */
    default List<CornerClosure> alternatives() {
        return List.of();
    }
}
