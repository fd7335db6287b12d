package org.lcbc.engine.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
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
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.Integrator;

/**
 * A problem with every name resolved and every formula parsed: continuous mathematics, as in equation (24) of the
 * paper, and the choice of methods. The engine takes only one that has passed {@link Validation}.
 *
 * @param operator Q and f, with the manufactured forcing if that was asked for
 * @param conditions one for each face that is not periodic; after validation, each has its data
 * @param initial u, then u_t for a wave; for a steady problem, a first guess or nothing
 * @param time absent for a steady problem
 * @param probes physical points, each with one coordinate per axis
 * @param snapshots rising times in [0, end)
 * @param places for a key such as "boundary.left" or "domain.cells", the words that name it in a message
 */
public record Model(
        String title,
        EquationKind kind,
        Operator operator,
        Mapping mapping,
        List<Integer> cells,
        Map<Face, BoundaryCondition> conditions,
        List<Field> initial,
        Optional<Field> exact,
        Optional<Time> time,
        Method method,
        List<double[]> probes,
        List<Double> snapshots,
        Output output,
        UnaryOperator<String> places) {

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

    /** The same problem with other conditions and another [time] table. */
    Model with(Map<Face, BoundaryCondition> others, Optional<Time> otherTime) {
        return new Model(
                title, kind, operator, mapping, cells, others, initial, exact, otherTime, method, probes, snapshots,
                output, places);
    }

    /** The same problem on other cells, up to a time, with the snapshots before it. */
    public Model on(List<Integer> otherCells, double end) {
        return new Model(
                title,
                kind,
                operator,
                mapping,
                otherCells,
                conditions,
                initial,
                exact,
                time.map(old -> new Time(end, old.step, old.cfl, old.tolerance, old.integrator, old.standIn)),
                method,
                probes,
                snapshots.stream().filter(t -> t < end).toList(),
                output,
                places);
    }

    /** A refusal that names the place of a key. */
    public InputException refuse(String key, String message) {
        return new InputException(places.apply(key) + ": " + message);
    }
}
