package org.lcbc.app.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.app.input.Settings;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.policy.SecondTry;
import org.lcbc.engine.policy.TolerancePolicy;
import org.lcbc.engine.run.Assessment;
import org.lcbc.engine.run.Estimator;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.run.SnapshotLog;

/** The settings of one problem on ever finer grids, until {@code method.tolerance} is met or cannot be. */
public final class GridSearch {
    /** A grid that is too coarse can make the numerics fail. The cells are doubled so many times before that is final. */
    private static final int MOST_FAILURES = 3;

    /** A solution and what is known of its error. */
    public record Outcome(Frame last, Assessment assessment) {}

    private final Optional<TolerancePolicy> policy;
    private Settings settings;
    private List<Integer> cells;
    private OptionalDouble step;
    /** The time.tolerance, if the problem has one. */
    private OptionalDouble ofSteps;

    private int failures;

    /** Blocks are refined by one factor on all their cells. */
    private double refinement;

    private boolean byFactor;

    /** The model is the one that the settings state. Without a tolerance, its grid is the only one. */
    public GridSearch(Settings settings, Model model) {
        this.settings = settings;
        cells = cellsOf(model);
        refinement = model.method().accuracy().refinement();
        byFactor = refinesByFactor(model);
        step = model.time().map(Model.Time::step).orElse(OptionalDouble.empty());
        ofSteps = model.time().map(Model.Time::tolerance).orElse(OptionalDouble.empty());
        policy = model.method().accuracy().tolerance().stream()
                .mapToObj(share -> new TolerancePolicy(share, cellsOf(model)))
                .findAny();
    }

    /** What domain.cells gives. Several blocks are refined by a factor instead. */
    static List<Integer> cellsOf(Model model) {
        return model.blocks().get(0).cells();
    }

    /** Graded cells are too. */
    static boolean refinesByFactor(Model model) {
        return model.method().forced().grade().orElse(false)
                || model.blocks().size() > 1
                || !model.blocks().get(0).key().equals("domain");
    }

    /** What to solve next. */
    public Settings settings() {
        return settings;
    }

    /** Moves to the grid that a stopped search had reached, as the problem file that it stored states it. */
    public void continueFrom(Path stored, Function<Settings, Model> interpreter) {
        if (hasFullTrial(stored)) {
            settings = settings.with(SecondTry.FULL_TRIAL, true);
        }
        if (policy.isPresent()) {
            Model reached = interpreter.apply(Settings.read(stored));
            byFactor |= reached.method().accuracy().refinement() != refinement;
            if (!cellsOf(reached).equals(cells) || reached.method().accuracy().refinement() != refinement) {
                refinement = reached.method().accuracy().refinement();
                cells = cellsOf(reached);
                step = reached.time().map(Model.Time::step).orElse(OptionalDouble.empty());
                ofSteps = reached.time().map(Model.Time::tolerance).orElse(OptionalDouble.empty());
                apply();
            }
        }
    }

    private static boolean hasFullTrial(Path stored) {
        try {
            Settings found = Settings.read(stored);
            return found.identity(List.of())
                    .equals(found.with(SecondTry.FULL_TRIAL, true).identity(List.of()));
        } catch (InputException lost) {
            return false;
        }
    }

    /** Takes the outcome of the current settings, and returns whether there are finer ones to solve. */
    public boolean refine(Frame last, Assessment assessment) {
        Simulation simulation = last.simulation();
        OptionalDouble factor = policy.isEmpty()
                ? OptionalDouble.empty()
                : policy.get()
                        .next(
                                simulation.discretization().sampled(),
                                assessment.plan(),
                                assessment.worst(),
                                assessment.share(),
                                assessment.inherited());
        byFactor |= refinesByFactor(simulation.model());
        factor.ifPresent(finer -> {
            ofSteps = ofSteps.stream()
                    .map(own -> policy.orElseThrow()
                            .ofSteps(own, finer, assessment.plan().order()))
                    .findAny();
            scale(finer, assessment.plan().stepPower());
        });
        failures = MOST_FAILURES;
        return factor.isPresent();
    }

    /** Takes the failure of the current settings, and throws it unless fuller trials or a finer grid may cure it. */
    public void refineAfter(NumericalException failure) {
        if (SecondTry.asked(failure, SecondTry.Cure.FULL_TRIAL).isPresent()) {
            settings = settings.with(SecondTry.FULL_TRIAL, true);
            return;
        }
        if (policy.isEmpty()
                || ++failures > MOST_FAILURES
                || cells.stream().mapToDouble(n -> 2.0 * n).reduce(1, (a, b) -> a * b) > 1e6) {
            throw failure;
        }
        scale(2, 1);
    }

    /** Solves until the search ends. */
    public Outcome settle(Function<Settings, Simulation> setUp) {
        while (true) {
            try {
                Simulation simulation = setUp.apply(settings);
                SnapshotLog log = new SnapshotLog(simulation, true);
                Frame last = simulation.start(log).finish();
                Outcome outcome = new Outcome(last, Estimator.assess(last, Optional.of(log)));
                // A program may have fixed the grid.
                boolean fixed = !refinesByFactor(simulation.model())
                        && refinement == 1
                        && !cellsOf(simulation.model()).equals(cells);
                if (fixed) {
                    simulation.journal().warn("method.tolerance has no effect, since an override fixes the Grid.");
                }
                if (fixed || !refine(last, outcome.assessment)) {
                    return outcome;
                }
            } catch (NumericalException failure) {
                refineAfter(failure);
            }
        }
    }

    private void scale(double factor, int stepPower) {
        if (byFactor) {
            refinement = Math.ceil(8 * refinement * factor) / 8;
        } else {
            cells = cells.stream().map(n -> 2 * (int) Math.ceil(n * factor / 2)).toList();
        }
        step = step.stream().map(dt -> dt / Math.pow(factor, stepPower)).findAny();
        apply();
    }

    private void apply() {
        settings = byFactor ? settings.with("method.refine", refinement) : settings.with("domain.cells", cells);
        step.ifPresent(dt -> settings = settings.with("time.step", dt));
        ofSteps.ifPresent(share -> settings = settings.with("time.tolerance", share));
    }
}
