package org.lcbc.engine.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.SteadySolver;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Probes;
import org.lcbc.engine.history.Rows;
import org.lcbc.engine.mapped.Slot;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.policy.ComparisonSolve;
import org.lcbc.engine.policy.ExponentialPolicy;
import org.lcbc.engine.policy.StabilityGuard;
import org.lcbc.engine.policy.SteadyPolicy;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.solve.SemiDiscreteAdapter;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.InitialData;
import org.lcbc.engine.space.SampledProblem;

/** A problem that is set up and checked: everything that does not depend on time. It can be run many times, in turn. */
public final class Simulation {
    /** Where the rows of a run's histories go: those of the probes and the walls' variables, and those of the integrals. */
    public record Histories(Rows.Sink probes, Rows.Sink integrals) {}

    private final Discretization discretization;
    private final SemiDiscreteSystem system;
    private final SteadySolver steadySolver;
    private final StabilityGuard.Verdict verdict;
    private final Function<ComparisonSolve, Simulation> comparisons;
    private final Probes probes;
    private final Integration integration;
    private final List<Geometry> blocks;
    private final List<List<String>> variables;

    /** By part, the number of places that its variables take. */
    private final int[] stored;

    /** The {@code system} is the verdict's own discretisation, or what a program put in its place.
     * {@code comparisons} sets up the same problem on another grid. */
    public Simulation(
            StabilityGuard.Verdict verdict,
            SemiDiscreteSystem system,
            SteadySolver steadySolver,
            Probes probes,
            Function<ComparisonSolve, Simulation> comparisons) {
        this.system = system;
        this.steadySolver = steadySolver;
        this.probes = probes;
        discretization = verdict.system();
        this.verdict = verdict;
        variables = discretization.sampled().parts().stream()
                .map(each ->
                        each.problem().variables().stream().map(Auxiliary::name).toList())
                .toList();
        this.comparisons = comparisons;
        stored = discretization.sampled().parts().stream()
                .mapToInt(each -> Slot.count(each.problem()))
                .toArray();
        blocks = discretization.layout().blocks().stream().map(Geometry::stated).toList();
        integration = new Integration(discretization.sampled(), blocks);
        condition();
        exponential().ifPresent(any -> ExponentialPolicy.report(model(), journal()));
        discretization.reportClosures();
        shareWarnings();
    }

    /** The same with equal steps that are no longer than a shorter one. */
    public Simulation withStep(double dt) {
        return new Simulation(verdict.withStep(dt), system, steadySolver, probes, comparisons);
    }

    /** The model, with the parts that the injector gave. */
    public Model model() {
        return discretization.model();
    }

    /** The geometry of each block of the stated domain, which results cover. */
    public List<Geometry> blocks() {
        return blocks;
    }

    /** That of the first block. */
    public Geometry geometry() {
        return blocks.get(0);
    }

    /** The number of nodes of all blocks. */
    public long points() {
        return blocks.stream().mapToLong(block -> block.partition().points()).sum();
    }

    /** All ranks of the job. */
    public Group ranks() {
        return geometry().partition().group().everyone();
    }

    /** Gives every rank the warnings that only some have had cause for. */
    void shareWarnings() {
        if (ranks().size() > 1) {
            ranks().gather(String.join("\0", journal().definiteWarnings())).stream()
                    .flatMap(all -> Arrays.stream(all.split("\0", -1)))
                    .filter(warning -> !warning.isEmpty())
                    .forEach(journal()::warn);
        }
    }

    /** The names of the variables that an unknown's walls own, such as "right.T". */
    public List<String> variables(int unknown) {
        return IntStream.range(0, blocks.size())
                .boxed()
                .flatMap(block -> variables.get(block * model().names().size() + unknown).stream())
                .distinct()
                .toList();
    }

    List<String> variablesOfPart(int part) {
        return variables.get(part);
    }

    public Discretization discretization() {
        return discretization;
    }

    /** The discretisation that a run ends with. To know it, a steady problem may have to be solved. */
    public Discretization settled() {
        return model().time().isEmpty() && SteadyPolicy.mayRevise(discretization)
                ? SteadyPolicy.settle(discretization).system()
                : discretization;
    }

    /** The plan as far as it is known. A steady solve may revise it. */
    public Plan plan() {
        return steadySolver instanceof SteadySolve standard ? standard.plan() : discretization.plan();
    }

    /** What the integrator or the steady solver is given. */
    public SemiDiscreteSystem system() {
        return system;
    }

    /** The number of steps, or of evenly spaced reports if the steps adapt; 0 for a steady problem. */
    public long steps() {
        return verdict.step().count();
    }

    /** The time from one of those to the next; 0 for a steady problem. */
    public double dt() {
        return verdict.step().dt();
    }

    public boolean isAdaptive() {
        return verdict.control().isPresent();
    }

    /** Whether the steps are taken by the matrix exponential, in place of the integrator's. */
    public boolean isExponential() {
        return exponential().isPresent();
    }

    private Optional<ExponentialPolicy.Choice> exponential() {
        return verdict.exponential().filter(any -> SemiDiscreteAdapter.adapts(system, discretization));
    }

    StabilityGuard.Verdict verdict() {
        return verdict;
    }

    Simulation comparison(ComparisonSolve comparison) {
        return comparisons.apply(comparison);
    }

    /** An array as the solution at a time. At the start that is the initial data as stated, not as they were spread. */
    public Frame frame(double time, double[] u) {
        SampledProblem sampled = discretization.sampled();
        if (time == 0
                && steps() > 0
                && SemiDiscreteAdapter.adapts(system, discretization)
                && (discretization.scheme().startImpulse()
                        || sampled.parts().stream()
                                .anyMatch(each -> each.given().initial().get(0).isRough()))) {
            return completed(
                    0,
                    discretization.withVariables(
                            sampled.parts().stream().map(InitialData::shown).toList()));
        }
        return cropped(time, u);
    }

    /** The solution at a time from the unknowns of an array, whose other places are set anew. */
    public Frame completed(double time, double[] u) {
        if (discretization.fillNeedsVelocity().isPresent()) {
            discretization.fill(discretization.layout().require(u), null, Moment.at(time));
        } else {
            system.fillGhosts(u, Moment.at(time));
        }
        return cropped(time, u);
    }

    /** A filled state as it is. */
    Frame cropped(double time, double[] u) {
        return new Frame(this, time, cropped(u), 0, 0, List::of, Optional.empty());
    }

    /** The parts of a state, on the stated domain. */
    List<double[]> cropped(double[] state) {
        return new StateParts(discretization.layout(), stored, state);
    }

    public Integration integration() {
        return integration;
    }

    public Probes probes() {
        return probes;
    }

    /** A new evaluator of the condition that ends a run early, if there is one. */
    Optional<Condition> condition() {
        return model().time().flatMap(Model.Time::until).map(until -> new Condition(this, until));
    }

    /** The warnings and decisions so far. A run may add some. */
    public Journal journal() {
        return discretization.sampled().journal();
    }

    /** Starts at time zero, or solves a steady problem. The model's snapshots go to the consumer as they are reached. */
    public Run start(Consumer<Frame> snapshots) {
        return start(snapshots, new Monitor(this, Optional.empty(), true));
    }

    /** The same with histories. All ranks get their rows. */
    public Run start(Consumer<Frame> snapshots, Histories histories) {
        return start(snapshots, new Monitor(this, Optional.of(histories), true));
    }

    /** The same for a comparison solve, which ends when the first did, whatever its own solution does. */
    Run startToEnd(Consumer<Frame> snapshots) {
        return start(snapshots, new Monitor(this, Optional.empty(), false));
    }

    private Run start(Consumer<Frame> snapshots, Monitor monitor) {
        return new Run(this, loop(snapshots, monitor), monitor);
    }

    private TimeLoop loop(Consumer<Frame> snapshots, Monitor monitor) {
        if (isExponential()) {
            return new ExponentialSteps(
                    this, exponential().orElseThrow(), verdict.control().orElseThrow(), monitor, snapshots);
        }
        if (verdict.control().isPresent()
                && model().time().orElseThrow().integrator().value() instanceof AdaptiveIntegrator integrator) {
            return new AdaptiveSteps(this, verdict.control().get(), integrator, monitor, snapshots);
        }
        if (model().time().isEmpty()) {
            return new EqualSteps(this, steady(), List.of(), monitor, snapshots);
        }
        Integrator integrator = model().time().get().integrator().value();
        SemiDiscreteSystem stepped = system;
        List<double[]> memory = List.of();
        if (!discretization.assumes(Assumption.AFFINE)) {
            if (Double.isFinite(integrator.stepLimit(discretization.sampled().spectrum()))) {
                stepped = new StiffnessWatch(system, discretization, integrator, dt());
            } else if (SemiDiscreteAdapter.adapts(system, discretization)) {
                SemiDiscreteAdapter remembering = SemiDiscreteAdapter.remembering(discretization);
                stepped = remembering;
                memory = remembering.state();
            }
        }
        return new EqualSteps(this, integrator.start(stepped, dt()), memory, monitor, snapshots);
    }

    /** Runs to the end. */
    public Frame solve() {
        return start(frame -> {}).finish();
    }

    private Stepper steady() {
        double[] u = discretization.layout().require(steadySolver.solve(system));
        if (!(steadySolver instanceof SteadySolve)) {
            system.fillGhosts(u, Moment.at(0));
        }
        return new Steady(u);
    }

    private record Steady(double[] solution) implements Stepper {
        @Override
        public void advance(long step) {
            throw new IllegalStateException("A steady problem takes no steps");
        }
    }
}
