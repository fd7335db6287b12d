package org.lcbc.app.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.StabilityCheck;
import org.lcbc.api.time.SteadySolver;
import org.lcbc.api.time.StepControl;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Probes;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.FrozenSpectrum;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Deltas;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Memo;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.model.Reuse;
import org.lcbc.engine.model.Rewriting;
import org.lcbc.engine.model.Scheme;
import org.lcbc.engine.model.Validation;
import org.lcbc.engine.policy.CapabilityPolicy;
import org.lcbc.engine.policy.ComparisonSolve;
import org.lcbc.engine.policy.ConstraintPolicy;
import org.lcbc.engine.policy.DataPolicy;
import org.lcbc.engine.policy.GradingPolicy;
import org.lcbc.engine.policy.InterfacePolicy;
import org.lcbc.engine.policy.LayerPolicy;
import org.lcbc.engine.policy.NodalConditionPolicy;
import org.lcbc.engine.policy.NoiseCheck;
import org.lcbc.engine.policy.PartitionPolicy;
import org.lcbc.engine.policy.RangePolicy;
import org.lcbc.engine.policy.RegionPolicy;
import org.lcbc.engine.policy.SchemePolicy;
import org.lcbc.engine.policy.SettingsPolicy;
import org.lcbc.engine.policy.ShapePolicy;
import org.lcbc.engine.policy.SplitPolicy;
import org.lcbc.engine.policy.SpreadingPolicy;
import org.lcbc.engine.policy.StabilityGuard;
import org.lcbc.engine.policy.StepMaterials;
import org.lcbc.engine.policy.StepPolicy;
import org.lcbc.engine.policy.StraightShapes;
import org.lcbc.engine.policy.WallPolicy;
import org.lcbc.engine.policy.WellPosednessChecks;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.run.SteadySolve;
import org.lcbc.engine.solve.SemiDiscreteAdapter;
import org.lcbc.engine.space.Discretizer;
import org.lcbc.engine.space.SampledProblem;

/**
 * The stages of one solver, from its parts to its simulation. Each is made once, when it is first asked for. A stage that a program may
 * replace is provided under the name "default", and used without a name; {@link Parts} links the two.
 *
 * <p>The providers are explicit, since for a method with {@code @Provides} Guice would generate a class through Unsafe, which slows the
 * start and makes newer JVMs print a warning.
 */
final class Stages extends AbstractModule {
    private final Parts parts;
    private final Journal journal;

    /** Whether the solver will run. If not, no step is chosen, and neither memory nor stability is promised. */
    private final boolean stepping;

    /** Present if this solver is a second one, for an error estimate. */
    private final Optional<ComparisonSolve> comparison;

    private final Function<ComparisonSolve, Simulation> comparisons;
    private final Reuse reuse;
    private final Group ranks;

    Stages(
            Parts parts,
            Journal journal,
            boolean stepping,
            Optional<ComparisonSolve> comparison,
            Function<ComparisonSolve, Simulation> comparisons,
            Reuse reuse,
            Group ranks) {
        this.parts = parts;
        this.journal = journal;
        this.stepping = stepping;
        this.comparison = comparison;
        this.comparisons = comparisons;
        this.reuse = reuse;
        this.ranks = ranks;
    }

    @Override
    protected void configure() {
        Supplier<Model> collected = parts.collector(binder());
        Provider<Workers> workers = getProvider(Workers.class);
        Provider<Spectrum> spectrum = getProvider(Spectrum.class);
        Provider<StepControl> control = getProvider(StepControl.class);
        Provider<StabilityCheck> check = getProvider(StabilityCheck.class);
        Provider<SemiDiscreteSystem> system = getProvider(SemiDiscreteSystem.class);
        Provider<SteadySolver> steady = getProvider(SteadySolver.class);

        Provider<Model> model = stage(
                Key.get(Model.class),
                () -> comparison.map(ComparisonSolve::model).orElseGet(() -> model(collected.get(), workers.get())));
        // A program's override can change any stage, unseen.
        Provider<Memo> memo =
                stage(Key.get(Memo.class), () -> parts.areStated() ? reuse.of(model.get(), sharing()) : Memo.NONE);
        Provider<List<Geometry>> blocks =
                stage(new Key<List<Geometry>>() {}, () -> geometry(model.get(), workers.get(), memo.get()));
        Provider<Probes> probes = stage(
                Key.get(Probes.class),
                () -> new Probes(
                        model.get(), blocks.get().stream().map(Geometry::stated).toList()));
        Provider<Plan> plan = stage(Key.get(Plan.class), () -> plan(model.get(), blocks.get()));
        Provider<List<Coefficients>> operators =
                stage(new Key<List<Coefficients>>() {}, () -> operators(model.get(), blocks.get(), plan, memo.get()));
        stage(Parts.defaultOf(Spectrum.class), () -> spectrum(operators.get()));
        Provider<SampledProblem> sampled = stage(
                Key.get(SampledProblem.class), () -> sampled(model.get(), operators.get(), plan.get(), spectrum.get()));
        Provider<Discretizer> discretizer = stage(Key.get(Discretizer.class), () -> new Discretizer(model.get()));
        stage(Parts.defaultOf(StepControl.class), () -> new StepPolicy(sampled.get()));
        stage(
                Parts.defaultOf(StabilityCheck.class),
                () -> new NoiseCheck(
                        sampled.get(), model.get().method().forced().fullTrial()));
        Provider<StabilityGuard.Verdict> verdict = stage(
                Key.get(StabilityGuard.Verdict.class), () -> verdict(discretizer.get(), sampled.get(), control, check));
        stage(
                Parts.defaultOf(SemiDiscreteSystem.class),
                () -> new SemiDiscreteAdapter(verdict.get().system()));
        stage(
                Parts.defaultOf(SteadySolver.class),
                () -> new SteadySolve(verdict.get().system()));
        stage(Key.get(Simulation.class), () -> {
            // The probes come first, so that a wrong one is refused before the costly stages.
            Probes admitted = probes.get();
            return new Simulation(verdict.get(), system.get(), steady.get(), admitted, comparisons);
        });
    }

    private <T> Provider<T> stage(Key<T> key, Provider<T> provider) {
        bind(key).toProvider(provider).in(Scopes.SINGLETON);
        return getProvider(key);
    }

    /** The run of a program's own stages may go unwatched, so its trials are full. */
    private Model model(Model collected, Workers workers) {
        Model.Method method = collected.method();
        Model guarded = parts.areStated()
                ? collected
                : collected.with(collected.time(), method.with(method.forced().withFullTrial()));
        Model stated = Deltas.widen(Rewriting.fromStart(guarded), journal);

        Model cut = stated.drawing().isPresent() ? StraightShapes.split(stated, workers, journal) : stated;
        Model drawn = StepMaterials.draw(cut.drawing().isPresent() ? cut : SplitPolicy.split(cut, journal), journal);
        if (drawn.drawing().isEmpty()) {
            RegionPolicy.review(stated, journal);
        }
        Model split = GradingPolicy.grade(drawn, stepping && parts.areStated(), journal);
        double factor = split.method().accuracy().refinement();
        Model refined = split.withCells(n -> (int) Math.ceil(n * factor * (1 - 1e-12)));
        refined.blocks()
                .forEach(block ->
                        WellPosednessChecks.cells(refined, block, block.mapping(), block.cells(), ranks.size()));
        return CapabilityPolicy.admit(Validation.validate(ShapePolicy.draw(refined, workers, journal)), journal);
    }

    /** A second solve is cut no more often than the first, whose methods have been admitted for that. */
    private Group sharing() {
        return comparison.map(other -> other.first().system().layout().group()).orElse(ranks);
    }

    private List<Geometry> geometry(Model model, Workers workers, Memo memo) {
        List<Partition> partitions = PartitionPolicy.of(model, sharing(), journal);
        List<Geometry> blocks = LayerPolicy.extend(
                model,
                IntStream.range(0, partitions.size())
                        .mapToObj(k -> Geometry.of(model, model.blocks().get(k), partitions.get(k), workers))
                        .toList());
        if (stepping) {
            WellPosednessChecks.memory(model, Plan.of(model), blocks);
        }
        IntStream.range(0, comparison.isEmpty() ? blocks.size() : 0).forEach(k -> {
            LayerPolicy.admit(blocks.get(k), each -> {
                memo.check(
                        () -> WellPosednessChecks.mapping(model, model.blocks().get(k), each),
                        "mapping",
                        k,
                        each.grid());
                return each;
            });
            RangePolicy.admit(model, k, blocks.get(k).stated(), journal);
        });
        return blocks;
    }

    /** A program that replaces a stage may count on fixed weights, and on seeing every rate. */
    private Plan plan(Model model, List<Geometry> blocks) {
        boolean free = stepping && parts.areStated();
        Plan found = WallPolicy.plan(model, blocks, free, journal);
        String own = "a general system in a program's own solver";
        Plan plan = free || model.kind() != EquationKind.WAVE
                ? found
                : found.without(Assumption.LINEAR_WAVE, own).without(Assumption.LINEAR_INTERIOR, own);
        SettingsPolicy.review(model, plan, journal);
        return plan;
    }

    /** An equation that is not elliptic is refused before its walls are judged. */
    private List<Coefficients> operators(Model model, List<Geometry> blocks, Provider<Plan> plan, Memo memo) {
        List<Boolean> positive = model.parts().stream()
                .map(part -> memo.get(
                        () -> LayerPolicy.admit(
                                        blocks.get(part.blockNumber()),
                                        each -> WellPosednessChecks.elliptic(part, each))
                                .equals(part.operator()),
                        "sign",
                        part.number()))
                .toList();
        Model stepped = CapabilityPolicy.stepping(model, plan.get(), journal);
        if (stepping) {
            WellPosednessChecks.memory(stepped, plan.get(), blocks);
        }
        return stepped.parts().stream()
                .map(part -> Coefficients.of(MappedProblem.of(
                        part,
                        blocks.get(part.blockNumber()),
                        positive.get(part.number())
                                ? part.operator()
                                : part.operator().times(Field.constant(-1)),
                        plan.get(),
                        memo)))
                .toList();
    }

    private static Spectrum spectrum(List<Coefficients> operators) {
        return operators.stream()
                .map(each -> each.problem()
                        .memo()
                        .get(
                                () -> FrozenSpectrum.of(each.problem(), each),
                                "spectrum",
                                each.problem().part().number()))
                .reduce(FrozenSpectrum::union)
                .orElseThrow();
    }

    private SampledProblem sampled(Model model, List<Coefficients> operators, Plan plan, Spectrum spectrum) {
        SampledProblem sampled = SampledProblem.of(plan, operators, spectrum, DataPolicy.criteria(model), journal);
        if (comparison.isEmpty()) {
            operators.stream()
                    .map(Coefficients::problem)
                    .forEach(problem -> problem.memo()
                            .check(
                                    () -> WellPosednessChecks.continuity(problem),
                                    "continuity",
                                    problem.part().number()));
            NodalConditionPolicy.review(sampled);
            InterfacePolicy.review(sampled);
            sampled.parts().forEach(LayerPolicy::review);
        }
        return sampled;
    }

    private StabilityGuard.Verdict verdict(
            Discretizer discretizer,
            SampledProblem sampled,
            Provider<StepControl> control,
            Provider<StabilityCheck> check) {
        if (comparison.isPresent()) {
            return comparison.get().verdict(sampled);
        }
        Scheme scheme = SchemePolicy.standard(discretizer, sampled, stepping);
        return stepping && sampled.model().time().isPresent()
                ? reviewed(StabilityGuard.check(discretizer, sampled, scheme, control.get(), check.get()))
                : StabilityGuard.Verdict.withoutSteps(discretizer.discretize(sampled, scheme));
    }

    private static StabilityGuard.Verdict reviewed(StabilityGuard.Verdict verdict) {
        ConstraintPolicy.review(verdict.system());
        SpreadingPolicy.review(verdict.system());
        return verdict;
    }
}
