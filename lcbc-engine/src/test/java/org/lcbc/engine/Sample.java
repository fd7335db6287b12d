package org.lcbc.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.Plugin;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.FaceClosurePlugin;
import org.lcbc.api.discrete.KernelPlugin;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.engine.ghost.Closures;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Probes;
import org.lcbc.engine.grid.ThreadWorkers;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.FrozenSpectrum;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Forced;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Validation;
import org.lcbc.engine.policy.Admission;
import org.lcbc.engine.policy.DataPolicy;
import org.lcbc.engine.policy.NoiseCheck;
import org.lcbc.engine.policy.SchemePolicy;
import org.lcbc.engine.policy.StabilityGuard;
import org.lcbc.engine.policy.StepPolicy;
import org.lcbc.engine.policy.WallPolicy;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.run.SteadySolve;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.SampledProblem;
import org.lcbc.engine.space.Scheme;

/** A problem for the engine's tests, with the built-in methods, and its stages put together by hand. */
public final class Sample {
    public static final Field X = Field.coordinate(0);
    public static final Field Y = Field.coordinate(1);
    public static final Field T = Field.time();

    public final Journal journal = new Journal();
    public final Map<Face, BoundaryCondition> conditions = new LinkedHashMap<>();
    public final List<Integer> cells;
    public Mapping mapping;
    public Operator operator = Operator.zero().plusLaplacian(Field.ONE);
    public List<Field> initial = List.of();
    public Optional<Field> exact = Optional.empty();
    public List<Double> snapshots = List.of();
    public String integrator = "rk4";
    public double end = 1;
    public int order = 4;

    /** Laplace's equation on the unit cube with u = 0 on every face. Initial data make it a heat or wave equation. */
    public Sample(Integer... cells) {
        this.cells = List.of(cells);
        mapping = Mapping.of(
                IntStream.range(0, cells.length).mapToObj(Field::coordinate).toArray(Field[]::new));
        Face.all(cells.length).forEach(face -> conditions.put(face, BoundaryCondition.dirichlet(Field.ZERO)));
    }

    public Sample with(String face, BoundaryCondition condition) {
        conditions.put(Face.named(face), condition);
        return this;
    }

    public Model model() {
        EquationKind kind = List.of(EquationKind.values()).get(initial.size());
        Context context = Context.of(cells.size(), order, kind);
        return Validation.validate(new Model(
                "",
                kind,
                List.of(Block.only(
                        mapping, cells, List.of(Model.Unknown.of("u", operator, conditions, initial, exact)))),
                List.of(),
                0,
                0,
                Optional.of(end)
                        .filter(time -> !initial.isEmpty())
                        .map(time -> new Model.Time(
                                0,
                                false,
                                time,
                                OptionalDouble.empty(),
                                OptionalDouble.empty(),
                                OptionalDouble.empty(),
                                choose(IntegratorPlugin.class, integrator, context),
                                Optional.empty())),
                new Model.Method(
                        order,
                        choose(FaceClosurePlugin.class, "auto", context),
                        choose(CornerClosurePlugin.class, "auto", context),
                        choose(LinearSolverPlugin.class, "direct", context),
                        choose(KernelPlugin.class, "scalar", context),
                        OptionalDouble.empty(),
                        false,
                        Forced.NOTHING,
                        new Model.Accuracy(true, OptionalDouble.empty(), 1)),
                List.of(),
                snapshots,
                new Model.Output(Optional.empty(), OptionalDouble.empty(), false, List.of(), List.of(), List.of()),
                key -> key));
    }

    public Geometry geometry() {
        return Geometry.of(model(), Partition.whole(model().mapping(), model().cells()), new ThreadWorkers(1));
    }

    public MappedProblem mapped() {
        Model model = model();
        Geometry geometry = geometry();
        Operator physical = Admission.elliptic(model, geometry);
        return MappedProblem.of(model, geometry, physical, WallPolicy.walls(model, geometry, physical, journal));
    }

    public SampledProblem sampled() {
        MappedProblem problem = mapped();
        Coefficients coefficients = new Coefficients(problem, false);
        return SampledProblem.of(
                problem,
                coefficients,
                FrozenSpectrum.of(problem, coefficients),
                DataPolicy.criteria(problem.model()),
                journal);
    }

    public Closures closures() {
        return new Closures(
                model().method().face().value(), model().method().corner().value(), false, List.of());
    }

    /** With no decision taken. */
    public Discretization discretization() {
        return new Discretization(sampled(), Scheme.of(closures()));
    }

    public Simulation simulation() {
        SampledProblem sampled = sampled();
        Scheme scheme = SchemePolicy.standard(sampled, true);
        StabilityGuard.Verdict verdict = initial.isEmpty()
                ? StabilityGuard.Verdict.withoutSteps(sampled, scheme)
                : StabilityGuard.check(sampled, scheme, new StepPolicy(sampled), new NoiseCheck(sampled));
        return new Simulation(
                verdict,
                verdict.system(),
                new SteadySolve(verdict.system()),
                new Probes(sampled.model(), List.of(sampled.problem().geometry())),
                companion -> {
                    throw new AssertionError("no estimate is made here");
                });
    }

    /** A field at the nodes, laid out by the grid. */
    public static double[] values(Geometry geometry, Field physical, double t) {
        double[] u = new double[geometry.grid().size()];
        geometry.sampler(List.of(geometry.chart().pull(physical))).fill(geometry.grid(), t, List.of(u));
        return u;
    }

    private static <V> Model.Chosen<V> choose(Class<? extends Plugin<V>> service, String name, Context context) {
        for (Plugin<V> plugin : ServiceLoader.load(service)) {
            if (plugin.name().equals(name)) {
                return new Model.Chosen<>(name, plugin.create(context), plugin.capabilities(), name);
            }
        }
        throw new AssertionError(name);
    }
}
