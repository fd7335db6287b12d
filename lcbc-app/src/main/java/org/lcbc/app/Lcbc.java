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
import org.lcbc.app.assembly.Launch;
import org.lcbc.app.assembly.Processors;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.study.GridSearch;
import org.lcbc.engine.model.Inputs;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Reuse;
import org.lcbc.engine.policy.SecondTry;
import org.lcbc.engine.ranks.Communicator;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.run.Simulation;

/**
 * The entry point for programs: a set of plugins and options that turns problems into solvers. Immutable, and safe to share between threads. It reuses the set-up of a recent problem for one that differs only in its data. Only one that has loaded a directory of plugins needs closing.
 *
 * <p>Every method that takes a problem throws {@link InputException} if it is wrong or unsupported, and
 * {@link NumericalException} if the numerics fail or would fail.
 */
public final class Lcbc implements AutoCloseable {
    private final Registry registry;
    private final Processors processors;
    private final List<Module> overrides;
    private final Reuse reuse = new Reuse();

    private Lcbc(Registry registry, Processors processors, List<Module> overrides) {
        this.registry = registry;
        this.processors = processors;
        this.overrides = overrides;
    }

    /** Uses the plugins on the module path and the class path, and all processors. */
    public static Lcbc create() {
        return new Lcbc(Registry.discover(), Processors.of(Group.ALONE), List.of());
    }

    /** Adds the plugins in a jar, a directory of jars, or a directory of classes. {@link #close} releases the files. */
    public Lcbc withPlugins(Path directory) {
        return new Lcbc(registry.withDirectory(directory), processors, overrides);
    }

    /** Adds a plugin that is in no jar. */
    public Lcbc withPlugin(Plugin<?> plugin) {
        return new Lcbc(registry.with(plugin), processors, overrides);
    }

    /** Sets the number of threads of each solver. It changes no result. */
    public Lcbc withThreads(int count) {
        return new Lcbc(registry, new Processors(processors.ranks(), count), overrides);
    }

    /**
     * Shares each problem among the ranks that {@code mpirun} or {@code srun} has started, and shares out each machine's cores among its ranks as threads. Without a launcher there is one rank, as there is in a process that a rank has started.
     *
     * <p>All ranks must then make the same calls on this object, its solvers and their solutions, in the same order and from one thread at a time. The grid of a solution is the rank's own piece, while its figures cover the whole domain.
     * It needs the module {@code lcbc-mpi}. MPI ends when the JVM does; if that is in the middle of a solve, the job fails.
     *
     * @throws InputException if the launcher has set up MPI, and that cannot be joined
     */
    public Lcbc withRanks() {
        return withRanks(Launch.of(System.getenv()).join(true));
    }

    Lcbc withRanks(Communicator communicator) {
        return new Lcbc(registry, Processors.of(Group.of(communicator)), overrides);
    }

    /** The number of this process among the {@link #withRanks ranks}, from 0. */
    public int rank() {
        return processors.ranks().rank();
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
                processors,
                Stream.concat(overrides.stream(), Stream.of(module)).toList());
    }

    /** Sets up and checks a problem. One with a {@code method.tolerance} is solved on the way, to find its grid. */
    public Solver solver(Problem problem) {
        return processors.ranks().guard(() -> setUp(problem));
    }

    private Solver setUp(Problem problem) {
        Model model = Interpreter.interpret(problem.settings(), registry);
        return solver(
                problem,
                model.method().accuracy().tolerance().isPresent()
                        ? search(problem, model).last().simulation()
                        : Assembly.simulation(model, processors, overrides, reuse));
    }

    private Solver solver(Problem problem, Simulation simulation) {
        return new Solver(simulation, () -> setUp(problem.with(SecondTry.FULL_TRIAL, true)));
    }

    /** Sets up a problem and solves it. */
    public Solution solve(Problem problem) {
        return processors.ranks().guard(() -> run(problem));
    }

    /**
     * Sets up a problem in time for a program to lead. The inputs name some of its parameters, whose stated values hold until they are set.
     *
     * @throws InputException also if the problem is steady, or seeks its grid by {@code method.tolerance}
     */
    public Cosimulation start(Problem problem, String... inputs) {
        return processors.ranks().guard(() -> {
            Model model = Interpreter.interpret(problem.settings(), registry, new Inputs(List.of(inputs)));
            if (model.time().isEmpty()) {
                throw model.refuse(
                        "equation", "A steady problem has no time to advance in. Solve it again for each input.");
            }
            if (model.method().accuracy().tolerance().isPresent()) {
                throw model.refuse(
                        "method.tolerance",
                        "A run that a program leads keeps its grid. Leave this out, and give the cells.");
            }
            // Nothing that it has handed over can be solved again by a safer scheme, so its trials are full.
            Model tried = model.with(
                    model.time(), model.method().with(model.method().forced().withFullTrial()));
            return new Cosimulation(Assembly.simulation(tried, processors, overrides, reuse));
        });
    }

    private Solution run(Problem problem) {
        Model model = Interpreter.interpret(problem.settings(), registry);
        if (model.method().accuracy().tolerance().isEmpty()) {
            return solver(problem, Assembly.simulation(model, processors, overrides, reuse))
                    .solve();
        }
        GridSearch.Outcome outcome = search(problem, model);
        return new Solution(outcome.last(), outcome.assessment());
    }

    private GridSearch.Outcome search(Problem problem, Model model) {
        return new GridSearch(problem.settings(), model)
                .settle(settings ->
                        Assembly.simulation(Interpreter.interpret(settings, registry), processors, overrides, reuse));
    }

    /**
     * Prepares the boundary treatment of a problem for use in your own scheme. The end and the initial data of a
     * time-dependent problem only tell over which times, and beside what size, the data of two faces are compared. Its grid is never cut among ranks.
     */
    public GhostFiller ghostFiller(Problem problem) {
        return new GhostFiller(Assembly.withoutStepping(
                Interpreter.interpret(problem.settings(), registry), processors.threads(), overrides));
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
