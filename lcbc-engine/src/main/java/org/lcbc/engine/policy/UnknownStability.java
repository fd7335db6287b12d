package org.lcbc.engine.policy;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.Integrator;
import org.lcbc.engine.checks.Euler;
import org.lcbc.engine.checks.NoiseTrial;
import org.lcbc.engine.checks.TrialProblems;
import org.lcbc.engine.fit.CutWalls;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Fallback;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;
import org.lcbc.engine.wall.Places;

/**
 * Tries a scheme on one unknown, given a stable integrator. A closure that only reflects, on a Cartesian operator, is stable by theorem 5 of the paper. Otherwise noise is stepped on small frozen-coefficient problems.
 * The whole grid is tried instead if it is no larger than they are together, and as well if slow growth of waves could build up. Frozen
 * coefficients are the worst case, so on a modest grid the whole has the last word, and on any grid before a refusal.
 * Joined blocks, and one with an axis, are always tried whole.
 */
final class UnknownStability {
    /** Up to so many points the whole grid costs no more than its frozen problems. */
    private static final int SMALL_GRID = 2000;

    /** Up to so many points a trial on the whole grid takes about a second. */
    private static final int MODEST_GRID = 30_000;

    /** Even a short run is tried for this many explicit steps, so that a fast instability is seen for what it is. */
    private static final int SHORTEST_HORIZON = 600;

    /** The fewest steps of a trial: enough to damp the noise that does not grow. An implicit step damps far more. */
    private static final int EXPLICIT_STEPS = 200;

    private static final int IMPLICIT_STEPS = 24;

    /** So many point updates take a fraction of a second, and a full trial spends them on waves whatever share of the run they are. */
    private static final long CHEAP = 10_000_000;

    /** A Runge-Kutta step of a wave does the work of so many fused ones. */
    private static final int STAGES = 12;

    /** A short trial of a wave takes this share of the run's steps, or the plain point updates of about a tenth of a second. */
    private static final int SHORT_SHARE = 8;

    private static final long TRIFLING = 4_000_000;

    /** On a small grid, a step of a linear wave and one of a Runge-Kutta method take as long as so many plain ones. */
    private static final int LINEAR_COST = 16;

    private static final int GENERAL_COST = 64;

    /** The cells of a shrunk problem in 2D. */
    private static final int SHRUNK = 32;

    /** The steps between two looks at the noise, and those on a large grid, where a look costs as much as several steps. */
    private static final int LOOK = 5;

    private static final int LOOK_SELDOM = 15;

    /** After so many steps for each cell, waves have crossed the grid often enough for slow growth to build up. */
    private static final long LONG_RUN = 20;

    /** Below this share of the diffusion, advection in a frozen problem changes nothing and only costs time. */
    private static final double NEGLIGIBLE = 0.02;

    /** A departure from the Laplacian, over a cell, that leaves the closures near to reflections. */
    private static final double SLIGHT = 0.03;

    /** Frozen waves know no curvature. At order 8 a wall with a radius of 10 cells is unstable, so twice that is tried whole. */
    private static final double CURVED = 0.05;

    /** Growth by less than this is beating between modes, or too slow to matter in the run. */
    private static final double TOLERATED = 10;

    /** Where nothing leaves the grid, waves keep their energy, and far less growth is already the scheme's. */
    private static final double TOLERATED_IN_WAVES = 2;

    /** Advection can carry heat into a boundary layer and so roughen it for a while, but never past this share. */
    private static final double HEAT_FLOOR = 0.3;

    /** Noise that has fallen this far holds no growing mode. */
    private static final double EXTINCT = 1e-5;

    /** Noise this far above its lowest may be the start of growth. */
    private static final double RISING = 1.1;

    /** Growth shows without more digits of an implicit step. But a step may fail for lack of them, and is then tried with all. */
    private static final double[] ACCURACIES = {1e-3, 0};

    /** The problem without data on each block, and the frozen neighbourhoods of a single one. */
    private record Trials(List<MappedProblem> whole, List<TrialProblems.Frozen> frozen, boolean onlyWhole) {}

    /** The unknown on each block. */
    private final List<SampledPart> blocks;

    private final SampledProblem sampled;

    private final boolean wave;
    private final long points;
    private final boolean full;

    private @Nullable Trials trials;

    /** Unless the trials are {@code full}, those of a wave on the whole grid are short, and its run must be watched. */
    UnknownStability(SampledProblem sampled, int unknown, boolean full) {
        this.full = full;
        this.sampled = sampled;
        blocks = sampled.partsOf(unknown);
        wave = sampled.model().kind() == EquationKind.WAVE;
        points = blocks.stream()
                .mapToLong(part -> part.problem().geometry().partition().points())
                .sum();
    }

    private boolean mustBeWhole() {
        return points <= SMALL_GRID
                || sampled.isCut()
                || blocks.size() > 1
                || blocks.stream().anyMatch(part -> part.part().block().axis().isPresent());
    }

    Optional<String> instability(Candidate candidate, TimeStep step) {
        if (candidate.role == Candidate.Role.LAST_RESORT) {
            return points > MODEST_GRID || isAdaptive() ? onWhole(candidate, step) : onFrozenAndWhole(candidate, step);
        }
        try {
            return reflects(candidate) || nearlyReflects(candidate)
                    ? Optional.empty()
                    : onFrozenAndWhole(candidate, step);
        } catch (NumericalException singular) {
            // On the real grid the same failure names its real place.
            return candidate.role == Candidate.Role.STANDARD
                    ? onWhole(candidate, step)
                    : Optional.of("(" + singular.getMessage() + ")");
        }
    }

    private boolean reflects(Candidate candidate) {
        return candidate.scheme.dissipation() <= 1
                && blocks.stream()
                        .allMatch(part -> SchemePolicy.isCartesian(part)
                                && part.problem().nodalConditions().isEmpty()
                                && candidate
                                        .discretization()
                                        .components()
                                        .get(part.segment().number())
                                        .ghosts()
                                        .isReflection());
    }

    /** Heat damps every rough mode at once, which a slight change of the reflections cannot undo. A wave must end in time. */
    private boolean nearlyReflects(Candidate candidate) {
        return candidate.scheme.fallback().equals(new Fallback(0, 0))
                && candidate.scheme.splitCorners().isEmpty()
                && candidate.scheme.droppedData().isEmpty()
                && candidate.scheme.dissipation() <= 1
                && blocks.stream()
                        .allMatch(part -> wave
                                ? !full && SchemePolicy.endsBeforeGrowth(part, sampled)
                                : SchemePolicy.nearlyReflects(part, SLIGHT));
    }

    private Trials trials(Candidate candidate) {
        if (trials == null) {
            Optional<Discretization> tangent = Optional.of(candidate)
                    .filter(any -> blocks.stream()
                            .anyMatch(part -> !part.problem().nodalConditions().isEmpty()))
                    .map(any -> candidate.discretization().linearisedAtStart(0));
            List<MappedProblem> whole = blocks.stream()
                    .map(part -> TrialProblems.homogeneous(
                            part.problem(),
                            tangent.map(found -> found.components()
                                    .get(part.segment().number())
                                    .nodal()
                                    .rows())))
                    .toList();
            List<TrialProblems.Frozen> frozen =
                    mustBeWhole() ? List.of() : TrialProblems.frozen(whole.get(0), NEGLIGIBLE);
            long cost = frozen.stream()
                    .mapToLong(local -> local.problem().grid().points())
                    .sum();
            trials = mustBeWhole() || points <= Math.min(MODEST_GRID, cost)
                    ? new Trials(whole, List.of(), true)
                    : new Trials(whole, frozen, false);
        }
        return trials;
    }

    private Optional<String> onFrozenAndWhole(Candidate candidate, TimeStep step) {
        for (TrialProblems.Frozen local : trials(candidate).frozen) {
            Optional<String> found = trial(
                    List.of(local.problem()),
                    candidate,
                    step,
                    0,
                    growth -> Places.describe(trials(candidate).whole.get(0), local.faces(), local.node()));
            if (found.isPresent()) {
                return points <= MODEST_GRID ? onWhole(candidate, step) : found;
            }
        }
        if (trials(candidate).onlyWhole || mayGrowSlowly(candidate, step)) {
            return onWhole(candidate, step);
        }
        MappedProblem whole = trials(candidate).whole.get(0);
        return wave && TrialProblems.curvature(whole) > CURVED
                ? trial(List.of(whole), candidate, step, 0, growth -> Places.near(whole, growth.node()))
                : Optional.empty();
    }

    private boolean mayGrowSlowly(Candidate candidate, TimeStep step) {
        return wave
                && (candidate.scheme.dissipation() < 1
                        || step.count() > LONG_RUN * sampled.model().allCells().getMax());
    }

    /** Whether full trials of a scheme could include one on the whole grid. */
    boolean mayTryWhole(Candidate candidate, TimeStep step) {
        return !reflects(candidate) && (mustBeWhole() || points <= MODEST_GRID || mayGrowSlowly(candidate, step));
    }

    private Optional<String> onWhole(Candidate candidate, TimeStep step) {
        long steps = step.count();
        if (wave && !full && points > MODEST_GRID && blocks.stream().allMatch(SchemePolicy::isCartesian)) {
            return onShrunk(candidate, step);
        }
        long share = steps / 8;
        if (wave && !full) {
            share = Math.max(steps / SHORT_SHARE, Math.min(steps, trifling()));
        } else if (wave) {
            // A slow mode shows only once it has outgrown the rest of the noise, which only dissipation clears.
            share = Math.max(
                    steps / (candidate.scheme.dissipation() < 1 ? 2 : 6),
                    Math.min(steps, CHEAP / points / (sampled.assumes(Assumption.SINGLE_BLOCK) ? 1 : STAGES)));
            // A grid that defeated the standard scheme is suspect, so its replacement is tried for the whole run.
            share = candidate.role != Candidate.Role.ALTERNATIVE || points > MODEST_GRID ? share : steps;
        }
        return trial(
                trials(candidate).whole,
                candidate,
                step,
                share,
                growth -> Places.near(trials(candidate).whole.get(growth.block()), growth.node()));
    }

    /** With constant coefficients, more cells only part the boundaries. Waves meet those more often here, so they grow sooner. */
    private Optional<String> onShrunk(Candidate candidate, TimeStep step) {
        List<MappedProblem> whole = trials(candidate).whole;
        int cells = sampled.model().dimension() == 3 ? SHRUNK / 2 : SHRUNK;
        List<MappedProblem> small =
                whole.stream().map(each -> TrialProblems.shrunk(each, cells)).toList();
        long wanted = step.count() * cells / sampled.model().allCells().getMax();
        return trial(small, candidate, step, Math.max(EXPLICIT_STEPS, wanted), growth -> {
            Grid from = small.get(growth.block()).grid();
            Grid to = whole.get(growth.block()).grid();
            return Places.near(
                    whole.get(growth.block()),
                    IntStream.range(0, to.dimension())
                            .map(axis -> (int) ((long) growth.node()[axis] * to.cells(axis) / from.cells(axis)))
                            .toArray());
        });
    }

    /** The steps of a wave on the whole grid that are not worth saving. */
    private long trifling() {
        return TRIFLING
                / points
                / (sampled.assumes(Assumption.STENCIL_FORM)
                        ? 1
                        : sampled.stepsAsLinearWave() ? LINEAR_COST : GENERAL_COST);
    }

    private boolean isAdaptive() {
        return sampled.model().time().orElseThrow().mayAdapt();
    }

    /**
     * Adaptive steps follow any mode that grows, however fast, where long implicit steps would damp it. So Euler's methods
     * stand in for them, at the shortest useful step and at a long one. As a last resort only the long one is asked.
     */
    private Optional<String> trial(
            List<MappedProblem> problem,
            Candidate candidate,
            TimeStep step,
            long wanted,
            Function<NoiseTrial.Growth, String> place) {
        if (!isAdaptive()) {
            return trial(problem, candidate, candidate.integrator(), step, wanted, place);
        }
        TimeStep shortest = new TimeStep(0, Math.min(step.dt(), Euler.FORWARD.stepLimit(candidate.spectrum()) / 2));
        Optional<String> fast = candidate.role == Candidate.Role.LAST_RESORT
                ? Optional.empty()
                : trial(problem, candidate, Euler.FORWARD, shortest, 0, place);
        // A mode that a fit lets grow is a rough one, which the short steps show.
        return sampled.isCut() && candidate.role != Candidate.Role.LAST_RESORT
                ? fast
                : fast.or(() -> trial(problem, candidate, Euler.BACKWARD, new TimeStep(0, step.dt()), 0, place));
    }

    private Optional<CutWalls> cutWalls(Candidate candidate) {
        return sampled.isCut()
                ? Optional.of(candidate
                        .discretization()
                        .linearisedAtStart(0)
                        .cutWalls()
                        .get(blocks.get(0).segment().unknown()))
                : Optional.empty();
    }

    /** A step that fails is no sign of stability. A closure that cannot be made is left to the caller. */
    private Optional<String> trial(
            List<MappedProblem> problem,
            Candidate candidate,
            Integrator integrator,
            TimeStep step,
            long wanted,
            Function<NoiseTrial.Growth, String> place) {
        boolean implicit = Double.isInfinite(integrator.stepLimit(sampled.spectrum()));
        boolean large = wave && !full && wanted > 0 && points > MODEST_GRID;
        long least = Math.max(wanted, implicit || large ? IMPLICIT_STEPS : EXPLICIT_STEPS);
        long most = Math.max(step.count(), implicit ? least : SHORTEST_HORIZON);
        String failed = "";
        for (int k = 0; k < (implicit ? ACCURACIES.length : 1); k++) {
            NoiseTrial trial = new NoiseTrial(
                    candidate.discretizer,
                    problem,
                    sampled,
                    cutWalls(candidate),
                    candidate.scheme,
                    integrator,
                    step.dt(),
                    ACCURACIES[k],
                    full);
            NoiseTrial.Limits limits = new NoiseTrial.Limits(
                    wave && !trial.hasSponge() ? TOLERATED_IN_WAVES : TOLERATED,
                    wave ? 0 : HEAT_FLOOR,
                    EXTINCT,
                    RISING);
            try {
                return trial.run(trial.isConfined() ? EXPLICIT_STEPS : least, most, large ? LOOK_SELDOM : LOOK, limits)
                        .map(growth -> "at " + place.apply(growth) + ", where noise grew "
                                + Figures.brief(Math.min(growth.factor(), 1e300)) + "-fold in " + growth.steps()
                                + " steps of a trial without data");
            } catch (NumericalException failure) {
                failed = "in a trial without data, where a step failed (" + failure.getMessage() + ")";
            }
        }
        return Optional.of(failed);
    }
}
