package org.lcbc.engine.checks;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.FrozenSpectrum;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.model.Scheme;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.ranks.ThreadRanks;
import org.lcbc.engine.solve.SemiDiscreteAdapter;
import org.lcbc.engine.space.Discretizer;
import org.lcbc.engine.space.SampledProblem;

/** Tries the model's integrator on a small torus, where no wall can be to blame for what it does. */
public final class IntegratorTrial {
    /** Small enough that a nonlinear term of the integrator's own stays out of it. */
    private static final double AMPLITUDE = 1e-3;

    /** With the Laplacian in index units, these few short steps follow the first term of the Taylor series. */
    private static final int SHORT_STEPS = 8;

    private static final double SHORT_STEP = 1e-4;

    /** By what factor noise grew, in how many steps. */
    public record Growth(double factor, long steps) {}

    private final SampledProblem real;
    private final Discretizer discretizer;
    private final MappedProblem stiffest;
    private final Integrator integrator;

    public IntegratorTrial(Discretizer discretizer, SampledProblem real) {
        this.discretizer = discretizer;
        this.real = real;
        stiffest = TrialProblems.stiffest(real);
        integrator = real.model().time().orElseThrow().integrator().value();
    }

    /**
     * How far the first steps from rest are from solving an equation of the given order in time, as a share of the
     * change t^q Q u / q! that this equation asks for.
     */
    public double departureFrom(EquationKind kind) {
        MappedProblem torus = TrialProblems.torus(stiffest, Operator.zero().plusLaplacian(Field.ONE));
        Coefficients coefficients = new Coefficients(torus, false);
        SampledProblem sampled = SampledProblem.of(
                Plan.ofTrial(false, false),
                List.of(coefficients),
                FrozenSpectrum.of(torus, coefficients),
                Optional.empty(),
                new Journal());
        SemiDiscreteSystem system = noisy(sampled, AMPLITUDE, 0);
        Stepper stepper = integrator.start(system, SHORT_STEP);
        for (int step = 0; step < SHORT_STEPS; step++) {
            stepper.advance(step);
        }
        int q = kind.timeDerivatives();
        double factor = Math.pow(SHORT_STEPS * SHORT_STEP, q) / Lagrange.factorial(q);
        double[] start = system.initial(0);
        double[] rate = system.newArray();
        system.apply(start, Moment.NONE, rate);
        double expected = factor * system.norm(rate);
        system.combine(new Sum().add(1, stepper.solution()).add(-1, start).add(-factor, rate), rate);
        return system.norm(rate) / expected;
    }

    /**
     * Steps noise under the real operator's stiffest coefficients: for at least {@code least} steps, and then in blocks
     * of doubling length for as long as it rises, up to {@code most} steps or a growth of {@code enough}. An integrator
     * that adds a source of its own shows no growth, since nothing can be told from it.
     */
    public Growth growth(double dt, long least, long most, double enough) {
        SampledProblem sampled = TrialProblems.sample(List.of(stiffest), real);
        StateLayout layout = sampled.layout();
        Stepper stepper = integrator.start(noisy(sampled, AMPLITUDE, 0), dt);
        double before = 0;
        double latest = 0;
        long step = 0;
        for (long end = least / 2; step < most; ) {
            stepper.advance(step++);
            latest = Math.max(latest, layout.maxNorm(layout.require(stepper.solution())) / AMPLITUDE);
            if (!(latest <= enough) || (step == end && latest <= before)) {
                break;
            }
            if (step == end && step < most) {
                before = latest;
                latest = 0;
                end *= 2;
            }
        }
        return new Growth(latest <= enough || staysAtRest(sampled, dt) ? latest : 1, step);
    }

    /**
     * How far a few steps on a torus that is cut like the real grid are from those in one piece, as a share of the noise. Threads stand in for the ranks.
     *
     * @throws RuntimeException if the ranks go different ways, or one reads beyond its piece
     */
    public double departureOnRanks(double dt) {
        MappedProblem torus = stiffest;
        int d = torus.grid().dimension();
        List<Integer> counts = IntStream.range(0, d)
                .mapToObj(axis -> real.parts().stream()
                                .anyMatch(part -> part.segment().grid().isCut(axis))
                        ? 2
                        : 1)
                .toList();
        MappedProblem whole = TrialProblems.cut(torus, Group.ALONE, Collections.nCopies(d, 1));
        double[] expected = outcome(whole, whole, dt);
        return ThreadRanks.run(
                        counts.stream().reduce(1, (a, b) -> a * b),
                        ranks -> outcome(TrialProblems.cut(torus, Group.of(ranks), counts), whole, dt))
                .stream()
                .flatMapToDouble(found ->
                        IntStream.range(0, found.length).mapToDouble(i -> Math.abs(found[i] - expected[i]) / AMPLITUDE))
                .max()
                .orElseThrow();
    }

    /** The values at all nodes after some steps, and then the error that an adaptive step claims. */
    private double[] outcome(MappedProblem trial, MappedProblem whole, double dt) {
        SemiDiscreteSystem system =
                noisy(TrialProblems.sample(List.of(trial), real), AMPLITUDE, trial.timeDerivatives() - 1);
        Stepper stepper = integrator.start(system, dt);
        LongStream.range(0, SHORT_STEPS).forEach(stepper::advance);
        double error = integrator instanceof AdaptiveIntegrator adaptive
                ? adaptive.start(system).attempt(0, dt)
                : 0;
        return DoubleStream.concat(
                        Arrays.stream(NodalValues.of(trial.geometry(), stepper.solution())
                                .on(whole.geometry().partition(), 1)
                                .values()),
                        DoubleStream.of(error))
                .toArray();
    }

    private boolean staysAtRest(SampledProblem sampled, double dt) {
        StateLayout layout = sampled.layout();
        Stepper stepper = integrator.start(noisy(sampled, 0, 0), dt);
        stepper.advance(0);
        stepper.advance(1);
        return layout.maxNorm(stepper.solution()) == 0;
    }

    private SemiDiscreteSystem noisy(SampledProblem trial, double amplitude, double dissipation) {
        return new SemiDiscreteAdapter(
                discretizer.discretize(trial.startingFromNoise(amplitude), Scheme.BARE.withDissipation(dissipation)));
    }
}
