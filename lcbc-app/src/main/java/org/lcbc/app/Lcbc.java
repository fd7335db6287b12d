package org.lcbc.app;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Grid;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Operator;
import org.lcbc.api.Plugin;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.StabilityCheck;
import org.lcbc.api.time.SteadySolver;
import org.lcbc.api.time.StepControl;
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.study.GridSearch;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Reuse;

/**
 * The entry point for programs: a set of plugins and options that turns problems into solvers. Immutable, and safe to share between threads. It reuses the set-up of a recent problem for one that differs only in its data. Only one that has loaded a directory of plugins needs closing.
 *
 * <p>Every method that takes a problem throws {@link InputException} if it is wrong or unsupported, and
 * {@link NumericalException} if the numerics fail or would fail.
 */
public final class Lcbc implements AutoCloseable {
    private final Registry registry;
    private final int threads;
    private final List<Module> overrides;
    private final Reuse reuse = new Reuse();

    private Lcbc(Registry registry, int threads, List<Module> overrides) {
        this.registry = registry;
        this.threads = threads;
        this.overrides = overrides;
    }

    /** Uses the plugins on the module path and the class path, and all processors. */
    public static Lcbc create() {
        return new Lcbc(Registry.discover(), Runtime.getRuntime().availableProcessors(), List.of());
    }

    /** Adds the plugins in a jar, a directory of jars, or a directory of classes. {@link #close} releases the files. */
    public Lcbc withPlugins(Path directory) {
        return new Lcbc(registry.withDirectory(directory), threads, overrides);
    }

    /** Adds a plugin that is in no jar. */
    public Lcbc withPlugin(Plugin<?> plugin) {
        return new Lcbc(registry.with(plugin), threads, overrides);
    }

    /** Sets the number of threads of each solver. It changes no result. */
    public Lcbc withThreads(int count) {
        return new Lcbc(registry, count, overrides);
    }

    /**
     * Adds a Guice module whose bindings replace parts and stages of each solver.
     *
     * <p>The parts are {@link Operator}, {@link Mapping}, {@link Grid}, {@link BoundaryCondition} with
     * {@code @Named("left")} and the like, {@link Integrator}, {@link FaceClosure}, {@link CornerClosure},
     * {@link LinearSolver}, {@link Kernel.Factory} and {@link Workers}. The stages are {@link Spectrum},
     * {@link StepControl}, {@link StabilityCheck}, {@link SemiDiscreteSystem} and {@link SteadySolver}.
     *
     * <p>To wrap what would have been used, ask for the same type with {@code @Named("default")}, or for a condition with
     * {@code @Named("default left")}. A binding of an API type that nothing reads gives a warning.
     */
    public Lcbc withOverride(Module module) {
        return new Lcbc(
                registry,
                threads,
                Stream.concat(overrides.stream(), Stream.of(module)).toList());
    }

    /** Sets up and checks a problem. One with a {@code method.tolerance} is solved on the way, to find its grid. */
    public Solver solver(Problem problem) {
        Model model = Interpreter.interpret(problem.settings(), registry);
        return new Solver(
                model.method().accuracy().tolerance().isPresent()
                        ? search(problem, model).last().simulation()
                        : Assembly.simulation(model, threads, overrides, reuse));
    }

    /** Sets up a problem and solves it. */
    public Solution solve(Problem problem) {
        Model model = Interpreter.interpret(problem.settings(), registry);
        if (model.method().accuracy().tolerance().isEmpty()) {
            return new Solution(
                    Assembly.simulation(model, threads, overrides, reuse).solve());
        }
        GridSearch.Outcome outcome = search(problem, model);
        return new Solution(outcome.last(), outcome.assessment());
    }

    private GridSearch.Outcome search(Problem problem, Model model) {
        return new GridSearch(problem.settings(), model)
                .settle(settings ->
                        Assembly.simulation(Interpreter.interpret(settings, registry), threads, overrides, reuse));
    }

    /**
     * Prepares the boundary treatment of a problem for use in your own scheme. The end and the initial data of a
     * time-dependent problem only tell over which times, and beside what size, the data of two faces are compared.
     */
    public GhostFiller ghostFiller(Problem problem) {
        return new GhostFiller(
                Assembly.withoutStepping(Interpreter.interpret(problem.settings(), registry), threads, overrides));
    }

    /**
     * Releases the files that {@link #withPlugins} opened, for this object and all that it was derived from. Call it when
     * their solvers are done, since those plugins can then load no further class.
     */
    @Override
    public void close() {
        registry.close();
    }
}
