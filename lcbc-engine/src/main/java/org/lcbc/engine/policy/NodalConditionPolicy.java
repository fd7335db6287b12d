package org.lcbc.engine.policy;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.checks.WallSigns;
import org.lcbc.engine.data.WallEquations;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;
import org.lcbc.engine.wall.Places;

/** Refuses nodal conditions that make a problem ill-posed, and warns of doubtful ones. */
public final class NodalConditionPolicy {
    /** A product of coefficients this small beside its largest value is a zero that rounding has missed. */
    private static final double ROUNDING = 1e-10;

    /** A Dirichlet part that covers less than this of every nearby node's surroundings is narrower than about a cell. */
    private static final double LEAST_SHARE = 0.45;

    /** The cosine of an angle that still counts as a right one. */
    private static final double RIGHT_ANGLE = 1e-3;

    private NodalConditionPolicy() {}

    public static void review(SampledProblem whole) {
        whole.parts().forEach(NodalConditionPolicy::reviewOne);
    }

    private static void reviewOne(SampledPart sampled) {
        MappedProblem problem = sampled.problem();
        WallSigns.find(problem, ROUNDING).ifPresent(found -> {
            throw problem.part()
                    .refuse(
                            "boundary." + found.face(),
                            "The condition makes the problem ill-posed at "
                                    + problem.geometry().describe(found.point())
                                    + (found.point()[Window.TIME] > 0
                                            ? ", " + problem.model().when(found.point()[Window.TIME])
                                            : "")
                                    + ": " + found.term() + " and " + found.other()
                                    + " have opposite signs, so the wall amplifies short waves. The normal points outward: on one side of the '=', give them the same sign, as in u_t + u_n - surface_laplacian(u) = 0.");
        });
        sampled.given().equations().walls().forEach(wall -> warnOfNarrowPart(sampled, wall));
        warnOfLooseEnds(sampled);
    }

    private static void warnOfNarrowPart(SampledPart sampled, WallEquations.OnWall wall) {
        Geometry geometry = sampled.problem().geometry();
        Box nodes = geometry.all(wall.face());
        double[] shares = geometry.partition().assemble(nodes, wall.share().at().apply(Moment.at(0)));
        List<int[]> offsets = Box.cube(nodes.dimension(), -2, 2)
                .with(wall.face().axis(), 0, 0)
                .points();
        for (int i = 0; i < shares.length; i++) {
            int[] node = nodes.point(i);
            if (shares[i] > ROUNDING
                    && shares[i] < LEAST_SHARE
                    && offsets.stream()
                            .mapToInt(offset -> nodes.number(IntStream.range(0, node.length)
                                    .map(axis -> node[axis] + offset[axis])
                                    .toArray()))
                            .noneMatch(near -> near >= 0 && shares[near] >= LEAST_SHARE)) {
                sampled.journal()
                        .warn(
                                "On the " + wall.face() + " face, a part that holds u near "
                                        + geometry.describe(
                                                geometry.nodes().on(wall.face()).point(i, 0))
                                        + " is narrower than a cell, so the grid all but misses it. Use more cells along that face, or stretch the grid.");
                return;
            }
        }
    }

    /** A wall that holds u, or that meets it at a right angle, gives a conducting coating the condition at its end. Nothing else does. */
    private static void warnOfLooseEnds(SampledPart sampled) {
        MappedProblem problem = sampled.problem();
        Set<List<Face>> corners = new LinkedHashSet<>();
        problem.nodalConditions()
                .forEach((face, coating) -> problem.closedFaces().forEach(other -> {
                    boolean conducts = Optional.ofNullable(
                                    problem.nodalConditions().get(other))
                            .filter(condition -> condition.conducting().contains(face.axis()))
                            .isPresent();
                    if (coating.conducting().contains(other.axis())
                            && !problem.prescribesValue(other)
                            && (conducts || isOblique(problem, face, other))) {
                        corners.add(Places.pair(face, other));
                    }
                }));
        if (!corners.isEmpty()) {
            sampled.journal()
                    .warn(
                            "A face that conducts along itself ends at "
                                    + Places.corners(corners, problem.grid().dimension())
                                    + ", where the conditions leave open how much flows out of its end. This is the solution that is smoothest there, which need not balance that flow.");
        }
    }

    private static boolean isOblique(MappedProblem problem, Face a, Face b) {
        return problem.geometry()
                        .survey(
                                problem.skewness(a.axis(), b.axis()),
                                problem.geometry().nodes().on(a).on(b))
                        .largest()
                > RIGHT_ANGLE;
    }
}
