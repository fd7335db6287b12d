package org.lcbc.app.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.name.Named;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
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
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Memo;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Reuse;
import org.lcbc.engine.model.Rewriting;
import org.lcbc.engine.model.Validation;
import org.lcbc.engine.policy.Admission;
import org.lcbc.engine.policy.Companion;
import org.lcbc.engine.policy.DataPolicy;
import org.lcbc.engine.policy.InterfacePolicy;
import org.lcbc.engine.policy.LayerPolicy;
import org.lcbc.engine.policy.NoiseCheck;
import org.lcbc.engine.policy.PartitionPolicy;
import org.lcbc.engine.policy.RangePolicy;
import org.lcbc.engine.policy.SchemePolicy;
import org.lcbc.engine.policy.ShortWallPolicy;
import org.lcbc.engine.policy.SplitPolicy;
import org.lcbc.engine.policy.StabilityGuard;
import org.lcbc.engine.policy.StepPolicy;
import org.lcbc.engine.policy.WallPolicy;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.run.SteadySolve;
import org.lcbc.engine.space.SampledProblem;
import org.lcbc.engine.space.Scheme;

/**
 * The stages of one solver, from its parts to its simulation. A stage that a program may replace is provided under the
 * name "default", and used without a name; {@link Parts} links the two.
 */
final class Stages extends AbstractModule {
    private final Model stated;
    private final Journal journal;
    private final Set<Key<?>> overridden;

    /** Whether the solver will run. If not, no step is chosen, and neither memory nor stability is promised. */
    private final boolean stepping;

    /** Present if this solver is a second one, for an error estimate. */
    private final Optional<Companion> companion;

    private final Function<Companion, Simulation> companions;
    private final Reuse reuse;
    private final Group ranks;

    Stages(
            Model stated,
            Journal journal,
            Set<Key<?>> overridden,
            boolean stepping,
            Optional<Companion> companion,
            Function<Companion, Simulation> companions,
            Reuse reuse,
            Group ranks) {
        this.ranks = ranks;
        this.reuse = reuse;
        this.companion = companion;
        this.companions = companions;
        this.stated = stated;
        this.journal = journal;
        this.overridden = overridden;
        this.stepping = stepping;
    }

    @Provides
    @Named(Parts.DEFAULT)
    Grid grid(Mapping mapping) {
        Admission.cells(stated, mapping, stated.cells(), 1);
        return Geometry.grid(mapping, stated.cells(), stated.method().order());
    }

    @Provides
    @Singleton
    Model model(Injector injector) {
        return companion.map(Companion::model).orElseGet(() -> {
            Model collected = SplitPolicy.split(
                    Rewriting.fromStart(Parts.collect(stated, injector, overridden, ranks.size())), journal);
            double factor = collected.method().accuracy().refinement();
            Model refined = collected.withCells(n -> (int) Math.ceil(n * factor * (1 - 1e-12)));
            refined.eachBlock().forEach(block -> Admission.cells(block, block.mapping(), block.cells(), ranks.size()));
            return Validation.validate(refined);
        });
    }

    /** A program's override can change any stage, unseen. */
    @Provides
    @Singleton
    Memo memo(Model model) {
        return overridden.isEmpty() ? reuse.of(model, sharing()) : Memo.NONE;
    }

    /** A second solve is cut no more often than the first, whose methods have been admitted for that. */
    private Group sharing() {
        return companion.map(other -> other.first().system().layout().group()).orElse(ranks);
    }

    @Provides
    @Singleton
    List<Geometry> geometry(Model model, Workers workers, Memo memo) {
        List<Partition> partitions = PartitionPolicy.of(model, sharing(), journal);
        List<Geometry> blocks = LayerPolicy.extend(
                model,
                model.eachBlock().stream()
                        .map(block -> Geometry.of(block, partitions.get(block.blockNumber()), workers))
                        .toList());
        if (stepping) {
            Admission.memory(model, blocks);
        }
        for (Model block : companion.isEmpty() ? model.eachBlock() : List.<Model>of()) {
            LayerPolicy.admit(blocks.get(block.blockNumber()), each -> {
                memo.check(() -> Admission.mapping(block, each), "mapping", block.part(), each.grid());
                return each;
            });
            RangePolicy.admit(block, blocks.get(block.blockNumber()).stated());
        }
        return blocks;
    }

    @Provides
    @Singleton
    Probes probes(Model model, List<Geometry> blocks) {
        return new Probes(model, blocks.stream().map(Geometry::stated).toList());
    }

    @Provides
    @Singleton
    List<MappedProblem> mapped(Model model, List<Geometry> blocks, Memo memo) {
        return model.parts().stream()
                .map(about -> {
                    Geometry geometry = blocks.get(about.blockNumber());
                    Operator operator = memo.get(
                                    () -> LayerPolicy.admit(geometry, each -> Admission.elliptic(about, each))
                                            .equals(about.operator()),
                                    "sign",
                                    about.part())
                            ? about.operator()
                            : about.operator().times(Field.constant(-1));
                    return MappedProblem.of(
                                    about, geometry, operator, WallPolicy.walls(about, geometry, operator, journal))
                            .completed(memo);
                })
                .toList();
    }

    @Provides
    @Singleton
    List<Coefficients> coefficients(List<MappedProblem> problems) {
        return problems.stream().map(Coefficients::of).toList();
    }

    @Provides
    @Singleton
    @Named(Parts.DEFAULT)
    Spectrum spectrum(List<MappedProblem> problems, List<Coefficients> coefficients) {
        return IntStream.range(0, problems.size())
                .mapToObj(k -> problems.get(k)
                        .memo()
                        .get(() -> FrozenSpectrum.of(problems.get(k), coefficients.get(k)), "spectrum", k))
                .reduce(FrozenSpectrum::union)
                .orElseThrow();
    }

    @Provides
    @Singleton
    SampledProblem sampled(
            Model model, List<MappedProblem> problems, List<Coefficients> coefficients, Spectrum spectrum) {
        SampledProblem sampled =
                SampledProblem.of(problems, coefficients, spectrum, DataPolicy.criteria(model), journal);
        if (companion.isEmpty()) {
            problems.forEach(problem -> problem.memo()
                    .check(
                            () -> Admission.continuity(problem),
                            "continuity",
                            problem.model().part()));
            ShortWallPolicy.review(sampled);
            InterfacePolicy.review(sampled);
            sampled.all().forEach(LayerPolicy::review);
        }
        return sampled;
    }

    @Provides
    @Singleton
    Scheme scheme(SampledProblem sampled) {
        return SchemePolicy.standard(sampled, stepping);
    }

    @Provides
    @Singleton
    @Named(Parts.DEFAULT)
    StepControl stepControl(SampledProblem sampled) {
        return new StepPolicy(sampled);
    }

    @Provides
    @Singleton
    @Named(Parts.DEFAULT)
    StabilityCheck stabilityCheck(SampledProblem sampled) {
        return new NoiseCheck(sampled);
    }

    @Provides
    @Singleton
    StabilityGuard.Verdict verdict(SampledProblem sampled, Injector injector) {
        if (companion.isPresent()) {
            return companion.get().verdict(sampled);
        }
        Scheme scheme = injector.getInstance(Scheme.class);
        return stepping && stated.time().isPresent()
                ? StabilityGuard.check(
                        sampled,
                        scheme,
                        injector.getInstance(StepControl.class),
                        injector.getInstance(StabilityCheck.class))
                : StabilityGuard.Verdict.withoutSteps(sampled, scheme);
    }

    @Provides
    @Named(Parts.DEFAULT)
    SemiDiscreteSystem system(StabilityGuard.Verdict verdict) {
        return verdict.system();
    }

    @Provides
    @Singleton
    @Named(Parts.DEFAULT)
    SteadySolver steadySolver(StabilityGuard.Verdict verdict) {
        return new SteadySolve(verdict.system());
    }

    /** The probes come first, so that a wrong one is refused before the costly stages. */
    @Provides
    Simulation simulation(
            Probes probes, StabilityGuard.Verdict verdict, SemiDiscreteSystem system, SteadySolver steady) {
        return new Simulation(verdict, system, steady, probes, companions);
    }
}
