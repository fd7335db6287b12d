package org.lcbc.engine.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Capabilities;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.Plugin;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.Integrator;

/**
 * A problem with every name resolved and every formula parsed: continuous mathematics, as in equation (24) of the
 * paper, and the choice of methods. The engine takes only one that has passed {@link Validation}.
 *
 * @param symmetry the power of x in the volume of a body of revolution: 1 for a cylinder, 2 for a sphere, and else 0
 * @param part the unknown on a block that the accessors and the messages speak of. The unknowns of each block count in turn.
 * @param time absent for a steady problem
 * @param probes physical points, each with one coordinate per axis
 * @param snapshots rising times from 0 to the end
 * @param places for a key such as "boundary.left" or "domain.cells", the words that name it in a message
 */
public record Model(
        String title,
        EquationKind kind,
        List<Block> blocks,
        List<Join> joins,
        int symmetry,
        int part,
        Optional<Time> time,
        Method method,
        List<double[]> probes,
        List<Double> snapshots,
        Output output,
        UnaryOperator<String> places) {

    /**
     * One unknown with its equation.
     *
     * @param operator Q and f, with the manufactured forcing if that was asked for. After validation it is plain.
     * @param remainder the other terms of the right side. If it holds second derivatives it holds all but f, and Q only gives scales.
     * @param capacity what the rate is multiplied by in the balance of the flux, at the start. Validation finds it.
     * @param conditions one for each face that is neither periodic nor joined; after validation, each has its data
     * @param initial u, then u_t for a wave; for a steady problem, a first guess or nothing
     */
    public record Unknown(
            String name,
            Operator operator,
            Field remainder,
            Field capacity,
            Map<Face, BoundaryCondition> conditions,
            List<Field> initial,
            Optional<Field> exact) {
        /** As it is stated. */
        public static Unknown of(
                String name,
                Operator operator,
                Map<Face, BoundaryCondition> conditions,
                List<Field> initial,
                Optional<Field> exact) {
            return new Unknown(name, operator, Field.ZERO, Field.ONE, conditions, initial, exact);
        }

        /** Whether a coefficient of the second derivatives depends on the solution or on time. */
        public boolean isQuasilinear() {
            return Symbolic.symbols(remainder).stream().anyMatch(symbol -> symbol.spaceOrder() > 1);
        }
    }

    /** What a plugin made, under the plugin's name and with what the plugin declares. Things of equal {@code recipe} are alike. */
    public record Chosen<T>(String name, T value, Capabilities capabilities, Object recipe) {
        /** A program's own object. It declares nothing, unless it is a plugin too. */
        public static <T> Chosen<T> own(String name, T value) {
            return new Chosen<>(
                    name,
                    value,
                    value instanceof Plugin<?> plugin ? plugin.capabilities() : Capabilities.all(),
                    new Object());
        }
    }

    /**
     * The [time] table. At most one of step, cfl and tolerance is present.
     *
     * @param start the problem's own time at the start. The engine counts from there, and so do the end and the snapshots.
     * @param continued whether it starts from an earlier solution
     * @param tolerance the local error of adaptive steps, as a share of the solution's range
     * @param standIn takes the place of a default integrator that cannot step the walls
     */
    public record Time(
            double start,
            boolean continued,
            double end,
            OptionalDouble step,
            OptionalDouble cfl,
            OptionalDouble tolerance,
            Chosen<Integrator> integrator,
            Optional<Chosen<Integrator>> standIn) {
        /** Whether the steps are left to an integrator that can adapt them. */
        public boolean mayAdapt() {
            return step.isEmpty() && cfl.isEmpty() && integrator.value() instanceof AdaptiveIntegrator;
        }
    }

    /**
     * What is asked about the error.
     *
     * @param estimate whether the command line estimates it
     * @param tolerance the share of the solution's range that the grid is refined for
     * @param refinement the factor on all cells, which the solver applies
     */
    public record Accuracy(boolean estimate, OptionalDouble tolerance, double refinement) {}

    /**
     * The [method] table.
     *
     * @param dissipation a multiple of the standard strength; absent for "auto"
     * @param direct whether local systems are solved at every fill, in place of stored weights
     */
    public record Method(
            int order,
            Chosen<FaceClosure> face,
            Chosen<CornerClosure> corner,
            Chosen<LinearSolver> solver,
            Chosen<Kernel.Factory> kernel,
            OptionalDouble dissipation,
            boolean direct,
            Forced forced,
            Accuracy accuracy) {}

    /**
     * What the [output] table says about files.
     *
     * @param formats lower-case words; absent for the default set
     * @param checkpointSeconds the wall time between checkpoints; absent for the default
     * @param gradient whether the gradient is among the arrays
     * @param integrals the names of the sums of the blocks' {@link Integrand integrands}
     * @param warnings what reading the problem gave cause for
     * @param inputs the files that the problem reads, which results must spare
     */
    public record Output(
            Optional<List<String>> formats,
            OptionalDouble checkpointSeconds,
            boolean gradient,
            List<String> integrals,
            List<Input> inputs,
            List<String> warnings) {}

    /** A file or folder, with the key and the text that name it. */
    public record Input(String key, String text, Path path) {}

    /** The problem's own time, given that since the start. The rounding of the sum is left out. */
    public double clock(double elapsed) {
        double start = time.map(Time::start).orElse(0.0);
        return start == 0 ? elapsed : new BigDecimal(start + elapsed, new MathContext(15)).doubleValue();
    }

    /** The same for a message, such as "t = 0.25". */
    public String when(double elapsed) {
        return "t = " + Figures.brief(clock(elapsed));
    }

    /** The number of the unknown. */
    public int own() {
        return part % blocks.get(0).unknowns().size();
    }

    public int blockNumber() {
        return part / blocks.get(0).unknowns().size();
    }

    public Block block() {
        return blocks.get(blockNumber());
    }

    public Mapping mapping() {
        return block().mapping();
    }

    public List<Integer> cells() {
        return block().cells();
    }

    /** The counts of cells along every axis of every block. */
    public IntSummaryStatistics allCells() {
        return blocks.stream()
                .flatMap(block -> block.cells().stream())
                .mapToInt(Integer::intValue)
                .summaryStatistics();
    }

    /** The number of nodes of all blocks, if their cells were so many times as large. */
    public double points(double ratio) {
        return blocks.stream()
                .mapToDouble(block ->
                        block.cells().stream().mapToDouble(n -> n / ratio + 1).reduce(1, (a, b) -> a * b))
                .sum();
    }

    /** Such as "20 x 40 cells", or "2 blocks of 10 x 40 and 5 x 40 cells". */
    public String describeCells() {
        List<String> each = blocks.stream()
                .map(block -> block.cells().stream().map(Object::toString).collect(Collectors.joining(" x ")))
                .distinct()
                .toList();
        return (blocks.size() == 1 ? "" : blocks.size() + " blocks of ")
                + (each.size() > 4 ? each.get(0) + " and other" : Figures.list(each)) + " cells";
    }

    public List<Unknown> unknowns() {
        return block().unknowns();
    }

    public Unknown unknown() {
        return unknowns().get(own());
    }

    /** The join at a face, seen from this block. */
    public Optional<Join> join(Face face) {
        Join.End end = new Join.End(blockNumber(), face);
        return joins.stream()
                .filter(join -> join.near().equals(end) || join.far().equals(end))
                .findAny()
                .map(join -> join.near().equals(end) ? join : join.turned());
    }

    /** The factor on areas and volumes, as a physical field. */
    public Field measure() {
        return Field.coordinate(0).pow(symmetry).times(Math.max(1, 2 * Math.PI * symmetry));
    }

    public Operator operator() {
        return unknown().operator;
    }

    public Map<Face, BoundaryCondition> conditions() {
        return unknown().conditions;
    }

    public List<Field> initial() {
        return unknown().initial;
    }

    public Optional<Field> exact() {
        return unknown().exact;
    }

    /** The name of the own unknown for 0, and that of its rate for 1. */
    public String name(int derivative) {
        return unknown().name + (derivative == 0 ? "" : "_t");
    }

    public List<String> names() {
        return unknowns().stream().map(Unknown::name).toList();
    }

    /** Whether there is one linear equation, whose coefficients do not change in time. */
    public boolean hasPlainEquation() {
        return unknowns().size() == 1
                && blocks.stream()
                        .map(block -> block.unknowns().get(0))
                        .allMatch(each -> each.remainder.isZero() && each.operator.isPlain());
    }

    /** Whether that equation holds on one block, which has no axis. */
    public boolean isPlainInside() {
        return hasPlainEquation() && blocks.size() == 1 && block().axis().isEmpty();
    }

    /** Whether its conditions are plain too. */
    public boolean isPlain() {
        return isPlainInside() && conditions().values().stream().allMatch(BoundaryCondition::isPlain);
    }

    /** The same problem, seen from one of its unknowns. */
    public Model about(int unknown) {
        return atPart(part - own() + unknown);
    }

    /** Seen from the same unknown on a block. */
    public Model inBlock(int number) {
        return atPart(number * unknowns().size() + own());
    }

    private Model atPart(int other) {
        return new Model(title, kind, blocks, joins, symmetry, other, time, method, probes, snapshots, output, places);
    }

    /** Seen from the unknown that a symbol names. */
    public Model about(Symbol symbol) {
        return symbol.name().isEmpty() ? this : about(names().indexOf(symbol.name()));
    }

    /** Seen from each unknown in turn. */
    public List<Model> each() {
        return IntStream.range(0, unknowns().size()).mapToObj(this::about).toList();
    }

    /** Seen from each block in turn. */
    public List<Model> eachBlock() {
        return IntStream.range(0, blocks.size()).mapToObj(this::inBlock).toList();
    }

    /** Seen from each unknown on each block. */
    public List<Model> parts() {
        return IntStream.range(0, blocks.size() * unknowns().size())
                .mapToObj(this::atPart)
                .toList();
    }

    /** The same problem on other blocks. */
    public Model with(List<Block> others, List<Join> otherJoins) {
        return new Model(
                title, kind, others, otherJoins, symmetry, part, time, method, probes, snapshots, output, places);
    }

    /** The same problem, with each unknown on each block made anew. */
    Model withEach(Function<Model, Unknown> maker) {
        return with(
                eachBlock().stream()
                        .map(each -> each.block()
                                .with(each.each().stream().map(maker).toList()))
                        .toList(),
                joins);
    }

    /** The same problem with other methods. */
    public Model with(Optional<Time> otherTime, Method otherMethod) {
        return new Model(
                title, kind, blocks, joins, symmetry, part, otherTime, otherMethod, probes, snapshots, output, places);
    }

    /** The same problem, with a function of each count of cells in its place. */
    public Model withCells(IntUnaryOperator change) {
        return with(blocks.stream().map(block -> block.withCells(change)).toList(), joins);
    }

    /** The same problem up to a time, with the snapshots until then. */
    public Model until(double end) {
        return new Model(
                title,
                kind,
                blocks,
                joins,
                symmetry,
                part,
                time.map(old -> new Time(
                        old.start, old.continued, end, old.step, old.cfl, old.tolerance, old.integrator, old.standIn)),
                method,
                probes,
                snapshots.stream().filter(t -> t <= end).toList(),
                output,
                places);
    }

    /** The same problem with other words for its keys. */
    public Model placed(UnaryOperator<String> others) {
        return new Model(title, kind, blocks, joins, symmetry, part, time, method, probes, snapshots, output, others);
    }

    /** The place of a key as a single block spells it, with the unknown and the block if there are several. */
    public String place(String key) {
        Optional<Face> face = key.startsWith("boundary.")
                ? Optional.of(Face.named(key.substring("boundary.".length())))
                : Optional.empty();
        boolean local = face.isPresent() || key.equals("equation") || key.equals("exact");
        String spelt = key.startsWith("domain")
                ? block().key() + key.substring("domain".length())
                : face.flatMap(this::join).isPresent()
                        ? "interfaces"
                        : face.filter(block().ownFaces()::contains).isPresent() ? block().key() + "." + key : key;
        return places.apply(spelt)
                + (local && unknowns().size() > 1 ? ", for " + name(0) : "")
                + (local && blocks.size() > 1 ? ", in block " + block().name() : "");
    }

    /** A refusal that names the {@link #place} of a key. */
    public InputException refuse(String key, String message) {
        return new InputException(place(key) + ": " + message);
    }
}
