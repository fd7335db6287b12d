package org.lcbc.engine.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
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
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Symbol;
import org.lcbc.api.field.Symbolic;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.Integrator;

/**
 * A problem with every name resolved and every formula parsed: continuous mathematics, as in equation (24) of the
 * paper, and the choice of methods. The engine takes only one that has passed {@link Validation}.
 *
 * @param own the number of the unknown that the accessors and the messages speak of
 * @param time absent for a steady problem
 * @param probes physical points, each with one coordinate per axis
 * @param snapshots rising times in [0, end)
 * @param places for a key such as "boundary.left" or "domain.cells", the words that name it in a message
 */
public record Model(
        String title,
        EquationKind kind,
        List<Unknown> unknowns,
        int own,
        Mapping mapping,
        List<Integer> cells,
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
     * @param conditions one for each face that is not periodic; after validation, each has its data
     * @param initial u, then u_t for a wave; for a steady problem, a first guess or nothing
     */
    public record Unknown(
            String name,
            Operator operator,
            Field remainder,
            Map<Face, BoundaryCondition> conditions,
            List<Field> initial,
            Optional<Field> exact) {
        /** Whether a coefficient of the second derivatives depends on the solution or on time. */
        public boolean isQuasilinear() {
            return Symbolic.symbols(remainder).stream().anyMatch(symbol -> symbol.spaceOrder() > 1);
        }
    }

    /** What a plugin made, under the plugin's name and with what the plugin declares. */
    public record Chosen<T>(String name, T value, Capabilities capabilities) {
        /** A program's own object. It declares nothing, unless it is a plugin too. */
        public static <T> Chosen<T> own(String name, T value) {
            return new Chosen<>(
                    name, value, value instanceof Plugin<?> plugin ? plugin.capabilities() : Capabilities.all());
        }
    }

    /**
     * The [time] table. At most one of step, cfl and tolerance is present.
     *
     * @param tolerance the local error of adaptive steps, as a share of the solution's range
     * @param standIn takes the place of a default integrator that cannot step the walls
     */
    public record Time(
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
     */
    public record Accuracy(boolean estimate, OptionalDouble tolerance) {}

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
     */
    public record Output(Optional<List<String>> formats, OptionalDouble checkpointSeconds) {}

    public Unknown unknown() {
        return unknowns.get(own);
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
        return unknowns.stream().map(Unknown::name).toList();
    }

    /** Whether there is one linear equation, whose coefficients do not change in time. */
    public boolean hasPlainEquation() {
        return unknowns.size() == 1
                && unknown().remainder.isZero()
                && operator().isPlain();
    }

    /** Whether its conditions are plain too. */
    public boolean isPlain() {
        return hasPlainEquation() && conditions().values().stream().allMatch(BoundaryCondition::isPlain);
    }

    /** The same problem, seen from one of its unknowns. */
    public Model about(int unknown) {
        return new Model(
                title, kind, unknowns, unknown, mapping, cells, time, method, probes, snapshots, output, places);
    }

    /** Seen from the unknown that a symbol names. */
    public Model about(Symbol symbol) {
        return symbol.name().isEmpty() ? this : about(names().indexOf(symbol.name()));
    }

    /** Seen from each unknown in turn. */
    public List<Model> each() {
        return IntStream.range(0, unknowns.size()).mapToObj(this::about).toList();
    }

    /** The same problem with other unknowns and another [time] table. */
    Model with(List<Unknown> others, Optional<Time> otherTime) {
        return new Model(
                title, kind, others, own, mapping, cells, otherTime, method, probes, snapshots, output, places);
    }

    /** The same problem on other cells, up to a time, with the snapshots before it. */
    public Model on(List<Integer> otherCells, double end) {
        return new Model(
                title,
                kind,
                unknowns,
                own,
                mapping,
                otherCells,
                time.map(old -> new Time(end, old.step, old.cfl, old.tolerance, old.integrator, old.standIn)),
                method,
                probes,
                snapshots.stream().filter(t -> t < end).toList(),
                output,
                places);
    }

    /** A refusal that names the place of a key, and in a system the unknown. */
    public InputException refuse(String key, String message) {
        boolean ofOne =
                unknowns.size() > 1 && (key.startsWith("boundary.") || key.equals("equation") || key.equals("exact"));
        return new InputException(places.apply(key) + (ofOne ? ", for " + name(0) : "") + ": " + message);
    }
}
