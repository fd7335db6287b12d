package org.lcbc.engine.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.wall.BoundaryData;
import org.lcbc.engine.wall.NormalLines;
import org.lcbc.engine.wall.SparseRow;

/**
 * Keeps waves stable at a skewed interface. The rate at which the two fluxes fail to cancel is as small as the closure's error. It is
 * fed back into the velocity through the transpose of the flux, which can only take energy out. On a disc that holds order 6.
 * This is one side of the interface.
 */
final class FluxDamping {
    /** The skewness from which it is needed. */
    private static final double SKEWED = 0.2;

    /** The share of a cell that a node on the face counts with. */
    private static final double ON_FACE = 0.3;

    /** A node of the face by its number around the lines, and its flux's weights over the masses of this rank's nodes. */
    private record Direction(int number, SparseRow weights) {}

    private final Grid grid;
    private final NormalLines lines;
    private final List<Direction> directions = new ArrayList<>();

    /** At each node: the flux of its direction, and that times the speed; in the end, summed over both sides. */
    final double[] responses;

    final double[] momenta;

    FluxDamping(MappedProblem problem, NormalLines lines) {
        this.lines = lines;
        Geometry geometry = problem.geometry();
        grid = geometry.grid();
        double[] capacities = problem.capacities();
        geometry.partition().exchange(grid, capacities);
        double[][] diffusion = geometry.sampler(IntStream.range(0, grid.dimension())
                        .mapToObj(axis -> problem.terms().secondDerivative(lines.face.axis(), axis))
                        .toList())
                .values(geometry.ownNodes(lines.face), 0);
        double[][] wide = Arrays.stream(diffusion).map(lines::widen).toArray(double[][]::new);
        responses = new double[lines.boundaryIndices.length];
        momenta = new double[responses.length];
        Box all = geometry.partition().all();
        // In the order of the whole face, so that the cuts change no sum.
        for (int[] node : lines.around.points().stream()
                .filter(each -> IntStream.range(0, each.length)
                        .noneMatch(axis -> !grid.isCut(axis) && each[axis] != lines.wrapped(axis, each[axis])))
                .sorted(Comparator.comparingLong(each -> Boxes.number(all, wrapped(each))))
                .toList()) {
            int number = lines.around.number(node);
            int own = lines.nodes.number(node);
            Map<Integer, Double> direction = new LinkedHashMap<>();
            flux(node, axis -> capacities[place(node)] * wide[axis][number]).forEach((indices, weight) -> {
                int[] read = indices.stream().mapToInt(Integer::intValue).toArray();
                if (own >= 0) {
                    responses[own] += weight * weight / capacities[place(read)] / share(read);
                }
                if (Boxes.isIn(geometry.partition().own(), wrapped(read))) {
                    direction.merge(
                            grid.index(wrapped(read)),
                            weight / capacities[grid.index(wrapped(read))] / share(read),
                            Double::sum);
                }
            });
            directions.add(new Direction(
                    number,
                    new SparseRow(
                            direction.keySet().stream()
                                    .mapToInt(Integer::intValue)
                                    .toArray(),
                            direction.values().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray())));
        }
        Arrays.setAll(momenta, i -> responses[i] * Math.sqrt(diffusion[lines.face.axis()][i]));
    }

    static boolean isNeeded(MappedProblem problem, Face face) {
        return problem.timeDerivatives() == 2
                && IntStream.range(0, problem.grid().dimension())
                        .filter(axis -> axis != face.axis())
                        .anyMatch(axis -> problem.geometry()
                                        .survey(
                                                problem.skewness(face.axis(), axis),
                                                problem.geometry().nodes().on(face))
                                        .largest()
                                > SKEWED);
    }

    /** The weights of the outward flux at a node, by the indices of the nodes that it reads. */
    private Map<List<Integer>, Double> flux(int[] node, IntToDoubleFunction conductivity) {
        Map<List<Integer>, Double> weights = new LinkedHashMap<>();
        List<Integer> firsts = lines.firsts(node, axis -> false);
        for (int axis = 0; axis < node.length; axis++) {
            double[] slope = Lagrange.derivatives(Lagrange.nodes(firsts.get(axis), 1, 2 * grid.halo() + 1), 0)[1];
            int[] read = node.clone();
            for (int k = 0; k < slope.length; k++) {
                read[axis] = node[axis] + firsts.get(axis) + k;
                weights.merge(
                        Arrays.stream(read).boxed().toList(),
                        (lines.face.isHigh() ? 1 : -1) * conductivity.applyAsDouble(axis) * slope[k],
                        Double::sum);
            }
        }
        return weights;
    }

    /** Adds the damping to the rates of the velocity, given at each node the sum of the rates of both sides' fluxes. */
    void apply(double strength, double[] excess, double[] out) {
        double[] amounts = new double[excess.length];
        Arrays.setAll(
                amounts, i -> lines.active[i] ? -strength * momenta[i] / responses[i] * excess[i] / responses[i] : 0);
        double[] wide = lines.widen(amounts);
        for (Direction direction : directions) {
            SparseRow row = direction.weights;
            for (int k = 0; k < row.columns().length; k++) {
                out[lines.offset + row.columns()[k]] += wide[direction.number] * row.weights()[k];
            }
        }
    }

    /** Once, when both sides have been made. */
    void addOtherSide(double[] theirResponses, double[] theirMomenta) {
        BoundaryData.addMultiple(responses, 1, theirResponses);
        BoundaryData.addMultiple(momenta, 1, theirMomenta);
    }

    private int[] wrapped(int[] node) {
        return IntStream.range(0, node.length)
                .map(axis -> lines.wrapped(axis, node[axis]))
                .toArray();
    }

    /** Across a cut the halo holds it, and across a seam within the piece the other end. */
    private int place(int[] node) {
        return grid.index(IntStream.range(0, node.length)
                .map(axis -> grid.isCut(axis) ? node[axis] : lines.wrapped(axis, node[axis]))
                .toArray());
    }

    private double share(int[] node) {
        return Math.pow(ON_FACE, (double) IntStream.range(0, node.length)
                .filter(axis -> !grid.isPeriodic(axis) && node[axis] % grid.cells(axis) == 0)
                .count());
    }
}
