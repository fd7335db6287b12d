package org.lcbc.app;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lcbc.api.BoundaryCondition;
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
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;

/**
 * The entry point for programs: a set of plugins and options that turns problems into solvers. Immutable, and safe to
 * share between threads.
 *
 * <p>Every method that takes a problem throws {@link InputException} if it is wrong or unsupported, and
 * {@link NumericalException} if the numerics fail or would fail.
 */
public final class Lcbc {
    private final Registry registry;
    private final int threads;
    private final List<Module> overrides;

    private Lcbc(Registry registry, int threads, List<Module> overrides) {
        this.registry = registry;
        this.threads = threads;
        this.overrides = overrides;
    }

    /** Uses the plugins on the module path and the class path, and all processors. */
    public static Lcbc create() {
        return new Lcbc(Registry.discover(), Runtime.getRuntime().availableProcessors(), List.of());
    }

    /** Adds the plugins in the jars of a directory. */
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
     * Adds a Guice module whose bindings replace those that a problem chose. The keys are {@link Operator},
     * {@link Mapping}, {@link Integrator}, {@link BoundaryCondition} with {@code @Named("left")} and the like,
     * {@link FaceClosure}, {@link CornerClosure}, {@link LinearSolver}, {@link Kernel.Factory} and {@link Workers}.
     */
    public Lcbc withOverride(Module module) {
        return new Lcbc(
                registry,
                threads,
                Stream.concat(overrides.stream(), Stream.of(module)).toList());
    }

    /** Sets up and checks a problem. */
    public Solver solver(Problem problem) {
        return new Solver(Assembly.simulation(Interpreter.interpret(problem.settings(), registry), threads, overrides));
    }

    /** Sets up a problem and solves it. */
    public Solution solve(Problem problem) {
        return solver(problem).solve();
    }

    /**
     * Prepares the boundary treatment of a problem for use in your own scheme. The end and the initial data of a
     * time-dependent problem only tell over which times, and beside what size, the data of two faces are compared.
     */
    public GhostFiller ghostFiller(Problem problem) {
        return new GhostFiller(
                Assembly.withoutStepping(Interpreter.interpret(problem.settings(), registry), threads, overrides));
    }
}
