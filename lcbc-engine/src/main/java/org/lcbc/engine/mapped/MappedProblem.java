package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.model.Memo;
import org.lcbc.engine.model.Model;

/**
 * The continuous problem in index units, as fields of the unit coordinates.
 *
 * @param physical Q and f in physical coordinates, with a positive second-order part
 * @param terms the same as an operator on the index coordinates: equation (26) of the paper
 * @param drift b A^-1 b for the physical first-order coefficients b and second-order coefficients A
 * @param remainder the terms of the equation that are not plain, with derivatives by the index
 * @param sides in the order of the faces
 * @param memo that of its structure, if it is a real problem and no trial
 */
public record MappedProblem(
        Model model,
        Geometry geometry,
        Operator physical,
        Operator terms,
        Field drift,
        Field remainder,
        List<Side> sides,
        Memo memo) {
    /** Maps an operator whose second-order part is positive. */
    public static MappedProblem of(Model model, Geometry geometry, Operator physical, List<Wall> walls) {
        int d = geometry.dimension();
        Field drift = geometry.chart().pull(Pivots.of(physical, d).get(d).negate());
        return new MappedProblem(
                model,
                geometry,
                physical,
                map(physical, geometry),
                drift,
                Field.ZERO,
                sides(geometry.grid(), walls),
                Memo.NONE);
    }

    /** This problem as a real one: with the rest of its model's equation, and a memo. */
    public MappedProblem completed(Memo shared) {
        return new MappedProblem(
                model,
                geometry,
                physical,
                terms,
                drift,
                byIndex(geometry.chart().pull(remainder(model, physical)), grid()),
                sides,
                shared);
    }

    /** A model's remainder, with the sign that its operator was given. */
    static Field remainder(Model model, Operator physical) {
        return model.unknown().remainder().times(physical.equals(model.operator()) ? 1 : -1);
    }

    /** Turns the derivatives of unknowns by the unit coordinates into those by the index. */
    static Field byIndex(Field field, Grid grid) {
        return Symbolic.substitute(field, symbol -> {
            double scale = 1;
            for (int axis = 0; symbol.kind() == Symbol.Kind.UNKNOWN && axis < grid.dimension(); axis++) {
                scale *= Math.pow(grid.cells(axis), symbol.order(axis));
            }
            return symbol.field().times(scale);
        });
    }

    /** Every largest known part of the remainder. */
    public List<Field> remainderCoefficients() {
        return Expression.knownParts(remainder);
    }

    /** The walls, a seam at each end of a periodic axis, and a sponge at any other face. */
    public static List<Side> sides(Grid grid, List<Wall> walls) {
        List<Side> sides = new ArrayList<>();
        for (Face face : Face.all(grid.dimension())) {
            sides.add(grid.isPeriodic(face.axis()) ? new Side.Seam(face) : new Side.Sponge(face));
        }
        walls.forEach(wall -> sides.set(wall.face().index(), wall));
        return List.copyOf(sides);
    }

    /** A physical operator and its source in index units, by the chain rule. */
    public static Operator map(Operator operator, Geometry geometry) {
        Grid grid = geometry.grid();
        int d = grid.dimension();
        Chart chart = geometry.chart();
        Operator terms =
                Operator.zero().plusValue(chart.pull(operator.value())).plusSource(chart.pull(operator.source()));
        Field[][] gradient = gradients(chart, grid);
        for (int k = 0; k < d; k++) {
            for (int i = 0; i < d; i++) {
                terms = terms.plusDerivative(
                        k, chart.pull(operator.derivative(i)).times(gradient[k][i]));
                for (int j = 0; j < d; j++) {
                    Field a = chart.pull(operator.secondDerivative(i, j));
                    if (a.isZero()) {
                        continue;
                    }
                    terms = terms.plusDerivative(k, a.times(chart.derivative(gradient[k][i], j)));
                    for (int l = k; l < d; l++) {
                        terms = terms.plusSecondDerivative(
                                k,
                                l,
                                a.times(gradient[k][i]).times(gradient[l][j]).times(k == l ? 1 : 2));
                    }
                }
            }
        }
        return terms;
    }

    /** {@code [k][i]} is the derivative of the index along axis k with respect to x_i. */
    static Field[][] gradients(Chart chart, Grid grid) {
        Field[][] gradient = new Field[grid.dimension()][grid.dimension()];
        for (int k = 0; k < gradient.length; k++) {
            for (int i = 0; i < gradient.length; i++) {
                gradient[k][i] = chart.metric(k, i).times(grid.cells(k));
            }
        }
        return gradient;
    }

    static Field cellVolume(Geometry geometry) {
        return geometry.chart()
                .jacobian()
                .abs()
                .times(IntStream.range(0, geometry.dimension())
                        .mapToDouble(axis -> 1.0 / geometry.grid().cells(axis))
                        .reduce(1, (a, b) -> a * b));
    }

    /** Of a whole cell, at the start. */
    public Field capacity() {
        return geometry.chart().pull(model.unknown().capacity()).times(cellVolume(geometry));
    }

    /** A new grid array of that. */
    public double[] capacities() {
        double[] values = new double[grid().size()];
        geometry.sampler(List.of(capacity())).fill(grid(), 0, List.of(values));
        return values;
    }

    /** The sides that are walls, in the order of the faces. */
    public Map<Face, Wall> walls() {
        Map<Face, Wall> walls = new LinkedHashMap<>();
        for (Side side : sides) {
            if (side instanceof Wall wall) {
                walls.put(wall.face(), wall);
            }
        }
        return walls;
    }

    /** The walls whose conditions are linear, with constant coefficients. */
    public Map<Face, Wall> linearWalls() {
        Map<Face, Wall> walls = walls();
        walls.values().removeIf(wall -> !wall.isLinear());
        return walls;
    }

    /** The conditions of the other walls. */
    public Map<Face, ShortCondition> shortConditions() {
        Map<Face, ShortCondition> conditions = new LinkedHashMap<>();
        walls().forEach((face, wall) -> wall.general().ifPresent(condition -> conditions.put(face, condition)));
        return conditions;
    }

    /** The walls' own variables, in the order in which they follow the grid's array in a state. */
    public List<ShortCondition.Variable> variables() {
        return shortConditions().values().stream()
                .flatMap(condition -> condition.variables().stream())
                .toList();
    }

    public Grid grid() {
        return geometry.grid();
    }

    /** The order of the equation in time. */
    public int timeDerivatives() {
        return model.kind().timeDerivatives();
    }

    /** The final time; 0 for a steady problem. */
    public double end() {
        return model.time().map(Model.Time::end).orElse(0.0);
    }

    /** For the Laplacian, the cosine of the angle between the grid lines of two axes, up to its sign. */
    public Field skewness(int axis, int other) {
        return terms.secondDerivative(axis, other)
                .dividedBy(terms.secondDerivative(axis, axis).sqrt())
                .dividedBy(terms.secondDerivative(other, other).sqrt());
    }

    /** The largest size of that on a lattice, over all pairs of axes. */
    public double largestSkewness(Lattice lattice) {
        double largest = 0;
        for (int k = 0; k < grid().dimension(); k++) {
            for (int l = 0; l < k; l++) {
                largest = Math.max(
                        largest, geometry().survey(skewness(k, l), lattice).largest());
            }
        }
        return largest;
    }

    /** The size of B u on a wall for a solution of size one that varies on the scale of the domain. */
    public Field boundaryScale(Wall wall) {
        return wall.value()
                .abs()
                .plus(wall.isDirichlet() ? 0 : 1.0 / grid().cells(wall.face().axis()));
    }

    /** Whether a Robin wall loses more through u than through its derivative over a cell, and so all but holds u. */
    public boolean isStiff(Wall wall) {
        return !wall.isDirichlet()
                && !wall.value().isZero()
                && geometry.survey(wall.value(), geometry.nodes().on(wall.face())).max < -1;
    }

    /** The end, and further times spread over the run by the golden ratio, so that no period hides between them. */
    public double[] sampleTimes(int count) {
        double end = end();
        return IntStream.range(0, end == 0 ? 1 : count)
                .mapToDouble(k -> end * (1 - k * 0.6180339887498949 % 1))
                .toArray();
    }

    /** The nodes of all ranks at which the equation is applied. */
    public Box unknowns() {
        Grid grid = grid();
        Box box = geometry.partition().all();
        for (int axis = 0; axis < grid.dimension(); axis++) {
            box = box.with(
                    axis,
                    sides.get(2 * axis).holdsUnknowns() ? 0 : 1,
                    grid.cells(axis) - (sides.get(2 * axis + 1).holdsUnknowns() ? 0 : 1));
        }
        return box;
    }

    /** Those of this rank. */
    public Box ownUnknowns() {
        return unknowns().intersection(geometry.partition().own());
    }

    public StateLayout layout() {
        return StateLayout.empty(geometry.partition().group())
                .plus(grid(), unknowns(), 0)
                .plusScalars(variables().size())
                .plusScalars(LayerRegion.own(this).stream()
                        .mapToInt(LayerRegion::memories)
                        .reduce(0, Math::addExact));
    }

    /** The initial u for 0, or the initial u_t for 1. A steady problem has its first guess, and what is not given is zero. */
    public Field initial(int derivative) {
        return derivative >= model.initial().size()
                ? Field.ZERO
                : geometry.chart().pull(model.initial().get(derivative));
    }

    /** The refusal of a formula that has no value at a unit point. */
    public InputException notFinite(String key, String what, double[] point) {
        String when = point[3] == 0 && timeDerivatives() == 0 ? "" : ", " + model.when(point[3]);
        return model.refuse(
                key,
                what + " is not finite at " + geometry.describe(point) + when
                        + ". Change the formula so that it has a value there.");
    }
}
