package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.wall.BoundaryData;
import org.lcbc.engine.wall.Sites;
import org.lcbc.engine.wall.SparseRow;

/**
 * Measures how fast the data make the solution change across each wall.
 *
 * <p>R_nu is about rate^nu times the solution, for some rate at which Q acts. What the variation along the wall and the
 * terms of lower order cannot account for must be c (k h)^2, with c the diffusion across the wall and k the wavenumber
 * there.
 */
public final class WallResolution {
    private static final int MOST_SITES = 150;

    private WallResolution() {}

    /**
     * The largest k h across each wall.
     *
     * @param also times to look at, besides some that are spread over the run
     * @param size that of the solution
     * @param margin the multiple of their estimate that the other terms are allowed
     */
    public static Map<Face, Double> of(
            MappedProblem problem, BoundaryData data, double[] also, double size, double margin) {
        Map<Face, Double> wavenumbers = new LinkedHashMap<>();
        if (data.isZero() || size == 0) {
            return wavenumbers;
        }
        List<SparseRow> rows = new ArrayList<>();
        problem.wallsWithPowers().forEach(wall -> addRows(problem.geometry(), data.sites(), wall.face(), rows));
        double[] largest = new double[rows.size()];
        for (double[] values : data.sample(rows, also, 12)) {
            Arrays.setAll(largest, r -> Math.max(largest[r], Math.abs(values[r])));
        }
        int first = 0;
        for (LinearWall wall : problem.wallsWithPowers()) {
            int count = nodes(problem.geometry(), wall.face()).size()
                    * (problem.grid().halo() + 1)
                    * problem.grid().dimension();
            wavenumbers.put(
                    wall.face(),
                    wavenumber(problem, wall, Arrays.copyOfRange(largest, first, first + count), size, margin));
            first += count;
        }
        return wavenumbers;
    }

    /** Nodes spread over a face, away from its ends. */
    private static List<int[]> nodes(Geometry geometry, Face face) {
        Box box = geometry.all(face);
        for (int axis = 0; axis < box.dimension(); axis++) {
            box = axis == face.axis() ? box : box.with(axis, 1, box.high(axis) - 1);
        }
        int size = box.size();
        return IntStream.range(0, Math.min(size, MOST_SITES))
                .map(k -> size <= MOST_SITES ? k : (int) (k * 0.6180339887498949 % 1 * size))
                .mapToObj(box::point)
                .toList();
    }

    /** By node, power and axis: R_nu itself for the face's own axis, and its second difference along each other. */
    private static void addRows(Geometry geometry, Sites sites, Face face, List<SparseRow> rows) {
        Grid grid = geometry.grid();
        for (int[] node : nodes(geometry, face)) {
            if (!Boxes.isIn(geometry.partition().own(), node)) {
                rows.addAll(Collections.nCopies((grid.halo() + 1) * node.length, SparseRow.EMPTY));
                continue;
            }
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
    private static double wavenumber(
            MappedProblem problem, LinearWall wall, double[] sizes, double size, double margin) {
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
                List.of(terms.secondDerivative(normal, normal), others, problem.boundaryScale(wall)),
                problem.geometry().resolution());
        double worst = 0;
        int row = normal;
        for (int[] node : nodes(problem.geometry(), wall.face())) {
            double[] at = sampler.at(problem.geometry().unit(node));
            for (int nu = 0; nu <= problem.grid().halo(); nu++, row += d) {
                double rate = nu == 0 ? 0 : Math.pow(sizes[row] / (at[2] * size), 1.0 / nu);
                worst = Math.max(worst, (rate - margin * at[1]) / at[0]);
            }
        }
        return Math.sqrt(worst);
    }
}
