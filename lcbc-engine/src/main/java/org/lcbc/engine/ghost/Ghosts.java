package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Warnings;

/**
 * Sets everything in a grid array that is not an unknown: the Dirichlet nodes, then the periodic copies, then the
 * ghosts. No ghost depends on another. The data's part of each value is found once per component of the data.
 */
public final class Ghosts {
    /** Receives one value's dependence on nodes and on data. */
    public interface Visitor {
        /** The value at a place in the grid's array is the weighted sum of other places and of table entries. */
        void accept(int index, int[] nodes, double[] nodeWeights, int[] entries, double[] entryWeights);
    }

    private final Grid grid;
    private final Workers workers;
    private final BoundaryData data;
    private final boolean direct;
    private final List<StencilRun> runs = new ArrayList<>();
    private final int dirichletRuns;

    /** {@code [component][run]}: the values that its table gives; empty if they are all zero. Made on first use. */
    private final double[][][] responses;

    private final double[][] fromData;
    private final double[] coefficients;
    private final double[] table;

    /** Prepares the stencils. Where all faces of a {@code broken} set meet, each face keeps to its own data. */
    public Ghosts(
            MappedProblem problem, BoundaryData data, Closures closures, Set<List<Face>> broken, Warnings warnings) {
        grid = problem.grid();
        workers = problem.geometry().workers();
        this.data = data;
        direct = closures.isDirect();
        for (Region region : Region.all(problem, 1)) {
            if (region.walls().stream().anyMatch(Wall::isDirichlet)) {
                runs.add(StencilRun.dirichlet(region, grid, data.sites()));
            }
        }
        dirichletRuns = runs.size();
        for (Region whole : Region.all(problem, grid.halo())) {
            List<Region> parts = new ArrayList<>(List.of(whole));
            if (whole.walls().size() > 1
                    && (closures.leavesFaceGhosts() || broken.stream().anyMatch(whole.faces()::containsAll))) {
                parts.set(0, whole.behind(2));
                whole.walls().forEach(wall -> parts.add(whole.offCentre(wall, grid.halo())));
            }
            for (Region region : parts) {
                Footprint footprint = new Footprint(region, grid.halo());
                runs.add(new StencilRun(
                        region,
                        footprint,
                        closures.stencils(problem, region, footprint, warnings),
                        grid,
                        data.sites()));
            }
        }
        coefficients = new double[data.components().size()];
        responses = new double[coefficients.length][0][];

        fromData = runs.stream()
                .map(run -> new double[data.isZero() ? 0 : run.size()])
                .toArray(double[][]::new);
        table = new double[data.hasRemainder() ? data.sites().size() : 0];
    }

    public void fill(double[] u, Moment moment) {
        for (int c = 0; c < coefficients.length; c++) {
            coefficients[c] = data.components().get(c).coefficient(moment);
            if (coefficients[c] != 0 && responses[c].length == 0) {
                responses[c] = respond(data.components().get(c).table());
            }
        }
        boolean remainder = data.hasRemainder() && moment.terms() > 0;
        if (remainder) {
            data.remainder(moment, table);
        }
        double[] whole = direct ? data.table(moment) : table;
        for (int r = 0; r < runs.size(); r++) {
            if (r == dirichletRuns) {
                wrap(u);
            }
            StencilRun run = runs.get(r);
            if (direct && r >= dirichletRuns) {
                run.solve(u, whole);
            } else {
                double[] values = gather(r, remainder) ? fromData[r] : null;
                workers.forEach(run.anchors.length, run.cost(), (worker, from, to) -> run.fill(u, values, from, to));
            }
        }
        wrap(u);
    }

    /** Sums the data's part of a run's values, and returns whether there is any. */
    private boolean gather(int r, boolean remainder) {
        boolean any = false;
        for (int c = 0; c < coefficients.length; c++) {
            if (coefficients[c] != 0 && responses[c][r].length > 0) {
                if (!any) {
                    Arrays.fill(fromData[r], 0);
                    any = true;
                }
                BoundaryData.addMultiple(fromData[r], coefficients[c], responses[c][r]);
            }
        }
        if (remainder) {
            if (!any) {
                Arrays.fill(fromData[r], 0);
            }
            addData(runs.get(r), table, fromData[r]);
        }
        return any || remainder;
    }

    private double[][] respond(double[] values) {
        double[][] response = new double[runs.size()][0];
        Set<Face> touched = new HashSet<>();
        for (Face face : Face.all(grid.dimension())) {
            int end = data.sites().start(face, grid.halo() + 1);
            if (Arrays.stream(values, data.sites().start(face, 0), end).anyMatch(value -> value != 0)) {
                touched.add(face);
            }
        }
        for (int r = 0; r < response.length; r++) {
            if (runs.get(r).region.faces().stream().anyMatch(touched::contains)) {
                double[] part = new double[runs.get(r).size()];
                addData(runs.get(r), values, part);
                response[r] = Arrays.stream(part).anyMatch(value -> value != 0) ? part : response[r];
            }
        }
        return response;
    }

    private void addData(StencilRun run, double[] values, double[] sum) {
        run.bindData();
        workers.forEach(
                run.anchors.length,
                200L * run.targets.length,
                (worker, from, to) -> run.addData(values, sum, from, to));
    }

    /** Copies, along each periodic axis, the nodes 0..p to N..N+p and the nodes N-p..N-1 to -p..-1. */
    private void wrap(double[] u) {
        for (int axis = 0; axis < grid.dimension(); axis++) {
            if (grid.isPeriodic(axis)) {
                int halo = grid.halo() * grid.stride(axis);
                int period = grid.cells(axis) * grid.stride(axis);
                for (int start = 0; start < u.length; start += grid.stride(axis + 1)) {
                    System.arraycopy(u, start + period, u, start, halo);
                    System.arraycopy(u, start + halo, u, start + halo + period, halo + grid.stride(axis));
                }
            }
        }
    }

    /** Whether, without data, every ghost is plus or minus one node, as on a Cartesian grid with the Laplacian. */
    public boolean isReflection() {
        return runs.stream().allMatch(StencilRun::isReflection);
    }

    /** Visits every Dirichlet node and then every ghost, except the periodic copies; without data if so asked. */
    public void visit(boolean withData, Visitor visitor) {
        for (StencilRun run : runs) {
            if (withData) {
                run.bindData();
            }
            for (int a = 0; a < run.anchors.length; a++) {
                for (int t = 0; t < run.targets.length; t++) {
                    IntStream entries = IntStream.empty();
                    DoubleStream weights = DoubleStream.empty();
                    for (int wall = 0; withData && wall < run.region.walls().size(); wall++) {
                        SparseRow row = run.dataRow(wall, a, t);
                        entries = IntStream.concat(entries, shifted(row, run.base(wall, a)));
                        weights = DoubleStream.concat(weights, Arrays.stream(row.weights()));
                    }
                    SparseRow row = run.nodeRow(a, t);
                    visitor.accept(
                            run.anchors[a] + run.targets[t],
                            shifted(row, run.anchors[a]).toArray(),
                            row.weights(),
                            entries.toArray(),
                            weights.toArray());
                }
            }
        }
    }

    private static IntStream shifted(SparseRow row, int base) {
        return Arrays.stream(row.columns()).map(offset -> base + offset);
    }
}
