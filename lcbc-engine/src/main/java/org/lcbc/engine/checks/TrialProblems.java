package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.ThreadWorkers;
import org.lcbc.engine.layer.LayerRegion;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.JoinMapping;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.NodalCondition;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;
import org.lcbc.engine.wall.NodalRows;

/** Problems with zero data in which nothing can grow for a physical reason, so that any growth is the scheme's. */
public final class TrialProblems {
    /** A frozen problem, and the faces and the node of the real one that it stands for. */
    public record Frozen(MappedProblem problem, List<Face> faces, int[] node) {}

    private TrialProblems() {}

    /** A trial problem on the grids of its blocks. It is stepped like the real one, and what it would warn of is not the user's affair. */
    static SampledProblem sample(List<MappedProblem> blocks, SampledProblem real) {
        boolean variable = (real.stepsAsLinearWave() && !real.isCut())
                || real.parts().stream().anyMatch(part -> !part.coefficients().isConstant());
        Plan plan = Plan.ofTrial(
                blocks.stream()
                        .anyMatch(trial -> !trial.nodalConditions().isEmpty()
                                || trial.geometry().region().isPresent()),
                blocks.stream().anyMatch(trial -> !LayerRegion.all(trial).isEmpty()));
        return SampledProblem.of(
                plan.withWavesOf(real.plan()),
                blocks.stream().map(trial -> new Coefficients(trial, variable)).toList(),
                real.spectrum(),
                Optional.empty(),
                new Journal());
    }

    /**
     * The problem without data, without a positive c0, and without heat fed in by a Robin wall. A wave operator is made
     * self-adjoint, since first-order terms can amplify waves. A nodal boundary is linearised, and its variables stand still.
     */
    public static MappedProblem homogeneous(MappedProblem problem, Optional<NodalRows> linearised) {
        Operator physical = problem.physical();
        int d = problem.grid().dimension();
        Operator operator = Operator.zero().plusValue(physical.value().min(Field.ZERO));
        boolean selfAdjointPart = false;
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                selfAdjointPart |= !physical.derivative(i).isZero()
                        || (i != j && !physical.secondDerivative(i, j).isZero());
            }
        }
        selfAdjointPart &=
                problem.timeDerivatives() == 2 && problem.part().block().axis().isEmpty();
        Field capacity = problem.part().unknown().capacity();
        for (int i = 0; i < d; i++) {
            operator = operator.plusDerivative(i, selfAdjointPart ? Field.ZERO : physical.derivative(i));
            for (int j = 0; j < d; j++) {
                Field a = physical.secondDerivative(i, j);
                operator = operator.plusSecondDerivative(i, j, a)
                        .plusDerivative(
                                i,
                                selfAdjointPart
                                        ? a.times(capacity).derivative(j).dividedBy(capacity)
                                        : Field.ZERO);
            }
        }
        Operator terms = MappedProblem.map(operator, problem.geometry());
        Map<Face, LinearWall> walls = new LinkedHashMap<>(problem.linearWalls());
        walls.replaceAll((face, wall) ->
                wall.onTrial(wall.isDirichlet() ? wall.value() : wall.value().min(Field.ZERO), wall.slopes()));
        Map<Face, NodalCondition> conditions = new LinkedHashMap<>(problem.nodalConditions());
        conditions.replaceAll((face, condition) -> condition.mass().isPresent()
                ? JoinMapping.onTrial(problem, terms, face)
                : linearised.orElseThrow().homogeneous(face, problem.timeDerivatives(), condition));
        return problem.trial(problem.geometry(), operator, terms, walls, conditions);
    }

    /**
     * Small problems with the coefficients frozen at the worst points of every face, edge and corner. They are periodic
     * along the walls and cut off opposite them. As cells shrink, these become the real problem's neighbourhoods.
     *
     * @param negligible the share of the diffusion below which skewness, advection or a wall's term is not followed up
     */
    public static List<Frozen> frozen(MappedProblem problem, double negligible) {
        Grid grid = problem.grid();
        Map<Object, Frozen> distinct = new LinkedHashMap<>();
        for (int[] sides : Box.cube(grid.dimension(), -1, 1).points()) {
            List<Face> walls = new ArrayList<>();
            Lattice lattice = problem.geometry().nodes().thinned(64);
            for (int axis = 0; axis < sides.length; axis++) {
                Face face = Face.of(axis, sides[axis] > 0);
                if (sides[axis] != 0 && problem.isClosed(face)) {
                    walls.add(face);
                    lattice = lattice.on(face);
                }
            }
            if (walls.isEmpty()
                    || walls.size() < Arrays.stream(sides).map(Math::abs).sum()) {
                continue;
            }
            List<Extent> indicators =
                    problem.geometry().sampler(indicators(problem, walls)).survey(lattice, 0);
            if (indicators.stream().allMatch(indicator -> indicator.max < negligible * negligible)) {
                // These differ only in the shape of their cells, so the longest of each kind will do.
                Extent longest = problem.geometry().survey(elongation(problem, walls), lattice);
                Object kind = List.of(
                        walls.stream()
                                .map(face -> Optional.ofNullable(
                                                problem.linearWalls().get(face))
                                        .map(wall ->
                                                wall.isDirichlet() + " " + wall.homogeneous() + " " + wall.isStiff())
                                        .orElse(face.toString()))
                                .sorted()
                                .toList(),
                        longest.max < 8 ? 0 : Math.getExponent(longest.max));
                distinct.putIfAbsent(kind, freeze(problem, walls, lattice.point(longest.maxAt, 0)));
                continue;
            }
            for (Extent indicator : indicators) {
                if (indicator.max >= negligible * negligible) {
                    distinct.putIfAbsent(
                            List.of(Arrays.toString(sides), indicator.maxAt),
                            freeze(problem, walls, lattice.point(indicator.maxAt, 0)));
                }
            }
        }
        return List.copyOf(distinct.values());
    }

    /**
     * A trial problem whose operator is a constant one, on at most so many cells along each axis of its stated domain. In index units it
     * has the same walls, layers and interfaces, only closer together.
     */
    public static MappedProblem shrunk(MappedProblem trial, int most) {
        Geometry real = trial.geometry();
        List<Integer> cells = IntStream.range(0, real.dimension())
                .mapToObj(axis -> Math.min(most, real.stated().grid().cells(axis)))
                .toList();
        int[] margins = new int[6];
        Face.all(real.dimension()).forEach(face -> margins[face.index()] = Math.min(most, real.margin(face)));
        Geometry small =
                Geometry.of(real.stated().mapping(), cells, 2 * real.grid().halo(), 1, real.workers());
        Operator terms = frozenTerms(trial, frozenAt(trial, new double[] {0.5, 0.5, 0.5, 0}));
        return trial.trial(
                real.stated().equals(real) ? small : small.extended(margins),
                terms,
                terms,
                trial.linearWalls(),
                trial.nodalConditions());
    }

    /** The largest ratio of the first derivative across a wall to the second: for the Laplacian, a cell over the wall's radius. */
    public static double curvature(MappedProblem problem) {
        return problem.closedFaces().stream()
                .mapToDouble(face -> problem.geometry()
                        .survey(
                                problem.terms()
                                        .derivative(face.axis())
                                        .dividedBy(problem.terms().secondDerivative(face.axis(), face.axis())),
                                problem.geometry().nodes().on(face).thinned(64))
                        .largest())
                .max()
                .orElse(0);
    }

    /**
     * Whether a problem is the Laplacian on nearly square cells between Dirichlet and Neumann walls, but for a share. That bounds its
     * advection and the change of its coefficients over a cell.
     */
    public static boolean isNearlyCartesian(MappedProblem problem, double share) {
        Operator terms = problem.terms();
        List<Field> departures = new ArrayList<>();
        for (int k = 0; k < problem.grid().dimension(); k++) {
            Field diagonal = terms.secondDerivative(k, k);
            departures.add(terms.derivative(k).dividedBy(diagonal));
            departures.add(terms.value().dividedBy(diagonal));
            for (int l = 0; l < problem.grid().dimension(); l++) {
                if (l != k && !terms.secondDerivative(k, l).isZero()) {
                    return false;
                }
                departures.add(diagonal.derivative(l)
                        .dividedBy(diagonal)
                        .times(1.0 / problem.grid().cells(l)));
                departures.add(terms.secondDerivative(l, l).dividedBy(diagonal).times(share / 4));
            }
        }
        return problem.nodalConditions().isEmpty()
                && problem.linearWalls().values().stream()
                        .allMatch(wall -> !wall.oneSided()
                                && !wall.isStiff()
                                && (wall.isDirichlet() || wall.value().isZero())
                                && wall.slopes().stream()
                                                .filter(slope -> !slope.isZero())
                                                .count()
                                        <= 1)
                && problem
                        .geometry()
                        .sampler(departures)
                        .survey(problem.geometry().nodes().thinned(64), 0)
                        .stream()
                        .allMatch(extent -> extent.nonFiniteAt < 0 && extent.largest() <= share);
    }

    /** The square of the largest ratio of a cell's width across a wall to another of its widths. */
    private static Field elongation(MappedProblem problem, List<Face> walls) {
        Field largest = Field.ONE;
        for (Face face : walls) {
            Field across = problem.terms().secondDerivative(face.axis(), face.axis());
            for (int k = 0; k < problem.grid().dimension(); k++) {
                largest = largest.max(problem.terms().secondDerivative(k, k).dividedBy(across));
            }
        }
        return largest;
    }

    /** Squares of the skewness, alone and with either extreme of cell shape, of advection, and of the walls' terms. */
    private static List<Field> indicators(MappedProblem problem, List<Face> walls) {
        Operator terms = problem.terms();
        int normal = walls.get(0).axis();
        Field[] indicators = new Field[5];
        Arrays.fill(indicators, Field.ZERO);
        for (int k = 0; k < problem.grid().dimension(); k++) {
            Field diagonal = terms.secondDerivative(k, k);
            for (int l = 0; l < k; l++) {
                Field skew =
                        terms.secondDerivative(k, l).pow(2).dividedBy(diagonal.times(terms.secondDerivative(l, l)));
                Field shape = terms.secondDerivative(k == normal ? l : k, k == normal ? l : k)
                        .dividedBy(terms.secondDerivative(normal, normal));
                indicators[0] = indicators[0].plus(skew);
                indicators[1] = indicators[1].plus(skew.times(shape));
                indicators[2] = indicators[2].plus(skew.dividedBy(shape));
            }
            if (problem.timeDerivatives() == 1) {
                indicators[3] = indicators[3].plus(
                        terms.derivative(k).dividedBy(diagonal).pow(2));
            }
            for (Face face : walls) {
                LinearWall wall = problem.linearWalls().get(face);
                NodalCondition condition = problem.nodalConditions().get(face);
                if (wall != null && (!wall.isDirichlet() || wall.isStiff())) {
                    indicators[4] = indicators[4].plus((k == face.axis() && !wall.isStiff()
                                    ? wall.value()
                                    : wall.slopes().get(k))
                            .pow(2));
                }
                if (condition != null && k == face.axis()) {
                    indicators[4] = Symbolic.terms(condition.flux()).values().stream()
                            .map(c -> c.pow(2))
                            .reduce(indicators[4], Field::plus);
                }
            }
        }
        return List.of(indicators);
    }

    private static Frozen freeze(MappedProblem real, List<Face> faces, double[] point) {
        UnaryOperator<Field> at = frozenAt(real, point);
        Map<Face, LinearWall> walls = new LinkedHashMap<>(real.linearWalls());
        walls.keySet().retainAll(faces);
        walls.replaceAll((face, wall) -> wall.onTrial(
                at.apply(wall.value()), wall.slopes().stream().map(at).toList()));
        Map<Face, NodalCondition> conditions = new LinkedHashMap<>(real.nodalConditions());
        conditions.keySet().retainAll(faces);
        conditions.replaceAll((face, condition) -> freeze(condition, at));
        int[] node = new int[real.grid().dimension()];
        Arrays.setAll(node, axis -> (int) Math.round(point[axis] * real.grid().cells(axis)));
        Operator terms = frozenTerms(real, at);
        return new Frozen(
                real.trial(cube(real, faces, node.length == 3 ? 12 : 20), terms, terms, walls, conditions),
                faces,
                node);
    }

    private static NodalCondition freeze(NodalCondition condition, UnaryOperator<Field> at) {
        return condition.onTrial(
                Symbolic.replaceKnown(condition.flux(), at),
                condition.dirichlet().stream()
                        .map(level -> Symbolic.replaceKnown(level, at))
                        .toList(),
                at.apply(condition.share()),
                at.apply(condition.compliance()));
    }

    /** The real operator, frozen where its diffusion is strongest, on a small torus. */
    static MappedProblem stiffest(SampledProblem real) {
        Function<SampledPart, Extent> strongest =
                part -> IntStream.range(0, real.model().dimension())
                        .mapToObj(axis -> part.coefficients().secondExtent(axis, axis))
                        .max(Comparator.comparingDouble(extent -> extent.max))
                        .orElseThrow();
        SampledPart part = Collections.max(real.parts(), Comparator.comparingDouble(each -> strongest.apply(each).max));
        MappedProblem problem = part.problem();
        return torus(
                problem,
                frozenTerms(
                        problem, frozenAt(problem, problem.geometry().nodes().point(strongest.apply(part).maxAt, 0))));
    }

    /** An operator in index units on a small torus. The even count of cells admits the roughest mode. */
    static MappedProblem torus(MappedProblem real, Operator terms) {
        return real.trial(
                cube(real, List.of(), real.grid().dimension() == 3 ? 6 : 8), terms, terms, Map.of(), Map.of());
    }

    private static UnaryOperator<Field> frozenAt(MappedProblem real, double[] point) {
        return field -> Field.constant(real.geometry().evaluate(List.of(field), point)[0]);
    }

    private static Operator frozenTerms(MappedProblem real, UnaryOperator<Field> at) {
        Operator terms = Operator.zero().plusValue(at.apply(real.terms().value().min(Field.ZERO)));
        for (int k = 0; k < real.grid().dimension(); k++) {
            // Frozen metric terms would make waves grow, which they do not on the real grid.
            if (real.timeDerivatives() == 1) {
                terms = terms.plusDerivative(k, at.apply(real.terms().derivative(k)));
            }
            for (int l = k; l < real.grid().dimension(); l++) {
                terms = terms.plusSecondDerivative(
                        k, l, at.apply(real.terms().secondDerivative(k, l)).times(k == l ? 1 : 2));
            }
        }
        return terms;
    }

    /** The same torus with room for cuts, and cut into so many pieces along each axis. */
    static MappedProblem cut(MappedProblem torus, Group group, List<Integer> counts) {
        int order = 2 * torus.grid().halo();
        Mapping mapping = torus.geometry().mapping();
        Geometry geometry = Geometry.of(
                mapping,
                Partition.of(group, mapping, Collections.nCopies(counts.size(), 2 * order + 4), counts),
                order,
                1,
                new ThreadWorkers(1));
        return torus.trial(geometry, torus.terms(), torus.terms(), Map.of(), Map.of());
    }

    /** A cube that is periodic along every axis without a wall. */
    private static Geometry cube(MappedProblem real, List<Face> walls, int cells) {
        int d = real.grid().dimension();
        Mapping mapping =
                Mapping.of(IntStream.range(0, d).mapToObj(Field::coordinate).toArray(Field[]::new));
        for (int k = 0; k < d; k++) {
            int axis = k;
            mapping = walls.stream().anyMatch(face -> face.axis() == axis) ? mapping : mapping.withPeriodic(axis);
        }
        return Geometry.of(
                mapping,
                Collections.nCopies(d, cells),
                2 * real.grid().halo(),
                1,
                real.geometry().workers());
    }
}
