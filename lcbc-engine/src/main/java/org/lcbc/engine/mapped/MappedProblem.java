package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;

/**
 * The continuous problem in index units, as fields of the unit coordinates.
 *
 * <p>A face that is neither periodic nor among the walls is a cut: it and all beyond it are held at zero. Only the
 * small trial problems of the stability guard have cuts.
 *
 * @param terms the coefficients of Q and the source, as an operator on the index coordinates
 * @param drift b A^-1 b for the physical first-order coefficients b and second-order coefficients A
 */
public record MappedProblem(Model model, Geometry geometry, Operator terms, Field drift, Map<Face, Wall> walls) {
    /** Where the derivative weighs less than this beside u, corners lose more by keeping it than by leaving it out. */
    private static final double STIFF = 1e-3;

    /** Maps an operator, whose second-order part is positive, and the model's conditions. */
    public static MappedProblem of(Model model, Geometry geometry, Operator operator) {
        Grid grid = geometry.grid();
        int d = grid.dimension();
        Chart chart = geometry.chart();
        Field[][] gradient = gradients(chart, grid);
        Map<Face, Wall> walls = new LinkedHashMap<>();
        for (Face face : Face.all(d)) {
            BoundaryCondition condition = model.conditions().get(face);
            if (condition != null && !grid.isPeriodic(face.axis())) {
                walls.put(face, wall(model, geometry, face, condition, gradient));
            }
        }
        return new MappedProblem(
                model, geometry, map(operator, geometry), chart.pull(Ellipticity.drift(operator, d)), walls);
    }

    /** A physical operator and its source in index units. */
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
    private static Field[][] gradients(Chart chart, Grid grid) {
        Field[][] gradient = new Field[grid.dimension()][grid.dimension()];
        for (int k = 0; k < gradient.length; k++) {
            for (int i = 0; i < gradient.length; i++) {
                gradient[k][i] = chart.metric(k, i).times(grid.cells(k));
            }
        }
        return gradient;
    }

    private static Wall wall(
            Model model, Geometry geometry, Face face, BoundaryCondition condition, Field[][] gradient) {
        Chart chart = geometry.chart().facing(face.axis(), face.isHigh());
        List<Field> slopes = new ArrayList<>();
        Field size = Field.ZERO;
        for (Field[] row : gradient) {
            Field slope = Field.ZERO;
            for (int i = 0; i < row.length; i++) {
                slope = slope.plus(chart.pull(condition.derivative(i)).times(row[i]));
            }
            slopes.add(slope);
            size = size.plus(slope.abs());
        }
        Lattice lattice = geometry.nodes().on(face);
        Extent derivatives = geometry.survey(size, lattice);
        Field value = chart.pull(condition.value());
        Extent ratio = geometry.survey(size.dividedBy(value.abs()), lattice);
        Field outward = slopes.get(face.axis()).times(face.isHigh() ? 1 : -1);
        boolean stiff = ratio.flaw < 0 && ratio.max < STIFF && geometry.survey(outward.times(value), lattice).min >= 0;
        boolean dirichlet = stiff || (derivatives.flaw < 0 && derivatives.max == 0);
        Field lead = dirichlet ? value : slopes.get(face.axis()).times(face.isHigh() ? -1 : 1);
        List<Extent> extents = geometry.sampler(
                        List.of(value.plus(size), dirichlet ? lead : lead.dividedBy(size), lead))
                .survey(lattice, 0);
        String key = "boundary." + face;
        if (extents.get(0).flaw >= 0) {
            throw model.refuse(
                    key,
                    "a coefficient is not finite at " + geometry.describe(lattice.point(extents.get(0).flaw, 0))
                            + ". Change the formula so that it has a value on the whole face.");
        }
        Extent share = extents.get(1);
        double floor = dirichlet ? 1e-13 * share.largest() : 1e-8;
        if (share.flaw >= 0
                || !(share.min > floor || share.max < -floor)
                || Math.min(Math.abs(extents.get(2).min), Math.abs(extents.get(2).max))
                        < 1e-13 * extents.get(2).largest()) {
            throw model.refuse(
                    key,
                    dirichlet
                            ? "the coefficient of u vanishes on this face, so the condition says nothing there. Keep it away from zero."
                            : "the coefficient of the normal derivative vanishes somewhere on this face. A condition needs"
                                    + " u_n on all of a face or on none of it: keep that coefficient away from zero.");
        }
        for (int k = 0; k < slopes.size(); k++) {
            Field normal = Field.constant(face.isHigh() ? -1 : 1);
            slopes.set(
                    k,
                    dirichlet
                            ? Field.ZERO
                            : k == face.axis() ? normal : slopes.get(k).dividedBy(lead));
        }
        Field data = chart.pull(
                condition.data().orElseThrow(() -> model.refuse(key, "the condition has no data. Give it a value.")));
        return new Wall(
                face,
                dirichlet ? Field.ONE : value.dividedBy(lead),
                slopes,
                data.dividedBy(lead),
                stiff ? ratio.max : 0,
                data.isZero() && model.operator().source().isZero());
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

    /** The size of B u on a wall for a solution of size one that varies on the scale of the domain. */
    public Field gain(Wall wall) {
        return wall.value()
                .abs()
                .plus(wall.isDirichlet() ? 0 : 1.0 / grid().cells(wall.face().axis()));
    }

    /** The end, and further times spread over the run by the golden ratio, so that no period hides between them. */
    public double[] sampleTimes(int count) {
        double end = end();
        return IntStream.range(0, end == 0 ? 1 : count)
                .mapToDouble(k -> end * (1 - k * 0.6180339887498949 % 1))
                .toArray();
    }

    /** The nodes at which the equation is applied. */
    public Box unknowns() {
        Grid grid = grid();
        Box box = Box.nodes(grid);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            box = box.with(
                    axis,
                    grid.isPeriodic(axis) || isFlux(Face.of(axis, false)) ? 0 : 1,
                    grid.cells(axis) - (isFlux(Face.of(axis, true)) ? 0 : 1));
        }
        return box;
    }

    private boolean isFlux(Face face) {
        Wall wall = walls.get(face);
        return wall != null && !wall.isDirichlet();
    }

    /** The refusal of a formula that has no value at a unit point. */
    public InputException notFinite(String key, String what, double[] point) {
        String when = point[3] == 0 && timeDerivatives() == 0 ? "" : ", t = " + Figures.brief(point[3]);
        return model.refuse(
                key,
                what + " is not finite at " + geometry.describe(point) + when
                        + ". Change the formula so that it has a value there.");
    }
}
