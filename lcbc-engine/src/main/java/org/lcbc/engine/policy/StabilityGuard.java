package org.lcbc.engine.policy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Operator;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.engine.ghost.Closures;
import org.lcbc.engine.ghost.Places;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.Ingredients;
import org.lcbc.engine.space.Scheme;

/**
 * Finds a scheme without spurious growth for a time-dependent problem, or refuses it.
 *
 * <p>A closure that only reflects, on a plain Cartesian operator, is stable by the paper's theorem. Otherwise noise is
 * stepped on small frozen-coefficient problems. The whole grid is tried instead if it is small, and as well if slow
 * growth of waves could build up. Frozen coefficients are the worst case, so on a modest grid the whole has the last
 * word, and on any grid before a refusal. On failure the alternatives are tried in turn: other closures, more
 * dissipation, a shorter step. What the user set is never changed.
 */
public final class StabilityGuard {
    /** What will run. */
    public record Verdict(Discretization system, TimeStep step) {}

    private record Candidate(Scheme scheme, TimeStep step, String change) {}

    private record Fault(String place, NoiseTrial.Growth growth) {}

    private static final int SMALL_GRID = 2000;
    private static final int MODEST_GRID = 30_000;

    /** Even a short run is tried for this many explicit steps, so that a fast instability is seen for what it is. */
    private static final int SHORTEST_HORIZON = 600;

    /** So many point updates take a fraction of a second, and are spent on waves whatever share of the run they are. */
    private static final long CHEAP = 10_000_000;

    private final Ingredients parts;
    private final Model model;
    private final Model.Time time;
    private final MappedProblem tame;
    private final boolean implicit;
    private final List<TrialProblems.Frozen> frozen;

    private StabilityGuard(Ingredients parts, Operator physical) {
        this.parts = parts;
        model = parts.problem().model();
        time = model.time().orElseThrow();
        tame = TrialProblems.tame(parts.problem(), physical);
        frozen = tame.grid().points() > SMALL_GRID ? TrialProblems.frozen(tame) : List.of();
        implicit = Double.isInfinite(time.integrator().value().stepLimit(parts.spectrum()));
    }

    /** The dissipation to start from: the user's, or the standard one unless the problem is plain. */
    public static double dissipation(Ingredients parts) {
        Model model = parts.problem().model();
        return model.kind() != EquationKind.WAVE
                ? 0
                : model.method().dissipation().orElse(isPlain(parts) ? 0 : 1);
    }

    private static boolean isPlain(Ingredients parts) {
        return parts.coefficients().isPlain()
                && parts.problem().walls().values().stream()
                        .allMatch(wall -> wall.slopes().stream()
                                        .filter(slope -> !slope.isZero())
                                        .count()
                                <= 1);
    }

    /** Starts from the standard scheme. {@code physical} is the operator that was mapped. */
    public static Verdict check(Ingredients parts, Scheme scheme, Operator physical, TimeStep step) {
        if (isPlain(parts) && scheme.dissipation() <= 1) {
            Discretization system = new Discretization(parts, scheme);
            if (system.ghosts().isReflection()) {
                return new Verdict(system, step);
            }
        }
        StabilityGuard guard = new StabilityGuard(parts, physical);
        Candidate chosen = new Candidate(scheme, step, "");
        // A plain problem with Robin walls or long cells goes without dissipation if it can.
        boolean undecided = guard.mayDamp() && scheme.dissipation() == 0;
        if (!undecided || !guard.passes(chosen)) {
            chosen = guard.search(
                    undecided ? new Candidate(new Scheme(scheme.closures(), scheme.broken(), 1), step, "") : chosen);
        }
        return new Verdict(new Discretization(parts, chosen.scheme), chosen.step);
    }

    private Candidate search(Candidate standard) {
        Optional<Fault> fault;
        try {
            fault = test(standard);
        } catch (NumericalException singular) {
            // On the real grid the same failure names its real place.
            fault = testWhole(standard);
        }
        if (fault.isEmpty()) {
            return standard;
        }
        for (Candidate candidate : alternatives(standard.scheme, standard.step)) {
            if (passes(candidate)) {
                parts.warnings()
                        .add("The standard scheme is unstable at " + fault.get().place + ", so " + candidate.change
                                + " is used.");
                return candidate;
            }
        }
        if (tame.grid().points() > MODEST_GRID && testWhole(standard).isEmpty()) {
            return standard;
        }
        NoiseTrial.Growth growth = fault.get().growth;
        throw new NumericalException("The scheme is unstable at " + fault.get().place
                + ": in a trial without data, noise grew "
                + Figures.brief(Math.min(growth.factor(), 1e300)) + "-fold in " + growth.steps() + " steps. Use a lower"
                + " method.order, or a grid that is less skewed and has more nearly square cells there"
                + (parts.spectrum().drift() > 0 ? ", or more cells to resolve the advection" : "")
                + (model.method().dissipation().isPresent() ? "; or set method.dissipation = \"auto\"" : "")
                + (mayShorten() || implicit ? "." : "; or take a smaller step."));
    }

    private boolean mayDamp() {
        return model.kind() == EquationKind.WAVE && model.method().dissipation().isEmpty();
    }

    private boolean mayShorten() {
        return !implicit && time.step().isEmpty() && time.cfl().isEmpty();
    }

    private boolean passes(Candidate candidate) {
        try {
            return test(candidate).isEmpty();
        } catch (NumericalException singular) {
            return false;
        }
    }

    private List<Candidate> alternatives(Scheme first, TimeStep step) {
        List<FaceClosure> faces = new ArrayList<>(model.method().face().value().alternatives());
        faces.add(0, model.method().face().value());
        List<CornerClosure> corners =
                new ArrayList<>(model.method().corner().value().alternatives());
        corners.add(0, model.method().corner().value());
        List<Closures> closures = new ArrayList<>();
        for (FaceClosure face : faces) {
            for (CornerClosure corner : corners) {
                closures.add(
                        closures.isEmpty()
                                ? first.closures()
                                : new Closures(face, corner, model.method().direct()));
            }
        }
        List<Candidate> candidates = new ArrayList<>();

        for (double shortening : mayShorten() ? List.of(1.0, 0.5, 0.125) : List.of(1.0)) {
            // The dissipation that a step can bear grows as the step shrinks.
            List<Double> strengths = !mayDamp()
                    ? List.of(first.dissipation())
                    : shortening == 1 ? List.of(1.0, 2.0) : List.of(2 / shortening);
            for (double strength : strengths) {
                for (Closures closure : closures) {
                    List<String> changes = new ArrayList<>();
                    if (closure != first.closures()) {
                        changes.add("a safer closure, of the same order but less accurate,");
                    }
                    if (strength != first.dissipation()) {
                        changes.add("dissipation of strength " + Figures.brief(strength));
                    }
                    if (shortening < 1) {
                        changes.add("a shorter step");
                    }
                    if (!changes.isEmpty()) {
                        candidates.add(new Candidate(
                                new Scheme(closure, first.broken(), strength),
                                shortening == 1 ? step : TimeStep.of(model, shortening * step.dt()),
                                String.join(" with ", changes)));
                    }
                }
            }
        }
        return candidates;
    }

    private Optional<Fault> test(Candidate candidate) {
        for (TrialProblems.Frozen local : frozen) {
            Optional<NoiseTrial.Growth> growth = trial(local.problem(), candidate, 0);
            if (growth.isPresent()) {
                return tame.grid().points() <= MODEST_GRID
                        ? testWhole(candidate)
                        : Optional.of(new Fault(Places.describe(tame, local.faces(), local.node()), growth.get()));
            }
        }
        boolean slowGrowth = model.kind() == EquationKind.WAVE
                && (candidate.scheme.dissipation() < 1
                        || candidate.step.count() > 20L * Collections.max(model.cells()));
        return tame.grid().points() <= SMALL_GRID || slowGrowth ? testWhole(candidate) : Optional.empty();
    }

    private Optional<Fault> testWhole(Candidate candidate) {
        long steps = candidate.step.count();
        long share = steps / 8;
        if (model.kind() == EquationKind.WAVE) {
            // A slow mode shows only once it has outgrown the rest of the noise, which only dissipation clears.
            share = Math.max(
                    steps / (candidate.scheme.dissipation() < 1 ? 2 : 6),
                    Math.min(steps, CHEAP / tame.grid().points()));
            // A grid that defeated the standard scheme is suspect, so its replacement is tried for the whole run.
            share = candidate.change.isEmpty() || tame.grid().points() > MODEST_GRID ? share : steps;
        }
        return trial(tame, candidate, share).map(growth -> new Fault(place(growth.node()), growth));
    }

    private Optional<NoiseTrial.Growth> trial(MappedProblem problem, Candidate candidate, long wanted) {
        long least = Math.max(wanted, implicit ? 24 : 200);
        long most = Math.max(candidate.step.count(), implicit ? least : SHORTEST_HORIZON);
        return new NoiseTrial(
                        problem, parts, candidate.scheme, time.integrator().value(), candidate.step.dt())
                .run(least, most);
    }

    /** The faces near a node, or else the nearest. */
    private String place(int[] node) {
        Grid grid = tame.grid();
        ToIntFunction<Face> distance =
                face -> face.isHigh() ? grid.cells(face.axis()) - node[face.axis()] : node[face.axis()];
        List<Face> near = tame.walls().keySet().stream()
                .filter(face ->
                        distance.applyAsInt(face) <= Math.min(grid.halo() + 1, (grid.cells(face.axis()) - 1) / 2))
                .toList();
        if (near.isEmpty()) {
            near = tame.walls().keySet().stream().min(Comparator.comparingInt(distance)).stream()
                    .toList();
        }
        near.forEach(face -> node[face.axis()] = face.isHigh() ? grid.cells(face.axis()) : 0);
        return near.isEmpty()
                ? tame.geometry().describe(tame.geometry().unit(node))
                : Places.describe(tame, near, node);
    }
}
