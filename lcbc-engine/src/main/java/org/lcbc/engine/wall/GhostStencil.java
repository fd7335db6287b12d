package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.engine.mapped.LinearWall;

/**
 * The weights of one patch, equations (56) and (63) of the paper, in the numbering of a {@link Footprint}. Patches with the same local system share one.
 *
 * @param nodes one row per target
 * @param data one row per wall and target
 * @param decision what the closure did in place of its usual method
 * @param rule the local system itself, which is kept only for the direct approach
 */
record GhostStencil(
        List<SparseRow> nodes,
        List<List<SparseRow>> data,
        @Nullable GhostRule rule,
        Optional<Decision> decision) {
    /** Relative to the largest weight of its kind, a smaller one is rounding noise. */
    private static final double NOISE = 2e-14;

    /** What rounding leaves in the weights of a reflection at order 8 in 3D is below this. */
    static final double ROUNDING = 1e-6;

    /** On a {@code symmetric} patch, a face whose weights are a reflection but for rounding reads one node in place of hundreds. */
    static GhostStencil of(
            GhostRule rule,
            boolean symmetric,
            Optional<Decision> decision,
            Region region,
            Footprint footprint,
            boolean keepRule,
            Map<BitSet, int[]> pool) {
        List<int[]> read = rule.nodes();
        int[] nodeColumns = read.stream().mapToInt(footprint.nodes::number).toArray();
        int[] walls = rule.data().stream().mapToInt(footprint::wallOf).toArray();
        int[] dataColumns = rule.data().stream().mapToInt(footprint::column).toArray();
        List<SparseRow> nodes = new ArrayList<>();
        List<List<SparseRow>> data = new ArrayList<>();
        region.faces().forEach(face -> data.add(new ArrayList<>()));
        for (int target = 0; target < region.targets().size(); target++) {
            double[] weights = rule.weights(target);
            double[][] onSites = new double[data.size()][footprint.columns(0)];
            for (int k = 0; k < walls.length; k++) {
                onSites[walls[k]][dataColumns[k]] += weights[read.size() + k];
            }
            Arrays.setAll(onSites, wall -> footprint.toSites(wall, onSites[wall]));
            double[] onNodes = new double[footprint.nodes.size()];
            double largest = 0;
            for (int k = 0; k < nodeColumns.length; k++) {
                int site = ownSite(region, footprint, read.get(k));
                (site < 0 ? onNodes : onSites[0])[site < 0 ? nodeColumns[k] : site] += weights[k];
                largest = Math.max(largest, Math.abs(weights[k]));
            }
            if (symmetric
                    && Arrays.stream(onNodes).allMatch(weight -> Math.abs(weight - Math.rint(weight)) < ROUNDING)) {
                Arrays.setAll(onNodes, k -> Math.rint(onNodes[k]));
            }
            nodes.add(SparseRow.of(onNodes, NOISE * largest, pool));
            for (int wall = 0; wall < onSites.length; wall++) {
                data.get(wall).add(SparseRow.of(onSites[wall], 0, pool));
            }
        }
        return new GhostStencil(nodes, data, keepRule ? rule : null, decision);
    }

    /**
     * The site that stands for a node on the Dirichlet wall of a face patch, or -1. A face reads its own data there,
     * because the node at a corner may hold a compromise between two faces.
     */
    static int ownSite(Region region, Footprint footprint, int[] node) {
        if (region.faces().size() > 1) {
            return -1;
        }
        LinearWall wall = region.walls().get(0);
        if (!wall.isDirichlet() || wall.isStiff() || node[wall.face().axis()] != 0) {
            return -1;
        }
        int site = 0;
        for (int axis = node.length - 1; axis >= 0; axis--) {
            if (axis != wall.face().axis()) {
                site = site * footprint.nodes.length(axis) + node[axis] - footprint.nodes.low(axis);
            }
        }
        return site;
    }
}
