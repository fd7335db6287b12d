package org.lcbc.engine.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.data.DerivedField;
import org.lcbc.engine.grid.CutValues;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.grid.Probe;
import org.lcbc.engine.grid.StoredError;
import org.lcbc.engine.grid.StoredState;
import org.lcbc.engine.grid.StoredWalls;
import org.lcbc.engine.grid.WallValues;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Side;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.wall.WallMesh;

/**
 * The solution at one time.
 *
 * @param arrays for each unknown on each block, laid out by the grid, ghosts included, and then the variables that it stores
 * @param number that of the part that the accessors speak of
 * @param steps how many the integrator has taken; 0 if that is not known
 * @param velocities the arrays of a wave's u_t, made on first use; empty if they cannot be had
 * @param overRun present at the end of a run
 */
public record Frame(
        Simulation simulation,
        double time,
        List<double[]> arrays,
        int number,
        long steps,
        Supplier<List<double[]>> velocities,
        Optional<RunFigures> overRun) {
    private static final long MOST_GATHERED = 50_000_000;

    /** The largest error inside, within p nodes of one wall, and within p nodes of two or more. */
    public record Errors(double interior, double faces, double corners) {
        public Errors union(Errors other) {
            return new Errors(
                    Math.max(interior, other.interior), Math.max(faces, other.faces), Math.max(corners, other.corners));
        }

        public double max() {
            return Math.max(interior, Math.max(faces, corners));
        }
    }

    Frame after(long taken, Optional<RunFigures> figures) {
        return new Frame(simulation, time, arrays, number, taken, velocities, figures);
    }

    /** With the state's velocity, if there is one. */
    Frame moving(Supplier<Optional<double[]>> velocity) {
        AtomicReference<@Nullable List<double[]>> known = new AtomicReference<>();
        return new Frame(
                simulation,
                time,
                arrays,
                number,
                steps,
                () -> Objects.requireNonNull(known.updateAndGet(found -> found != null
                        ? found
                        : velocity.get().map(simulation::cropped).orElse(List.of()))),
                overRun);
    }

    /** The problem's own time. */
    public double clock() {
        return simulation.model().clock(time);
    }

    /** The array on its block that a symbol is a derivative in space of. */
    double[] arrayOf(Symbol symbol) {
        if (symbol.isVariable()) {
            return arrayOfVariable(symbol);
        }
        List<double[]> source = symbol.order(Window.TIME) == 0 ? arrays : velocities.get();
        if (source.isEmpty()) {
            throw simulation
                    .model()
                    .refuse(
                            "time.integrator",
                            "The velocity of the wave is not known here. Use a built-in integrator, and a solution that is no copy.");
        }
        return source.get(
                symbol.name().isEmpty()
                        ? number
                        : number - unknown() + simulation.model().names().indexOf(symbol.name()));
    }

    private double[] arrayOfVariable(Symbol symbol) {
        boolean field = symbol.kind() == Symbol.Kind.FIELD;
        Optional<double[]> found = field
                ? wallFields().stream()
                        .filter(wall -> wall.block() == block()
                                && WallValues.key(wall.name(), Side.of(wall.face()))
                                        .equals(symbol.name()))
                        .findAny()
                        .map(wall -> wall.extruded(grid()))
                        .or(() -> cutFields().stream()
                                .filter(wall -> wall.block() == block()
                                        && WallValues.key(wall.name(), wall.side())
                                                .equals(symbol.name()))
                                .findAny()
                                .map(CutValues::values))
                : Optional.ofNullable(allVariables().get(symbol.name())).map(value -> {
                    double[] uniform = new double[grid().size()];
                    Arrays.fill(uniform, value);
                    return uniform;
                });
        return found.orElseThrow(() -> new InputException(
                field
                        ? "There is no field " + symbol.name().replace(" ", " on the face ")
                                + ". Integrate it over the wall that it lives on."
                        : "There is no variable " + symbol.name()
                                + ". Use a name that the solution's variables() lists."));
    }

    /** A formula of a face or of a block, in which {@link #arrayOf} can find each field on a wall. */
    static Field readable(Field field, Optional<Side> side) {
        return side.isEmpty() || field.isKnown()
                ? field
                : Symbolic.substitute(
                        field,
                        symbol -> (symbol.kind() == Symbol.Kind.FIELD
                                                && !symbol.name().contains(" ")
                                        ? symbol.named(WallValues.key(symbol.name(), side.get()))
                                        : symbol)
                                .field());
    }

    /** The fields on the faces of all blocks, but for the {@link #cutFields}. */
    public List<WallValues> wallFields() {
        return patches(false)
                .map(patch -> WallValues.stated(
                        patch.source().name(),
                        patch.problem().part().blockNumber(),
                        patch.face(),
                        patch.problem().geometry(),
                        arrays.get(patch.problem().part().number()),
                        start(patch)))
                .toList();
    }

    /** Those on the sides that the fit closes. */
    public List<CutValues> cutFields() {
        return patches(true)
                .map(patch -> new CutValues(
                        patch.source().name(),
                        patch.problem().part().blockNumber(),
                        patch.side(),
                        patch.problem().geometry(),
                        Arrays.copyOfRange(
                                arrays.get(patch.problem().part().number()),
                                start(patch),
                                start(patch) + patch.size())))
                .toList();
    }

    /** By name, the range of every field over all its walls. */
    public Map<String, DoubleSummaryStatistics> fieldRanges() {
        Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
        BiConsumer<String, double[]> add = (name, values) ->
                Arrays.stream(values).forEach(ranges.computeIfAbsent(name, any -> new DoubleSummaryStatistics()));
        wallFields().forEach(wall -> add.accept(wall.name(), wall.values()));
        cutFields().forEach(wall -> add.accept(wall.name(), wall.values()));
        return ranges;
    }

    private Stream<WallMesh.Patch> patches(boolean cut) {
        return simulation.discretization().auxiliaries().mesh().patches().stream()
                .filter(patch -> patch.isCut() == cut);
    }

    /** Where a patch starts in the array of its part. */
    private int start(WallMesh.Patch patch) {
        Part part = patch.problem().part();
        return simulation.blocks().get(part.blockNumber()).grid().size()
                + patch.place()
                - simulation
                        .discretization()
                        .layout()
                        .segments()
                        .get(part.number())
                        .tail();
    }

    /** The {@link #wallFields}, with the faces of each together. */
    public Map<String, List<WallValues>> wallFieldsByName() {
        return wallFields().stream()
                .collect(Collectors.groupingBy(WallValues::name, LinkedHashMap::new, Collectors.toList()));
    }

    private Map<String, Double> allVariables() {
        Map<String, Double> all = new HashMap<>();
        for (Frame own : each()) {
            double[] values = own.variables();
            IntStream.range(0, values.length)
                    .forEach(k -> all.put(own.variableNames().get(k), values[k]));
        }
        return all;
    }

    /** Its derivative along a physical axis. */
    public NodalValues derivative(int axis) {
        return NodalValues.of(geometry(), values())
                .with(new DerivedField(
                                geometry(),
                                Optional.empty(),
                                geometry().chart().pull(Field.unknown().derivative(axis)))
                        .values(this::arrayOf, time));
    }

    /** The model's integrals. */
    public double[] integrals() {
        return simulation.integration().named(at(0));
    }

    /** The {@link #readings}, and for the first unknown then the integrals. */
    public double[] figures() {
        return DoubleStream.concat(
                        Arrays.stream(readings()), Arrays.stream(unknown() == 0 ? integrals() : new double[0]))
                .toArray();
    }

    /** The solution, for a later run to start from. Every rank gets all of it. */
    public StoredState stored() {
        if (geometry().partition().count() > 1 && simulation.points() > MOST_GATHERED) {
            throw new InputException(
                    "A solution of more than " + MOST_GATHERED
                            + " nodes cannot be distributed as the data of another problem, since every rank would hold all of it. Use fewer cells, or run one process.");
        }
        List<Geometry> whole = simulation.blocks().stream()
                .map(Geometry::whole)
                .map(Geometry::uncut)
                .toList();
        return new StoredState(
                clock(),
                simulation.model().names(),
                simulation.model().blocks().stream().map(Block::name).toList(),
                whole,
                gathered(arrays, whole),
                gathered(velocities.get(), whole),
                allVariables(),
                new StoredWalls(
                        wallFields(),
                        cutFields().stream()
                                .map(wall -> new StoredWalls.Scattered(
                                        WallValues.key(wall.name(), wall.side()),
                                        simulation
                                                .model()
                                                .blocks()
                                                .get(wall.block())
                                                .name(),
                                        whole.get(wall.block()),
                                        wall.samples()))
                                .toList()),
                List.of(),
                false,
                () -> StoredError.NONE);
    }

    private List<double[]> gathered(List<double[]> own, List<Geometry> whole) {
        return parts().stream()
                .limit(own.size())
                .map(each -> NodalValues.withGhosts(
                        whole.get(each.block()).grid(),
                        NodalValues.of(each.geometry(), own.get(each.number))
                                .on(whole.get(each.block()).partition(), 1)
                                .shown()))
                .toList();
    }

    /** Its unknown on its block. */
    public Part part() {
        return simulation.model().part(block(), unknown());
    }

    public int unknown() {
        return number % simulation.model().names().size();
    }

    public int block() {
        return number / simulation.model().names().size();
    }

    /** The array of its unknown on its block. */
    public double[] values() {
        return arrays.get(number);
    }

    public String name() {
        return simulation.model().names().get(unknown());
    }

    private Frame at(int other) {
        return new Frame(simulation, time, arrays, other, steps, velocities, overRun);
    }

    /** The same frame, seen from each unknown in turn. */
    public List<Frame> each() {
        return IntStream.range(0, simulation.model().names().size())
                .mapToObj(k -> at(number - unknown() + k))
                .toList();
    }

    /** Seen from each block in turn. */
    public List<Frame> blocks() {
        return IntStream.range(0, simulation.model().blocks().size())
                .mapToObj(k -> at(k * simulation.model().names().size() + unknown()))
                .toList();
    }

    /** Seen from each unknown on each block. */
    public List<Frame> parts() {
        return IntStream.range(0, arrays.size()).mapToObj(this::at).toList();
    }

    /** The names of its unknown's {@link #variables}. */
    public List<String> variableNames() {
        return simulation.variables(unknown());
    }

    /** A frame with its own values. It keeps the velocity only if an integral needs that. */
    public Frame copy() {
        List<double[]> kept = simulation.integration().readsVelocity()
                ? velocities.get().stream().map(double[]::clone).toList()
                : List.of();
        return new Frame(
                simulation, time, arrays.stream().map(double[]::clone).toList(), number, steps, () -> kept, overRun);
    }

    public Geometry geometry() {
        return simulation.blocks().get(block());
    }

    public Grid grid() {
        return geometry().grid();
    }

    /** Fails if any node holds a value that is not finite. */
    public void checkFinite() {
        geometry().partition().group().together(() -> parts().forEach(Frame::checkOwn));
    }

    private void checkOwn() {
        Geometry geometry = geometry();
        Grid grid = geometry.grid();
        Box nodes = Box.nodes(grid);
        double[] u = values();
        for (int k = 0; k < variableNames().size(); k++) {
            if (!Double.isFinite(variables()[k])) {
                throw new NumericalException("The variable " + variableNames().get(k) + " is not finite"
                        + (time > 0 ? " by " + simulation.model().when(time) : "")
                        + ". Check its rate, or take a smaller step.");
            }
        }
        for (WallValues wall : number == 0 ? wallFields() : List.<WallValues>of()) {
            if (!Arrays.stream(wall.values()).allMatch(Double::isFinite)) {
                throw fieldNotFinite(wall.name(), Side.of(wall.face()));
            }
        }
        for (CutValues wall : number == 0 ? cutFields() : List.<CutValues>of()) {
            if (!Arrays.stream(wall.values()).allMatch(Double::isFinite)) {
                throw fieldNotFinite(wall.name(), wall.side());
            }
        }
        geometry.workers().forEach(nodes.rows(), 8L * nodes.length(0), (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                int start = nodes.rowStart(row, grid);
                for (int i = 0, length = nodes.length(0); i < length; i++) {
                    if (!Double.isFinite(u[start + i]) && geometry.holds(start + i)) {
                        throw new NumericalException("The solution is not finite at "
                                + geometry.describe(geometry.unit(nodes.point(row * length + i)))
                                + (time > 0 ? " by " + simulation.model().when(time) : "")
                                + ". Either it really grows without bound, as a positive coefficient of u or a nonlinear term can cause, or the"
                                + " scheme is unstable. Try a shorter run, a smaller step or a lower order.");
                    }
                }
            }
        });
    }

    /** The least and greatest value over the nodes of all blocks. */
    public DoubleSummaryStatistics range() {
        return blocks().stream().flatMapToDouble(Frame::extremes).summaryStatistics();
    }

    private DoubleStream extremes() {
        double[] values = values();
        double[] ends = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        geometry().runs(true, (from, to) -> {
            double min = ends[0];
            double max = ends[1];
            for (int i = from; i < to; i++) {
                min = values[i] < min ? values[i] : min;
                max = values[i] > max ? values[i] : max;
            }
            ends[0] = min;
            ends[1] = max;
        });
        double[] all = geometry().partition().group().max(-ends[0], ends[1]);
        return DoubleStream.of(-all[0], all[1]);
    }

    /** The values at the model's probes. */
    public double[] probes() {
        List<Probe> probes = simulation.probes().all();
        double[] values = new double[probes.size()];
        for (int k = 0; k < values.length; k++) {
            Probe probe = probes.get(k);
            int part = probe.block * simulation.model().names().size() + unknown();
            values[k] = arrays instanceof StateParts state ? state.read(part, probe) : probe.read(arrays.get(part));
        }
        return values;
    }

    /** The values of the variables that its unknown's parts store. */
    public double[] variables() {
        Map<String, Double> found = new LinkedHashMap<>();
        for (Frame block : blocks()) {
            List<String> names = simulation.variablesOfPart(block.number);
            IntStream.range(0, names.size())
                    .forEach(k -> found.putIfAbsent(
                            names.get(k), block.values()[block.grid().size() + k]));
        }
        return found.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The single numbers of the solution: the probes, and then the variables. */
    public double[] readings() {
        return DoubleStream.concat(Arrays.stream(probes()), Arrays.stream(variables()))
                .toArray();
    }

    private NumericalException fieldNotFinite(String name, Side side) {
        return new NumericalException("The field " + name + " is not finite on " + side.words()
                + (time > 0 ? " by " + simulation.model().when(time) : "")
                + ". Check its equation, or take a smaller step.");
    }

    /** A new grid array of the computed minus the exact solution, if there is one. */
    public Optional<double[]> error() {
        Geometry geometry = geometry();
        double[] values = values();
        return part().exact().map(exact -> {
            double[] error = new double[values.length];
            Extent extent = geometry.sampler(List.of(geometry.chart().pull(exact)))
                    .fill(grid(), time, List.of(error))
                    .get(0)
                    .over(geometry.partition().group());
            if (extent.nonFiniteAt >= 0) {
                throw simulation
                        .discretization()
                        .sampled()
                        .parts()
                        .get(number)
                        .problem()
                        .notFinite(
                                "exact", "the exact solution", geometry.nodes().point(extent.nonFiniteAt, time));
            }
            Arrays.setAll(error, i -> values[i] - error[i]);
            geometry.runs(false, (from, to) -> Arrays.fill(error, from, to, 0));
            return error;
        });
    }

    /** The errors of all unknowns and blocks against the exact solution, if there is one. */
    public Optional<Errors> errors() {
        return parts().stream()
                .flatMap(frame -> frame.error().stream().map(error -> frame.largest(error)))
                .reduce(Errors::union);
    }

    /** The largest sizes in a grid array of its block, by how many walls are near. */
    public Errors largest(double[] array) {
        return largest(geometry().partition(), grid(), array);
    }

    public static Errors largest(Partition partition, Grid grid, double[] array) {
        Box nodes = Box.nodes(grid);
        double[] largest = new double[3];
        for (int row = 0; row < nodes.rows(); row++) {
            int[] node = nodes.point(row * nodes.length(0));
            int walls = IntStream.range(1, node.length)
                    .map(axis -> nearWall(grid, axis, node[axis]))
                    .sum();
            for (int i = 0, start = grid.index(node); i < nodes.length(0); i++) {
                int kind = Math.min(2, walls + nearWall(grid, 0, node[0] + i));
                largest[kind] = Math.max(largest[kind], Math.abs(array[start + i]));
            }
        }
        double[] all = partition.group().max(largest);
        return new Errors(all[0], all[1], all[2]);
    }

    private static int nearWall(Grid grid, int axis, int i) {
        return !grid.isPeriodic(axis) && (i < grid.halo() || i > grid.cells(axis) - grid.halo()) ? 1 : 0;
    }
}
