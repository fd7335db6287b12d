package org.lcbc.engine.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.checks.ConditionTerms;
import org.lcbc.engine.ghost.Places;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.JoinMapping;
import org.lcbc.engine.mapped.MappedCondition;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.ShortMapping;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;

/** Decides which walls are Dirichlet walls and which are one-sided, and refuses a condition that changes its kind along a face. */
public final class WallPolicy {
    /** Where the derivative weighs less than this beside u, it is only a correction to a Dirichlet wall. */
    private static final double STIFF = 1e-3;

    /**
     * The compatibility conditions of a Robin wall magnify every error along it by the cell's Biot number, which ruins its
     * corners, and they cannot follow a coefficient that jumps. So there, and where the derivative weighs less than this beside u, the wall does without them.
     */
    private static final double ONE_SIDED = 1;

    /** Any integrator with a stability limit has a finite one here. */
    private record UnitSpectrum(double decay, double oscillation, double drift, double waveRate) implements Spectrum {}

    /** A change of u below this share of its range is lost in the rounding of the corners. */
    private static final double UNSEEN = 1e-11;

    /** A coefficient this small beside its largest value is a zero that rounding has missed. */
    private static final double ROUNDING = 1e-13;

    /** A derivative this close to the wall's tangent says nothing across it. */
    private static final double LEAST_INWARD_SHARE = 1e-8;

    private WallPolicy() {}

    public static List<Wall> walls(Model model, Geometry geometry, Operator physical, Journal journal) {
        List<Wall> walls = new ArrayList<>();
        List<Face> stiff = new ArrayList<>();
        List<Face> oneSided = new ArrayList<>();
        Optional<Set<Face>> forced = model.method().forced().asDirichlet();
        Face.all(geometry.dimension())
                .forEach(face -> model.join(face)
                        .ifPresent(join -> walls.add(
                                Wall.of(face, geometry.dimension(), JoinMapping.of(model, geometry, physical, join)))));
        for (Face face : model.conditions().keySet()) {
            BoundaryCondition stated = Objects.requireNonNull(model.conditions().get(face));
            if (!keepsFullRows(model) || (!stated.isPlain() && stated.layer().isEmpty())) {
                walls.add(Wall.of(face, geometry.dimension(), ShortMapping.of(model, geometry, physical, face)));
                continue;
            }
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
            boolean loses = robin && ratio.nonFiniteAt < 0 && terms.loses();
            boolean extrapolated = model.method()
                    .forced()
                    .oneSided()
                    .map(faces -> faces.contains(face))
                    .orElse(robin
                            && mayBeOneSided(model)
                            && ((loses && ratio.min < ONE_SIDED)
                                    || DataPolicy.isRough(
                                            model, geometry, condition.value().dividedBy(condition.inward()), face)));
            boolean truncated =
                    robin && forced.map(faces -> faces.contains(face)).orElse(loses && ratio.max < STIFF);
            Wall wall = robin && !truncated ? flux(model, condition, terms) : dirichlet(model, condition, terms);
            walls.add(extrapolated && !truncated ? wall.asOneSided() : wall);
            if (extrapolated && !truncated) {
                oneSided.add(face);
            }
            if (truncated) {
                stiff.add(face);
                warnOfChange(face, neglected(condition, geometry), journal);
            }
        }
        if (forced.isEmpty() && !stiff.isEmpty()) {
            journal.report(Decision.of(
                            "as-dirichlet",
                            "a Dirichlet wall, corrected for the small derivative",
                            "over a cell the derivative weighs less than " + Figures.brief(STIFF) + " of u")
                    .at(Places.faces(stiff))
                    .forcedBy(Places.setting("method.as_dirichlet", stiff))
                    .forbiddenBy("method.as_dirichlet=[]"));
        }
        if (model.method().forced().oneSided().isEmpty() && !oneSided.isEmpty()) {
            journal.report(Decision.of(
                            "one-sided",
                            "extrapolation without compatibility conditions",
                            "the cell's Biot number is above 1, or jumps")
                    .at(Places.faces(oneSided))
                    .forcedBy(Places.setting("method.one_sided", oneSided))
                    .forbiddenBy("method.one_sided=[]"));
        }
        return walls;
    }

    /**
     * The compatibility conditions need one plain equation, and have no limit on an axis. Among blocks only waves take them, for their
     * stability on skewed walls. The short closure needs no care at rough data and corners, and is far quicker to set up.
     */
    private static boolean keepsFullRows(Model model) {
        return model.isPlainInside()
                || (model.hasPlainEquation()
                        && model.kind() == EquationKind.WAVE
                        && model.blocks().stream()
                                .allMatch(block -> block.axis().isEmpty()));
    }

    /** Extrapolation shortens an explicit step and can make waves grow. A closure that the user named is kept. */
    private static boolean mayBeOneSided(Model model) {
        return model.method().face().name().equals("auto")
                && model.method().corner().name().equals("auto")
                && model.kind() != EquationKind.WAVE
                && model.time().stream()
                        .allMatch(time ->
                                Double.isInfinite(time.integrator().value().stepLimit(new UnitSpectrum(1, 0, 0, 1))));
    }

    /** The change of u, as a share of its range, from the derivatives along stiff walls. No finer grid shows it. */
    public static double neglected(MappedProblem problem) {
        return problem.walls().values().stream()
                .filter(wall -> !wall.length().isZero())
                .mapToDouble(wall -> neglected(
                        MappedCondition.of(problem.model(), problem.geometry(), wall.face()), problem.geometry()))
                .max()
                .orElse(0);
    }

    private static double neglected(MappedCondition condition, Geometry geometry) {
        Field along = condition.slopeSize().minus(condition.inward().abs()).dividedBy(condition.value());
        return geometry.survey(along, geometry.nodes().on(condition.face())).largest()
                / geometry.grid().cells(condition.face().axis());
    }

    private static void warnOfChange(Face face, double change, Journal journal) {
        if (change > UNSEEN) {
            String fact = "On the " + face
                    + " face the derivative along the grid line is so small beside u that it is left out";
            journal.caution(
                    fact + ". That changes the solution by about " + Figures.brief(change) + " of its range.", fact);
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
                            + " u_n on all of a face or on none of it: keep that coefficient away from zero, or give the face a list of parts, each with a 'where'.");
        }
        return condition.flux();
    }

    private static boolean keepsItsSign(Extent extent, double floor) {
        return extent.nonFiniteAt < 0 && (extent.min > floor || extent.max < -floor);
    }
}
