package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.DenseLu;
import org.lcbc.engine.wall.WallMesh.Patch;
import org.lcbc.engine.wall.WallMesh.Rim;

/**
 * The derivatives of a field along its wall, as weights on the entries of a {@link WallMesh}. They are centred, and beyond an end they read the
 * ghosts of the extrapolation closure. Where the field diffuses, the correction makes its slope out of that end vanish, or cancel that of the
 * next patch. Mixed derivatives come from the nodes alone.
 */
final class SurfaceDifferences {
    private final WallMesh mesh;
    private final Patch patch;
    private final IntPredicate diffuses;
    private final LineRule rule;
    private final int p;

    /** Given the axes along which the field diffuses. */
    SurfaceDifferences(WallMesh mesh, Patch patch, IntPredicate diffuses) {
        this.mesh = mesh;
        this.patch = patch;
        this.diffuses = diffuses;
        rule = patch.problem().model().line();
        p = patch.problem().grid().halo();
    }

    /**
     * From a polynomial of degree 2p - 1 through a held end, which keeps the order. At order 6 it is fitted to two more nodes than it needs,
     * since interpolation lets an inflow and a wave grow. No such fit is stable at order 8.
     */
    private double[] heldGhost(int distance, int cells) {
        int degree = 2 * p - 1;
        int nodes = p < 3 ? degree : Math.min(degree + 2, cells);
        double[][] powers = new double[nodes][degree];
        for (int k = 0; k < nodes; k++) {
            double x = (k + 1.0) / nodes;
            Arrays.setAll(powers[k], n -> Math.pow(x, n + 1));
        }
        UnaryOperator<double[]> fit = DenseLu.leastSquares(powers);
        double[] weights = new double[nodes + 1];
        weights[0] = 1;
        for (int k = 1; k <= nodes; k++) {
            double[] unit = new double[nodes];
            unit[k - 1] = 1;
            double[] coefficients = fit.apply(unit);
            for (int n = 0; n < degree; n++) {
                weights[k] += coefficients[n] * Math.pow(-distance / (double) nodes, n + 1);
            }
            weights[0] -= weights[k];
        }
        return weights;
    }

    /** The derivative by the index that a symbol names, at each of this rank's nodes. */
    SparseRow[] rows(Symbol symbol) {
        Box own = patch.problem().geometry().own(patch.face());
        List<Integer> axes = IntStream.range(0, own.dimension())
                .filter(axis -> symbol.order(axis) > 0)
                .boxed()
                .toList();
        double[] centred = Lagrange.centred(symbol.spaceOrder(), p);
        RowBuilder builder = new RowBuilder(mesh.size());
        SparseRow[] rows = new SparseRow[own.size()];
        Arrays.setAll(rows, i -> {
            if (axes.size() == 1) {
                along(axes.get(0), centred, own.point(i), builder);
            } else {
                fromNodes(patch, own.point(i), axes, 1, builder);
            }
            return builder.take().withoutZeros();
        });
        return rows;
    }

    private void along(int axis, double[] centred, int[] node, Kernel.Entries entries) {
        Grid grid = patch.problem().grid();
        int cells = grid.cells(axis);
        for (int tap = -p; tap <= p; tap++) {
            int i = grid.isPeriodic(axis) ? Math.floorMod(node[axis] + tap, cells) : node[axis] + tap;
            int[] foot = moved(node, axis, Math.max(0, Math.min(cells, i)));
            if (foot[axis] == i) {
                entries.add(mesh.owner(patch.entry(foot)), centred[tap + p]);
            } else {
                Rim rim = new Rim(patch, Face.of(axis, i > 0), foot);
                boolean held = mesh.isHeld(patch, rim.end());
                int distance = Math.abs(i - foot[axis]);
                double[] ghost = held ? heldGhost(distance, cells) : rule.ghost(distance);
                inward(rim, ghost, held ? ghost.length : 2 * p + 1, centred[tap + p], entries);
                if (diffuses.test(axis) && !held) {
                    correction(rim, centred[tap + p] * ghost[2 * p + 1], entries);
                }
            }
        }
    }

    private static int[] moved(int[] node, int axis, int to) {
        int[] other = node.clone();
        other[axis] = to;
        return other;
    }

    private void inward(Rim rim, double[] weights, int nodes, double factor, Kernel.Entries entries) {
        int axis = rim.end().axis();
        for (int k = 0; k < nodes; k++) {
            int[] node = moved(rim.node(), axis, rim.node()[axis] + (rim.end().isHigh() ? -k : k));
            entries.add(mesh.owner(rim.patch().entry(node)), factor * weights[k]);
        }
    }

    /** Two patches take corrections in proportion to the squares of their cells, which change their second derivatives alike. */
    private void correction(Rim rim, double factor, Kernel.Entries entries) {
        Optional<Rim> other = mesh.beyond(rim);
        double own = width(rim);
        double share = factor
                * own
                * own
                / (rule.derivative(1)[2 * p + 1] * (own + other.map(this::width).orElse(0.0)));
        outwardSlope(rim, share, entries);
        other.ifPresent(each -> outwardSlope(each, share, entries));
    }

    private double width(Rim rim) {
        return 1
                / Math.sqrt(mesh.metric(
                        rim.patch(), rim.node(), rim.end().axis(), rim.end().axis()));
    }

    /** The physical one, at right angles to the end and within the face, from the nodes alone. */
    private void outwardSlope(Rim rim, double factor, Kernel.Entries entries) {
        double width = width(rim);
        inward(rim, rule.derivative(1), 2 * p + 1, -factor / width, entries);
        for (int axis = 0; axis < rim.node().length; axis++) {
            if (axis != rim.end().axis() && axis != rim.patch().face().axis()) {
                double skew = mesh.metric(rim.patch(), rim.node(), rim.end().axis(), axis);
                fromNodes(
                        rim.patch(),
                        rim.node(),
                        List.of(axis),
                        (rim.end().isHigh() ? 1 : -1) * factor * skew * width,
                        entries);
            }
        }
    }

    /** One derivative along each of some axes, off centre near an end. */
    private void fromNodes(Patch on, int[] node, List<Integer> axes, double factor, Kernel.Entries entries) {
        if (axes.isEmpty() || factor == 0) {
            entries.add(mesh.owner(on.entry(node)), factor);
            return;
        }
        Grid grid = on.problem().grid();
        int axis = axes.get(0);
        int cells = grid.cells(axis);
        int first = grid.isPeriodic(axis) ? node[axis] - p : Math.max(0, Math.min(node[axis] - p, cells - 2 * p));
        double[] weights = Lagrange.derivatives(Lagrange.nodes(first - node[axis], 1, 2 * p + 1), 0)[1];
        for (int k = 0; k < weights.length; k++) {
            int i = grid.isPeriodic(axis) ? Math.floorMod(first + k, cells) : first + k;
            fromNodes(on, moved(node, axis, i), axes.subList(1, axes.size()), factor * weights[k], entries);
        }
    }
}
