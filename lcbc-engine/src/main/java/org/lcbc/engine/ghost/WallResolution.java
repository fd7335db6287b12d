package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Warnings;

/**
 * Finds the walls whose data make a layer or a wave that the cells across them do not resolve.
 *
 * <p>R_nu is about rate^nu times the solution, for some rate at which Q acts. What the variation along the wall and the
 * terms of lower order cannot account for must be c (k h)^2, with c the diffusion across the wall and k the wavenumber
 * there. Where k h is large the compatibility conditions describe a polynomial that swings far beyond the solution, so
 * those data are left out. That costs the order, which is lost anyway, and keeps the values in bounds.
 */
public final class WallResolution {
    private static final double DOUBTFUL = 1.4;
    private static final double HOPELESS = 2.2;
    private static final int MOST_SITES = 150;

    /** How far the other terms may exceed their estimate. */
    private static final double MARGIN = 4;

    private WallResolution() {}

    /** Warns of such walls, drops the data of the worst, and returns those. {@code size} is that of the solution. */
    public static List<Face> review(MappedProblem problem, BoundaryData data, double size, Warnings warnings) {
        List<Face> dropped = new ArrayList<>();
        if (data.isZero() || size == 0) {
            return dropped;
        }
        List<SparseRow> rows = new ArrayList<>();
        problem.walls().keySet().forEach(face -> addRows(problem.grid(), data.sites(), face, rows));
        double[] largest = new double[rows.size()];
        for (double[] values : data.sample(rows, 12)) {
            Arrays.setAll(largest, r -> Math.max(largest[r], Math.abs(values[r])));
        }
        int first = 0;
        for (Wall wall : problem.walls().values()) {
            int count = nodes(problem.grid(), wall.face()).size()
                    * (problem.grid().halo() + 1)
                    * problem.grid().dimension();
            double wavenumber = wavenumber(problem, wall, Arrays.copyOfRange(largest, first, first + count), size);
            first += count;
            if (wavenumber > DOUBTFUL) {
                warnings.add("At the " + wall.face() + " face the data make the solution change within "
                        + Figures.brief(1 / wavenumber)
                        + " of a cell, so the grid does not resolve it and values near that face are not to be trusted."
                        + " Use at least " + (long) Math.ceil(2 * wavenumber)
                        + " times the cells across it, or stretch the grid toward it.");
            }
            if (wavenumber > HOPELESS) {
                dropped.add(wall.face());
            }
        }
        dropped.forEach(data::dropCompatibility);
        return dropped;
    }

    /** Nodes spread over a face, away from its ends. */
    private static List<int[]> nodes(Grid grid, Face face) {
        Box box = Box.nodes(grid);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            int end = face.isHigh() ? grid.cells(axis) : 0;
            box = axis == face.axis() ? box.with(axis, end, end) : box.with(axis, 1, grid.cells(axis) - 1);
        }
        int size = box.size();
        return IntStream.range(0, Math.min(size, MOST_SITES))
                .map(k -> size <= MOST_SITES ? k : (int) (k * 0.6180339887498949 % 1 * size))
                .mapToObj(box::point)
                .toList();
    }

    /** By node, power and axis: R_nu itself for the face's own axis, and its second difference along each other. */
    private static void addRows(Grid grid, Sites sites, Face face, List<SparseRow> rows) {
        for (int[] node : nodes(grid, face)) {
            int site = IntStream.range(0, node.length)
                    .map(axis -> sites.node(axis, node[axis]) * sites.stride(face, axis))
                    .sum();
            for (int nu = 0; nu <= grid.halo(); nu++) {
                int at = sites.start(face, nu) + site;
                for (int axis = 0; axis < node.length; axis++) {
                    int stride = sites.stride(face, axis);
                    rows.add(
                            axis == face.axis()
                                    ? new SparseRow(new int[] {at}, new double[] {1})
                                    : new SparseRow(new int[] {at - stride, at, at + stride}, new double[] {1, -2, 1}));
                }
            }
        }
    }

    /** The largest k h across a wall, from the largest size of each of its rows. */
    private static double wavenumber(MappedProblem problem, Wall wall, double[] sizes, double size) {
        int d = problem.grid().dimension();
        int normal = wall.face().axis();
        int perNode = (problem.grid().halo() + 1) * d;
        double[] overNodes = new double[perNode];
        for (int r = 0; r < sizes.length; r++) {
            overNodes[r % perNode] = Math.max(overNodes[r % perNode], sizes[r]);
        }
        Operator terms = problem.terms();
        Field others = terms.value().abs();
        for (int axis = 0; axis < d; axis++) {
            double curvature = 0;
            for (int at = 0; axis != normal && at < perNode; at += d) {
                curvature =
                        Math.max(curvature, overNodes[at + axis] / Math.max(overNodes[at + normal], Double.MIN_NORMAL));
            }
            others = others.plus(terms.secondDerivative(axis, axis).times(curvature))
                    .plus(terms.derivative(axis).abs());
        }
        FieldSampler sampler = new FieldSampler(
                List.of(terms.secondDerivative(normal, normal), others, problem.gain(wall)),
                problem.geometry().resolution());
        double worst = 0;
        int row = normal;
        for (int[] node : nodes(problem.grid(), wall.face())) {
            double[] at = sampler.at(problem.geometry().unit(node));
            for (int nu = 0; nu <= problem.grid().halo(); nu++, row += d) {
                double rate = nu == 0 ? 0 : Math.pow(sizes[row] / (at[2] * size), 1.0 / nu);
                worst = Math.max(worst, (rate - MARGIN * at[1]) / at[0]);
            }
        }
        return Math.sqrt(worst);
    }
}
