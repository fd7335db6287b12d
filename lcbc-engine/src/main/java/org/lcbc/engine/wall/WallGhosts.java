package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;

/**
 * Sets the Dirichlet nodes and the ghosts behind the linear walls and all corners, by the stencils (53), (61) and (69) of the paper, or by its
 * direct approach of section 4.1.1. No ghost depends on another. The data's part of each value is found once per
 * component of the data.
 */
public final class WallGhosts implements FaceTreatment {
    /** Receives one value's dependence on nodes and on data. */
    public interface Visitor {
        /** The value at a place in the grid's array is the weighted sum of other places and of table entries. */
        void accept(int index, int[] nodes, double[] nodeWeights, int[] entries, double[] entryWeights);
    }

    private final Grid grid;
    private final int offset;
    private final Workers workers;
    private final Ranks ranks;
    private final BoundaryData data;
    private final boolean direct;

    /** Whether the nodes of a wall depend on the unknowns, and what brings those in from beyond a seam or a cut. */
    private final boolean stiff;

    private final List<FaceTreatment> seams;

    private final List<RegionStencils> regions = new ArrayList<>();
    private final int dirichletRegions;

    /** {@code [component][region]}: the values that its table gives; empty if they are all zero. Made on first use. */
    private final double[][][] responses;

    private final double[][] fromData;
    private final double[] table;

    /** The data of one moment: the coefficient of each component, and the table of the remainder, which is empty if there is none. */
    private record Data(double[] coefficients, double[] remainder) {}

    private Data current = new Data(new double[0], new double[0]);

    /** Where the closures made each of their decisions. */
    private final Map<Decision, Set<String>> places = new LinkedHashMap<>();

    /** Prepares the stencils of a part whose grid array starts at an offset. Where the faces that meet are {@code split}, each keeps to its own data. */
    public WallGhosts(
            MappedProblem problem,
            int offset,
            BoundaryData data,
            Closures closures,
            Predicate<List<Face>> split,
            Journal journal) {
        grid = problem.grid();
        this.offset = offset;
        workers = problem.geometry().workers();
        ranks = problem.geometry().partition();
        this.data = data;
        direct = closures.isDirect();
        stiff = problem.linearWalls().values().stream().anyMatch(LinearWall::isStiff);
        seams = stiff ? Halo.seams(problem, offset, false) : List.of();
        for (Region region : Region.all(problem, 1).stream()
                .sorted(Comparator.comparingInt(each -> each.faces().size()))
                .toList()) {
            if (region.walls().stream().anyMatch(LinearWall::isDirichlet)) {
                regions.add(problem.memo()
                        .get(
                                () -> WallNodes.of(problem, region, data.sites()),
                                "nodes",
                                problem.part().number(),
                                region.shape()));
            }
        }
        dirichletRegions = regions.size();
        for (Region whole : Region.all(problem, grid.halo())) {
            List<Region> parts = new ArrayList<>(List.of(whole));
            if (whole.faces().size() > 1
                    && (closures.leavesFaceGhosts() || whole.oneSided() || split.test(whole.faces()))) {
                parts.set(0, whole.core(problem));
                whole.walls().forEach(wall -> parts.add(whole.offCentre(wall, grid.halo())));
            }
            parts.removeIf(part -> part.targets().isEmpty() || (part.faces().size() == 1 && !part.isLinear()));
            for (Region region : parts) {
                RegionStencils stencils = problem.memo()
                        .get(
                                journal,
                                remarks -> {
                                    Footprint footprint = new Footprint(region, grid.halo());
                                    return new RegionStencils(
                                            region,
                                            footprint,
                                            closures.stencils(problem, region, footprint, remarks),
                                            grid,
                                            data.sites());
                                },
                                "stencils",
                                problem.part().number(),
                                closures.variant,
                                region.shape());
                regions.add(stencils);
                stencils.decisions.forEach(decision -> places.computeIfAbsent(decision, key -> new LinkedHashSet<>())
                        .add("the " + Places.name(region.faces(), grid.dimension()) + Places.ofBlock(problem)));
            }
        }
        responses = new double[data.components().size()][0][];

        fromData = regions.stream()
                .map(stencils -> new double[data.isZero() ? 0 : stencils.size()])
                .toArray(double[][]::new);
        table = new double[data.hasRemainder() ? data.sites().size() : 0];
    }

    /** The closures' own decisions, each with its places. */
    public Map<Decision, Set<String>> decisions() {
        return places;
    }

    /** Whether the nodes of a wall depend on other nodes. */
    public boolean isStiff() {
        return stiff;
    }

    /** Also evaluates the data for {@link #setGhosts}, which follows with the same moment. */
    @Override
    public void setNodes(double[] u, Moment moment) {
        current = evaluate(moment, table);
        seams.forEach(seam -> seam.exchange(u));
        fill(u, 0, dirichletRegions);
    }

    private Data evaluate(Moment moment, double[] remainder) {
        double[] coefficients = new double[responses.length];
        for (int c = 0; c < coefficients.length; c++) {
            coefficients[c] = data.components().get(c).coefficient(moment);
            if (coefficients[c] != 0 && responses[c].length == 0) {
                responses[c] = respond(data.table(data.components().get(c)));
            }
        }
        if (!data.hasRemainder() || moment.terms() == 0) {
            return new Data(coefficients, new double[0]);
        }
        data.remainder(moment, remainder);
        regions.forEach(RegionStencils::bindData);
        return new Data(coefficients, remainder);
    }

    /** Each filling that waits holds its own table, which must be small beside the grid. */
    @Override
    public boolean canSweep() {
        return !direct && !stiff && table.length <= grid.size() / 16;
    }

    @Override
    public Sweeps sweeps(double[] u, Moment moment) {
        Data taken = evaluate(moment, new double[table.length]);
        return new Sweeps(
                sweep(u, taken, 0, dirichletRegions),
                List.of(),
                sweep(u, taken, dirichletRegions, regions.size()),
                List.of());
    }

    private List<GridSweep> sweep(double[] u, Data taken, int first, int end) {
        int reach = regions.subList(first, end).stream()
                .mapToInt(RegionStencils::reach)
                .max()
                .orElse(0);
        return List.of(new GridSweep(u, List.of(u), reach, (from, to) -> {
            for (int r = first; r < end; r++) {
                share(
                        u,
                        taken,
                        r,
                        regions.get(r).firstAnchorFrom(from),
                        regions.get(r).firstAnchorFrom(to));
            }
        }));
    }

    @Override
    public void setGhosts(double[] u, Moment moment) {
        if (direct) {
            double[] whole = data.table(moment);
            regions.subList(dirichletRegions, regions.size()).forEach(stencils -> stencils.solve(u, offset, whole));
        } else {
            fill(u, dirichletRegions, regions.size());
        }
    }

    /** The same stencils with a table of the caller's in place of the data, whatever the moment. */
    public FaceTreatment withTable(double[] given) {
        return new FaceTreatment() {
            @Override
            public void setNodes(double[] u, Moment unused) {
                seams.forEach(seam -> seam.exchange(u));
                regions.subList(0, dirichletRegions).forEach(stencils -> fill(stencils, u, given));
            }

            @Override
            public void setGhosts(double[] u, Moment unused) {
                regions.subList(dirichletRegions, regions.size()).forEach(stencils -> fill(stencils, u, given));
            }
        };
    }

    private void fill(RegionStencils stencils, double[] u, double[] given) {
        double[] values = new double[stencils.size()];
        addData(stencils, given, values);
        stencils.fill(u, offset, values, 0, stencils.anchors.length);
    }

    private void fill(double[] u, int first, int end) {
        for (int r = first; r < end; r++) {
            share(u, current, r, 0, regions.get(r).anchors.length);
        }
    }

    private void share(double[] u, Data taken, int r, int first, int end) {
        RegionStencils stencils = regions.get(r);
        long cost = stencils.cost() + (taken.remainder.length == 0 ? 0 : 200L * stencils.targets.length);
        if (first < end) {
            workers.forEach(end - first, cost, (worker, from, to) -> fill(u, taken, r, first + from, first + to));
        }
    }

    /** Sets the values of some anchors of a region. */
    private void fill(double[] u, Data taken, int r, int from, int to) {
        RegionStencils stencils = regions.get(r);
        double[] values = fromData[r];
        boolean any = taken.remainder.length > 0;
        for (int c = 0; c < responses.length; c++) {
            any |= taken.coefficients[c] != 0 && responses[c][r].length > 0;
        }
        for (int start = 0; any && start < values.length; start += stencils.anchors.length) {
            Arrays.fill(values, start + from, start + to, 0);
            for (int c = 0; c < responses.length; c++) {
                double coefficient = taken.coefficients[c];
                if (coefficient != 0 && responses[c][r].length > 0) {
                    double[] response = responses[c][r];
                    for (int i = start + from; i < start + to; i++) {
                        values[i] += coefficient * response[i];
                    }
                }
            }
        }
        if (taken.remainder.length > 0) {
            stencils.addData(taken.remainder, values, from, to);
        }
        stencils.fill(u, offset, any ? values : null, from, to);
    }

    private double[][] respond(double[] values) {
        double[][] response = new double[regions.size()][0];
        Set<Face> touched = new HashSet<>();
        for (Face face : Face.all(grid.dimension())) {
            int end = data.sites().start(face, grid.halo() + 1);
            if (Arrays.stream(values, data.sites().start(face, 0), end).anyMatch(value -> value != 0)) {
                touched.add(face);
            }
        }
        for (int r = 0; r < response.length; r++) {
            if (regions.get(r).region.faces().stream().anyMatch(touched::contains)) {
                double[] part = new double[regions.get(r).size()];
                addData(regions.get(r), values, part);
                response[r] = Arrays.stream(part).anyMatch(value -> value != 0) ? part : response[r];
            }
        }
        return response;
    }

    private void addData(RegionStencils stencils, double[] values, double[] sum) {
        stencils.bindData();
        workers.forEach(
                stencils.anchors.length,
                200L * stencils.targets.length,
                (worker, from, to) -> stencils.addData(values, sum, from, to));
    }

    /** Whether, without data, every ghost is plus or minus one node, as in theorems 3 and 4 of the paper. */
    public boolean isReflection() {
        return !ranks.any(!regions.stream().allMatch(RegionStencils::isReflection));
    }

    /** Visits every Dirichlet node and then every ghost, except the periodic copies; without data if so asked. */
    public void visit(boolean withData, Visitor visitor) {
        for (RegionStencils stencils : regions) {
            if (withData) {
                stencils.bindData();
            }
            for (int a = 0; a < stencils.anchors.length; a++) {
                for (int t = 0; t < stencils.targets.length; t++) {
                    IntStream entries = IntStream.empty();
                    DoubleStream weights = DoubleStream.empty();
                    for (int wall = 0;
                            withData && wall < stencils.region.faces().size();
                            wall++) {
                        SparseRow row = stencils.dataRow(wall, a, t);
                        entries = IntStream.concat(entries, shifted(row, stencils.base(wall, a)));
                        weights = DoubleStream.concat(weights, Arrays.stream(row.weights()));
                    }
                    SparseRow row = stencils.nodeRow(a, t);
                    visitor.accept(
                            stencils.anchors[a] + stencils.targets[t],
                            shifted(row, stencils.anchors[a]).toArray(),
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
