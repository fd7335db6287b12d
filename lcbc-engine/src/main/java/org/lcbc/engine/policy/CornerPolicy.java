package org.lcbc.engine.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.engine.checks.CornerCompatibility;
import org.lcbc.engine.checks.CornerRoughness;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.solve.SteadyState;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.wall.Closures;
import org.lcbc.engine.wall.Places;

/**
 * Decides where the solution is not smooth at a corner. One polynomial that spans such a corner spoils the whole
 * domain, so there the corner is split: each face sets its own ghosts from its nearest regular patch.
 */
public final class CornerPolicy {
    /** The uncertainty of a defect is itself an estimate, so the defect must exceed it this many times. */
    private static final double SIGNIFICANT = 2;

    /**
     * By half-width, how much rougher than the interior a singular corner is, as measured on parallelograms. At order 2
     * it cannot be told from a steep one, and does little harm.
     */
    private static final double[] CONTRAST = {0, Double.POSITIVE_INFINITY, 25, 100, 200};

    /** Splitting a corner usually helps. Where it does not, it roughens the corner by more than this. */
    private static final double MOST_ROUGHENING = 2;

    private CornerPolicy() {}

    /**
     * The corners to split because their data disagree, with a caution, or because they are {@code rough} nearby.
     * {@code size} is that of the solution.
     */
    static Set<List<Face>> splitForData(SampledPart sampled, Closures closures, Set<List<Face>> rough, double size) {
        MappedProblem problem = sampled.problem();
        Set<List<Face>> incompatibleCorners = new LinkedHashSet<>();
        List<String> places = new ArrayList<>();
        // Conditions that leave out a term disagree for that reason, and a split corner would only be less stable.
        boolean whole = !problem.model().method().forced().undampedWalls();
        for (CornerCompatibility.Defect defect : whole
                ? CornerCompatibility.of(problem, sampled.data(), closures)
                : List.<CornerCompatibility.Defect>of()) {
            if (defect.size() > SIGNIFICANT * defect.uncertainty() + DataPolicy.NOISE * size
                    && !rough.contains(defect.faces())
                    && incompatibleCorners.add(defect.faces())) {
                places.add(Places.describe(problem, defect.faces(), defect.node()));
            }
        }
        Optional<Set<List<Face>>> forced = problem.model().method().forced().splitCorners();
        if (!places.isEmpty()) {
            sampled.journal()
                    .caution(
                            "The data disagree at " + Figures.list(places)
                                    + ". The solution is not smooth at such a corner,"
                                    + " so full order is not to be expected. Values away from it are far more accurate"
                                    + " than those near it.",
                            "The data disagree at "
                                    + Places.corners(
                                            incompatibleCorners, problem.grid().dimension()));
        }
        String finding = rough.isEmpty() ? "the data disagree there" : "the data are rough there";
        incompatibleCorners.addAll(rough);
        if (forced.isEmpty() && !incompatibleCorners.isEmpty()) {
            sampled.journal().report(decision(problem.model(), incompatibleCorners, Set.of(), finding));
        }
        return forced.orElse(incompatibleCorners);
    }

    /** The corners at which a solution is not smooth, with a caution. */
    public static List<CornerRoughness> review(Discretization system, double[] u) {
        int dimension = system.model().dimension();
        List<CornerRoughness> singular = CornerRoughness.of(system, u).stream()
                .filter(found -> found.near()
                        > CONTRAST[system.model().method().order() / 2] * found.inside()
                                + DataPolicy.NOISE * found.size())
                .toList();
        Set<String> places = new LinkedHashSet<>();
        for (CornerRoughness corner : singular) {
            Grid grid = corner.part().segment().grid();
            int[] node = new int[dimension];
            Arrays.setAll(node, axis -> grid.cells(axis) / 2);
            corner.faces().forEach(face -> node[face.axis()] = face.isHigh() ? grid.cells(face.axis()) : 0);
            places.add(Places.describe(corner.part().problem(), corner.faces(), node));
        }
        if (!places.isEmpty()) {
            system.journal()
                    .caution(
                            "The solution is not smooth at " + Figures.list(List.copyOf(places))
                                    + ", as is usual where a corner is not a right angle, so full order is not to be expected. Stretching the grid toward the corner helps.",
                            "The solution is not smooth at "
                                    + Places.corners(
                                            singular.stream()
                                                    .map(CornerRoughness::faces)
                                                    .distinct()
                                                    .toList(),
                                            dimension));
        }
        return singular;
    }

    /** Solves a steady problem again with its singular corners split, except for those that this makes rougher. */
    static SteadyState splitAndSolveAgain(SteadyState whole) {
        Discretization system = whole.system();
        List<CornerRoughness> singular = new ArrayList<>(review(system, whole.solution()));
        while (!singular.isEmpty()
                && system.plan().uses(Plan.Closure.COMPATIBILITY)
                && system.sampled().model().method().forced().splitCorners().isEmpty()) {
            Set<List<Face>> pairs = new LinkedHashSet<>();
            singular.forEach(corner -> pairs.add(corner.faces()));
            Discretization other = system.with(system.scheme().plusSplitCorners(pairs));
            SteadyState split;
            try {
                split = SteadyState.of(other);
            } catch (NumericalException failure) {
                break;
            }
            if (!singular.removeIf(
                    corner -> CornerRoughness.near(corner.part().segment(), corner.faces(), split.solution())
                            > MOST_ROUGHENING * corner.near())) {
                system.journal()
                        .report(decision(
                                system.model(),
                                pairs,
                                system.scheme().splitCorners(),
                                "a first solve was not smooth there"));
                return split;
            }
        }
        return whole;
    }

    private static Decision decision(Model model, Set<List<Face>> added, Set<List<Face>> earlier, String finding) {
        List<String> before = earlier.stream().map(Places::word).toList();
        List<String> after = Stream.concat(earlier.stream(), added.stream())
                .map(Places::word)
                .toList();
        return Decision.of("split-corners", "each face sets its own ghosts", finding)
                .at(Places.corners(added, model.dimension()))
                .forcedBy(Places.setting("method.split_corners", after))
                .forbiddenBy(Places.setting("method.split_corners", before));
    }
}
