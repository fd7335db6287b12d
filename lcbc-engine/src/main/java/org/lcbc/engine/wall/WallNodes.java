package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;

/**
 * The stencils of the nodes that walls prescribe. Each wall has one row, its condition (1 + b_n) u + b . grad u = g in index units:
 *
 * <pre>u_0 = (g - b_n (d_1 u_1 + ... + d_2p u_2p) - the terms along the wall) / (1 + b_n + b_n d_0)</pre>
 *
 * where d is the one-sided slope on the nodes 0..2p of the grid line. The inward coefficient b_n runs from 0 on a Dirichlet wall
 * to -1 on a Neumann wall, and d_0 is below -1, so the row holds for every Biot number. The terms along the wall are extrapolated from the unknowns, so that no
 * node waits for its neighbour. A node on several walls has the mean of their rows, of the true Dirichlet walls if there are any.
 */
final class WallNodes {
    /** Beside the coefficient 1 of u, a smaller one is rounding. */
    private static final double NOISE = 1e-17;

    private final Region region;
    private final Footprint footprint;
    private final Grid grid;
    private final Box unknowns;
    private final Map<BitSet, int[]> pool = new HashMap<>();

    private WallNodes(MappedProblem problem, Region region) {
        this.region = region;
        grid = problem.grid();
        unknowns = problem.unknowns();
        footprint = new Footprint(region, grid.halo(), 2 * grid.halo() + 1);
    }

    /** Those of a region read the nodes of the regions with fewer walls. */
    static RegionStencils of(MappedProblem problem, Region whole, Sites sites) {
        Grid grid = problem.grid();
        Region region = whole.aimedAt(List.of(new int[grid.dimension()]));
        WallNodes nodes = new WallNodes(problem, region);
        boolean stiff = region.walls().stream().noneMatch(wall -> wall.isDirichlet() && !wall.isStiff());
        List<LinearWall> walls = region.walls().stream()
                .filter(wall -> wall.isDirichlet() && wall.isStiff() == stiff)
                .toList();
        Box own = region.anchors().intersection(Box.nodes(grid));
        Box anchors = stiff ? own : Box.cube(grid.dimension(), 0, 0);
        List<double[][]> slopes = walls.stream()
                .map(wall -> anchors.size() == 0
                        ? new double[0][]
                        : problem.geometry()
                                .sampler(wall.slopes())
                                .values(Lattice.of(problem.geometry().partition(), anchors), 0))
                .toList();
        GhostStencil[] stencils = new GhostStencil[anchors.size()];
        Arrays.setAll(stencils, a -> nodes.stencil(walls, anchors.point(a), slopes, a));
        return new RegionStencils(region, nodes.footprint, new Stencils(stencils, List.of()), grid, sites);
    }

    private GhostStencil stencil(List<LinearWall> walls, int[] anchor, List<double[][]> slopes, int number) {
        double[] onNodes = new double[footprint.nodes.size()];
        List<List<SparseRow>> data = new ArrayList<>();
        for (Face face : region.faces()) {
            int w = walls.stream().map(LinearWall::face).toList().indexOf(face);
            double share = w < 0 ? 0 : 1.0 / walls.size();
            if (w >= 0 && walls.get(w).isStiff()) {
                share = addRow(face.axis(), anchor, axis -> slopes.get(w)[axis][number], share, onNodes);
            }
            double[] onSites = new double[footprint.columns(0)];
            BoundaryData.addMultiple(
                    onSites, share, footprint.toSites(new Datum(face.axis(), 0, new int[anchor.length])));
            data.add(List.of(SparseRow.of(onSites, 0, pool)));
        }
        return new GhostStencil(List.of(SparseRow.of(onNodes, NOISE, pool)), data, null, Optional.empty());
    }

    /** Adds a share of one wall's row to the weights of the nodes, and returns the weight of its datum. */
    private double addRow(int across, int[] anchor, IntToDoubleFunction slopes, double share, double[] onNodes) {
        IntToDoubleFunction inward = axis -> region.signs().get(axis) * slopes.applyAsDouble(axis);
        int depth = Math.min(2 * grid.halo(), grid.cells(across) - 1);
        double[] slope = Lagrange.derivatives(Lagrange.nodes(0, 1, depth + 1), 0)[1];
        double weight = share / (1 + inward.applyAsDouble(across) * (1 + slope[0]));
        int[] node = new int[anchor.length];
        for (node[across] = 1; node[across] <= depth; node[across]++) {
            onNodes[footprint.nodes.number(node)] -= weight * inward.applyAsDouble(across) * slope[node[across]];
        }
        for (int axis = 0; axis < anchor.length; axis++) {
            if (axis != across && Math.abs(inward.applyAsDouble(axis)) > NOISE) {
                addSlopeAlong(axis, anchor, -weight * inward.applyAsDouble(axis), onNodes);
            }
        }
        return weight;
    }

    /** Adds a multiple of the derivative along an axis at an anchor, from the nearest unknowns. */
    private void addSlopeAlong(int along, int[] anchor, double factor, double[] onNodes) {
        int p = grid.halo();
        Box box = Box.cube(anchor.length, 0, 0);
        double[][] lines = new double[anchor.length][];
        for (int axis = 0; axis < anchor.length; axis++) {
            int sign = region.signs().get(axis);
            int low = sign > 0 ? unknowns.low(axis) - anchor[axis] : anchor[axis] - unknowns.high(axis);
            int count = Math.min(unknowns.length(axis), low > 0 ? 2 * p : axis == along ? 2 * p + 1 : 1);
            int first = grid.isPeriodic(axis)
                    ? -(count / 2)
                    : Math.max(low, Math.min(-(count / 2), low + unknowns.length(axis) - count));
            box = box.with(axis, first, first + count - 1);
            lines[axis] = count == 1
                    ? new double[] {axis == along ? 0 : 1}
                    : Lagrange.derivatives(Lagrange.nodes(first, 1, count), 0)[axis == along ? 1 : 0];
        }
        for (int[] node : box.points()) {
            double weight = factor;
            for (int axis = 0; axis < node.length; axis++) {
                weight *= lines[axis][node[axis] - box.low(axis)];
            }
            onNodes[footprint.nodes.number(node)] += weight;
        }
    }
}
