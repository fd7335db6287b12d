package org.lcbc.engine.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.engine.checks.ConditionTerms;
import org.lcbc.engine.ghost.Places;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.MappedCondition;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;

/** Decides which walls are Dirichlet walls, and refuses a condition that changes its kind along a face. */
public final class WallPolicy {
    /** Where the derivative weighs less than this beside u, corners lose more by keeping it than by leaving it out. */
    private static final double STIFF = 1e-3;

    /** A change of u below this share of its range is lost in the rounding of the corners. */
    private static final double UNSEEN = 1e-11;

    /** A coefficient this small beside its largest value is a zero that rounding has missed. */
    private static final double ROUNDING = 1e-13;

    /** A derivative this close to the wall's tangent says nothing across it. */
    private static final double LEAST_INWARD_SHARE = 1e-8;

    private WallPolicy() {}

    public static List<Wall> walls(Model model, Geometry geometry, Journal journal) {
        List<Wall> walls = new ArrayList<>();
        List<Face> stiff = new ArrayList<>();
        Optional<Set<Face>> forced = model.method().forced().asDirichlet();
        for (Face face : model.conditions().keySet()) {
            MappedCondition condition = MappedCondition.of(model, geometry, face);
            ConditionTerms terms = ConditionTerms.of(condition, geometry);
            if (terms.nonFiniteAt() >= 0) {
                throw model.refuse(
                        "boundary." + face,
                        "a coefficient is not finite at "
                                + geometry.describe(geometry.nodes().on(face).point(terms.nonFiniteAt(), 0))
                                + ". Change the formula so that it has a value on the whole face.");
            }
            Extent ratio = terms.slopesOverValue();
            boolean robin = terms.slopes().max > 0;
            boolean truncated = robin
                    && forced.map(faces -> faces.contains(face))
                            .orElse(ratio.nonFiniteAt < 0 && ratio.max < STIFF && terms.loses());
            walls.add(robin && !truncated ? flux(model, condition, terms) : dirichlet(model, condition, terms));
            if (truncated) {
                stiff.add(face);
                warnOfChange(face, ratio.max / geometry.grid().cells(face.axis()), journal);
            }
        }
        if (forced.isEmpty() && !stiff.isEmpty()) {
            journal.report(Decision.of(
                            "as-dirichlet",
                            "the condition without its derivative",
                            "over a cell the derivative weighs less than " + Figures.brief(STIFF) + " of u")
                    .at(Places.faces(stiff))
                    .forcedBy(Places.setting("method.as_dirichlet", stiff))
                    .forbiddenBy("method.as_dirichlet=[]"));
        }
        return walls;
    }

    private static void warnOfChange(Face face, double change, Journal journal) {
        if (change > UNSEEN) {
            journal.warn("On the " + face + " face the derivative is so small beside u that it is left out. That"
                    + " changes the solution by about " + Figures.brief(change) + " of its range.");
        }
    }

    private static Wall dirichlet(Model model, MappedCondition condition, ConditionTerms terms) {
        if (!keepsItsSign(terms.value(), ROUNDING * terms.value().largest())) {
            throw model.refuse(
                    "boundary." + condition.face(),
                    "the coefficient of u vanishes on this face, so the condition says nothing there. Keep it away from zero.");
        }
        return condition.dirichlet();
    }

    private static Wall flux(Model model, MappedCondition condition, ConditionTerms terms) {
        if (!keepsItsSign(terms.inwardShare(), LEAST_INWARD_SHARE)
                || !keepsItsSign(terms.inward(), ROUNDING * terms.inward().largest())) {
            throw model.refuse(
                    "boundary." + condition.face(),
                    "the coefficient of the normal derivative vanishes somewhere on this face. A condition needs"
                            + " u_n on all of a face or on none of it: keep that coefficient away from zero.");
        }
        return condition.flux();
    }

    private static boolean keepsItsSign(Extent extent, double floor) {
        return extent.nonFiniteAt < 0 && (extent.min > floor || extent.max < -floor);
    }
}
