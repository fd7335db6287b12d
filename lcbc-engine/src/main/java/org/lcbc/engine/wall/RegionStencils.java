package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.Grid;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.discrete.Box;

/** The stencils of this rank's part of one region, bound to places in the grid's array and in the table of data. */
final class RegionStencils {

    final Region region;
    private final Footprint footprint;
    private final Sites sites;
    private final int anchorsInSlab;
    private final int reach;
    private final Grid grid;
    private final GhostStencil[] stencils;
    final int[] anchors;
    final int[] targets;
    final List<Decision> decisions;

    /** {@code [anchor][target]}, with offsets for columns. One anchor may stand for all. */
    private final SparseRow[][] nodes;

    /** The same for each wall's data, and {@code [wall][anchor]} the bases in the table. Made on first use. */
    private SparseRow[][][] data = {};

    private int[][] bases = {};

    RegionStencils(Region whole, Footprint footprint, Stencils found, Grid grid, Sites sites) {
        region = whole.within(Box.nodes(grid));
        this.footprint = footprint;
        stencils = found.own();
        this.grid = grid;
        this.sites = sites;
        decisions = found.decisions();
        Box box = region.anchors();
        anchors = new int[box.size()];
        for (int row = 0, a = 0; a < anchors.length; row++) {
            for (int i = box.rowStart(row, grid), end = i + box.length(0); i < end; i++) {
                anchors[a++] = i;
            }
        }
        targets =
                region.targets().stream().mapToInt(t -> region.offset(t, grid)).toArray();
        anchorsInSlab = anchors.length / Math.max(1, box.length(box.dimension() - 1));
        reach = findReach();
        nodes = bind(GhostStencil::nodes, column -> region.offset(footprint.nodes.point(column), grid));
    }

    private SparseRow[][] bind(Function<GhostStencil, List<SparseRow>> rows, IntUnaryOperator offset) {
        IdentityHashMap<int[], int[]> offsets = new IdentityHashMap<>();
        IdentityHashMap<GhostStencil, SparseRow[]> bound = new IdentityHashMap<>();
        SparseRow[][] result = new SparseRow[stencils.length][];
        Arrays.setAll(
                result,
                a -> bound.computeIfAbsent(
                        stencils[a],
                        stencil -> rows.apply(stencil).stream()
                                .map(row -> new SparseRow(
                                        offsets.computeIfAbsent(
                                                row.columns(),
                                                columns -> Arrays.stream(columns)
                                                        .map(offset)
                                                        .toArray()),
                                        row.weights()))
                                .toArray(SparseRow[]::new)));
        return bound.size() == 1 ? new SparseRow[][] {result[0]} : result;
    }

    /** The number of values set. They are numbered by target and then by anchor. */
    int size() {
        return anchors.length * targets.length;
    }

    /** The number of the first anchor that is in a slab or a later one. */
    int firstAnchorFrom(int slab) {
        Box box = region.anchors();
        int last = box.dimension() - 1;
        return Math.max(0, Math.min(box.length(last), slab - box.low(last))) * anchorsInSlab;
    }

    /** How many slabs away from its anchor a stencil may read. Those at the ends of the last axis do not count. */
    int reach() {
        return reach;
    }

    private int findReach() {
        int last = grid.dimension() - 1;
        if (anchors.length == 0 || region.anchors().length(last) <= 1) {
            return 0;
        }
        return stencils.length > 1
                ? grid.halo()
                : stencils[0].nodes().stream()
                        .flatMapToInt(row -> Arrays.stream(row.columns()))
                        .map(column -> Math.abs(footprint.nodes.point(column)[last]))
                        .max()
                        .orElse(0);
    }

    /** About how many flops one anchor takes. */
    long cost() {
        return anchors.length == 0 ? 0 : targets.length * (40 + 10L * nodes[0][0].columns().length);
    }

    boolean isReflection() {
        if (anchors.length == 0) {
            return true;
        }
        for (SparseRow[] rows : nodes) {
            for (SparseRow row : rows) {
                // Rounding leaves a little weight on other nodes, and the nodes of a Dirichlet wall hold zero.
                double total = 0;
                double largest = 0;
                for (int k = 0; k < row.columns().length; k++) {
                    if (!isOnDirichletWall(anchors[0] + row.columns()[k])) {
                        total += Math.abs(row.weights()[k]);
                        largest = Math.max(largest, Math.abs(row.weights()[k]));
                    }
                }
                if (total - largest > GhostStencil.ROUNDING
                        || Math.abs(largest - Math.rint(largest)) > GhostStencil.ROUNDING
                        || largest > 1.5) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isOnDirichletWall(int index) {
        return region.walls().stream()
                .anyMatch(wall -> wall.isDirichlet()
                        && grid.node(index, wall.face().axis())
                                == grid.node(anchors[0], wall.face().axis()));
    }

    SparseRow nodeRow(int anchor, int target) {
        return nodes[nodes.length == 1 ? 0 : anchor][target];
    }

    /** Sets the values of some anchors in a grid array that starts at an offset: the nodes' part, plus the data's part unless that is null. */
    void fill(double[] u, int offset, double @Nullable [] fromData, int from, int to) {
        if (nodes.length > 1) {
            for (int a = from; a < to; a++) {
                int at = offset + anchors[a];
                for (int t = 0; t < targets.length; t++) {
                    u[at + targets[t]] =
                            nodes[a][t].dot(u, at) + (fromData == null ? 0 : fromData[t * anchors.length + a]);
                }
            }
            return;
        }
        // Short stretches keep the lines across a wall in cache from one target to the next.
        for (int start = from; start < to; start += 64) {
            for (int t = 0; t < targets.length; t++) {
                fillAlike(u, offset, fromData, t, start, Math.min(to, start + 64));
            }
        }
    }

    private void fillAlike(double[] u, int offset, double @Nullable [] fromData, int t, int from, int to) {
        SparseRow row = nodes[0][t];
        int target = offset + targets[t];
        int base = t * anchors.length;
        if (row.columns().length == 1) {
            int mirror = offset + row.columns()[0];
            double weight = row.weights()[0];
            for (int a = from; a < to; a++) {
                u[anchors[a] + target] = weight * u[anchors[a] + mirror] + (fromData == null ? 0 : fromData[base + a]);
            }
        } else {
            for (int a = from; a < to; a++) {
                u[anchors[a] + target] = row.dot(u, offset + anchors[a]) + (fromData == null ? 0 : fromData[base + a]);
            }
        }
    }

    synchronized void bindData() {
        if (data.length == 0) {
            data = new SparseRow[region.faces().size()][][];
            bases = new int[data.length][anchors.length];
            for (int w = 0; w < data.length; w++) {
                int wall = w;
                data[w] = bind(stencil -> stencil.data().get(wall), column -> footprint.offset(wall, column, sites));
                Arrays.setAll(
                        bases[w], a -> footprint.base(wall, region.anchors().point(a), sites));
            }
        }
    }

    /** Adds the data's part of the values of some anchors. {@link #bindData} must have been called. */
    void addData(double[] table, double[] fromData, int from, int to) {
        for (int wall = 0; wall < data.length; wall++) {
            for (int a = from; a < to; a++) {
                for (int t = 0; t < targets.length; t++) {
                    fromData[t * anchors.length + a] += dataRow(wall, a, t).dot(table, bases[wall][a]);
                }
            }
        }
    }

    SparseRow dataRow(int wall, int anchor, int target) {
        return data[wall][data[wall].length == 1 ? 0 : anchor][target];
    }

    int base(int wall, int anchor) {
        return bases[wall][anchor];
    }

    /** The direct approach: forms and solves the local system of every anchor. */
    void solve(double[] u, int offset, double[] table) {
        bindData();
        double[] values = new double[targets.length];
        for (int a = 0; a < anchors.length; a++) {
            GhostRule rule = Objects.requireNonNull(stencils[stencils.length == 1 ? 0 : a].rule());
            double[] inputs = new double[rule.nodes().size() + rule.data().size()];
            int k = 0;
            for (int[] node : rule.nodes()) {
                int site = GhostStencil.ownSite(region, footprint, node);
                inputs[k++] = site < 0
                        ? u[offset + anchors[a] + region.offset(node, grid)]
                        : table[bases[0][a] + footprint.offset(0, site, sites)];
            }
            for (Datum datum : rule.data()) {
                int wall = footprint.wallOf(datum);
                double[] weights = footprint.toSites(datum);
                for (int column = 0; column < weights.length; column++) {
                    if (weights[column] != 0) {
                        inputs[k] += weights[column] * table[bases[wall][a] + footprint.offset(wall, column, sites)];
                    }
                }
                k++;
            }
            rule.solve(inputs, values);
            for (int t = 0; t < targets.length; t++) {
                u[offset + anchors[a] + targets[t]] = values[t];
            }
        }
    }
}
