package org.lcbc.engine.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;

/** Problems with zero data in which nothing can grow for a physical reason, so that any growth is the scheme's. */
final class TrialProblems {
    /** Below this share of the diffusion, advection in a frozen problem changes nothing and only costs time. */
    private static final double NEGLIGIBLE = 0.02;

    /** A frozen problem, and the faces and the node of the real one that it stands for. */
    record Frozen(MappedProblem problem, List<Face> faces, int[] node) {}

    private TrialProblems() {}

    /**
     * The problem without data, without a positive c0, and without heat fed in by a Robin wall. A wave operator is made
     * self-adjoint, since first-order terms can amplify waves.
     */
    static MappedProblem tame(MappedProblem problem, Operator physical) {
        int d = problem.grid().dimension();
        Operator operator = Operator.zero().plusValue(physical.value().min(Field.ZERO));
        boolean adjoin = false;
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                adjoin |= !physical.derivative(i).isZero()
                        || (i != j && !physical.secondDerivative(i, j).isZero());
            }
        }
        adjoin &= problem.timeDerivatives() == 2;
        for (int i = 0; i < d; i++) {
            operator = operator.plusDerivative(i, adjoin ? Field.ZERO : physical.derivative(i));
            for (int j = 0; j < d; j++) {
                Field a = physical.secondDerivative(i, j);
                operator =
                        operator.plusSecondDerivative(i, j, a).plusDerivative(i, adjoin ? a.derivative(j) : Field.ZERO);
            }
        }
        Map<Face, Wall> walls = new LinkedHashMap<>();
        problem.walls()
                .forEach((face, wall) -> walls.put(
                        face,
                        wall.onTrial(
                                wall.isDirichlet() ? wall.value() : wall.value().min(Field.ZERO), wall.slopes())));
        Operator terms = MappedProblem.map(operator, problem.geometry());
        return new MappedProblem(problem.model(), problem.geometry(), terms, problem.drift(), walls);
    }

    /**
     * Small problems with the coefficients frozen at the worst points of every face, edge and corner. They are periodic
     * along the walls and cut off opposite them. As cells shrink, these become the real problem's neighbourhoods.
     */
    static List<Frozen> frozen(MappedProblem tame) {
        Grid grid = tame.grid();
        Map<Object, Frozen> distinct = new LinkedHashMap<>();
        for (int[] sides : Box.cube(grid.dimension(), -1, 1).points()) {
            List<Wall> walls = new ArrayList<>();
            Lattice lattice = tame.geometry().nodes().thinned(64);
            for (int axis = 0; axis < sides.length; axis++) {
                Wall wall = sides[axis] == 0 ? null : tame.walls().get(Face.of(axis, sides[axis] > 0));
                if (wall != null) {
                    walls.add(wall);
                    lattice = lattice.on(wall.face());
                }
            }
            if (walls.isEmpty()
                    || walls.size() < Arrays.stream(sides).map(Math::abs).sum()) {
                continue;
            }
            List<Extent> risks = tame.geometry().sampler(risks(tame, walls)).survey(lattice, 0);
            if (risks.stream().allMatch(risk -> risk.max < NEGLIGIBLE * NEGLIGIBLE)) {
                // These differ only in the shape of their cells, so the longest of each kind will do.
                Extent longest = tame.geometry().survey(elongation(tame, walls), lattice);
                Object kind = List.of(
                        walls.stream()
                                .map(wall -> wall.isDirichlet() + " " + wall.homogeneous())
                                .sorted()
                                .toList(),
                        longest.max < 8 ? 0 : Math.getExponent(longest.max));
                distinct.putIfAbsent(kind, freeze(tame, walls, lattice.point(longest.maxAt, 0)));
                continue;
            }
            for (Extent risk : risks) {
                if (risk.max >= NEGLIGIBLE * NEGLIGIBLE) {
                    distinct.putIfAbsent(
                            List.of(Arrays.toString(sides), risk.maxAt),
                            freeze(tame, walls, lattice.point(risk.maxAt, 0)));
                }
            }
        }
        return List.copyOf(distinct.values());
    }

    /** The square of the largest ratio of a cell's width across a wall to another of its widths. */
    private static Field elongation(MappedProblem tame, List<Wall> walls) {
        Field largest = Field.ONE;
        for (Wall wall : walls) {
            Field across = tame.terms()
                    .secondDerivative(wall.face().axis(), wall.face().axis());
            for (int k = 0; k < tame.grid().dimension(); k++) {
                largest = largest.max(tame.terms().secondDerivative(k, k).dividedBy(across));
            }
        }
        return largest;
    }

    /** Squares of the skewness, alone and with either extreme of cell shape, of advection, and of the walls' terms. */
    private static List<Field> risks(MappedProblem tame, List<Wall> walls) {
        Operator terms = tame.terms();
        int normal = walls.get(0).face().axis();
        Field[] risks = new Field[5];
        Arrays.fill(risks, Field.ZERO);
        for (int k = 0; k < tame.grid().dimension(); k++) {
            Field diagonal = terms.secondDerivative(k, k);
            for (int l = 0; l < k; l++) {
                Field skew =
                        terms.secondDerivative(k, l).pow(2).dividedBy(diagonal.times(terms.secondDerivative(l, l)));
                Field shape = terms.secondDerivative(k == normal ? l : k, k == normal ? l : k)
                        .dividedBy(terms.secondDerivative(normal, normal));
                risks[0] = risks[0].plus(skew);
                risks[1] = risks[1].plus(skew.times(shape));
                risks[2] = risks[2].plus(skew.dividedBy(shape));
            }
            if (tame.timeDerivatives() == 1) {
                risks[3] = risks[3].plus(terms.derivative(k).dividedBy(diagonal).pow(2));
            }
            for (Wall wall : walls) {
                boolean across = k == wall.face().axis();
                risks[4] = risks[4].plus(
                        wall.isDirichlet()
                                ? Field.ZERO
                                : (across ? wall.value() : wall.slopes().get(k)).pow(2));
            }
        }
        return List.of(risks);
    }

    private static Frozen freeze(MappedProblem tame, List<Wall> walls, double[] point) {
        int d = tame.grid().dimension();
        int order = 2 * tame.grid().halo();
        UnaryOperator<Field> at = field -> Field.constant(tame.geometry().evaluate(List.of(field), point)[0]);
        Operator terms = Operator.zero().plusValue(at.apply(tame.terms().value()));
        Mapping mapping =
                Mapping.of(IntStream.range(0, d).mapToObj(Field::coordinate).toArray(Field[]::new));
        for (int k = 0; k < d; k++) {
            // Frozen metric terms would make waves grow, which they do not on the real grid.
            if (tame.timeDerivatives() == 1) {
                terms = terms.plusDerivative(k, at.apply(tame.terms().derivative(k)));
            }
            for (int l = k; l < d; l++) {
                terms = terms.plusSecondDerivative(
                        k, l, at.apply(tame.terms().secondDerivative(k, l)).times(k == l ? 1 : 2));
            }
            int axis = k;
            mapping =
                    walls.stream().anyMatch(wall -> wall.face().axis() == axis) ? mapping : mapping.withPeriodic(axis);
        }
        Map<Face, Wall> frozen = new LinkedHashMap<>();
        for (Wall wall : walls) {
            frozen.put(
                    wall.face(),
                    wall.onTrial(
                            at.apply(wall.value()),
                            wall.slopes().stream().map(at).toList()));
        }
        List<Integer> cells = Collections.nCopies(d, d == 3 ? 12 : 20);
        Geometry geometry =
                Geometry.of(mapping, cells, order, 1, tame.geometry().workers());
        int[] node = new int[d];
        Arrays.setAll(node, axis -> (int) Math.round(point[axis] * tame.grid().cells(axis)));
        return new Frozen(
                new MappedProblem(tame.model(), geometry, terms, Field.ZERO, frozen),
                List.copyOf(frozen.keySet()),
                node);
    }
}
