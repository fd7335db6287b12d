package org.lcbc.engine.policy;

import java.util.List;
import java.util.Optional;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.engine.checks.Difference;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.wall.Places;

/** Decides whether an estimated error deserves a warning, and what would help. */
public final class EstimatePolicy {
    /** An error above this share of the range shows in a plot. */
    static final double ALARMING = 0.01;

    /** Below this share, whatever lowered the order did no harm that an engineer would see. */
    static final double HARMLESS = 3e-4;

    /** An error that falls by less than a fifth when the cells double is not converging. */
    private static final double STALLED = 0.3;

    /** The steps are to blame if changing them alone makes this share of the difference. */
    private static final double IN_TIME = 0.4;

    /** The error is confined to the walls if all that exceeds this share of it lies within a tenth of the domain of one. */
    private static final double CONFINED = 0.3;

    private static final double NEAR = 0.1;

    /** It is spread over the domain if its mean is this share of it. */
    private static final double WIDESPREAD = 0.1;

    /** A wave carries its error about, so a probe may have this share of the mean where the grids happen to agree. */
    private static final double CARRIED = 0.1;

    /** An integral may be held against what this share of the solution's range would make of it. */
    public static final double NEGLIGIBLE = 1e-3;

    /** Of its size: a solution that varies by less may do so by rounding alone. */
    private static final double FLAT = 1e-9;

    private EstimatePolicy() {}

    /** The warning that an integral deserves, given its error, the part of that from rounding, and the integral of its integrand's size. */
    public static Optional<String> ofIntegral(String name, double value, double error, double rounding, double size) {
        if (!Double.isFinite(value)) {
            return Optional.of("The integral '" + name
                    + "' has no finite value. Write its integrand so that it has one at every node.");
        }
        return Optional.of(
                        "The integral '" + name + "' is " + Figures.brief(value) + ", with an estimated error of "
                                + Figures.rough(error)
                                + (rounding > error / 2
                                        ? ". Most of it is rounding, since the solution is a tiny change of a large value. Solve for the difference from that value."
                                        : ". Use more cells. If it does not settle, the true integral is infinite, as the flux is beside a jump in a wall's value."))
                .filter(any -> error > ALARMING * Math.max(size, Math.abs(value)));
    }

    /** The same for a field on a wall, unless that is rounding beside the size of the solution. */
    public static Optional<String> ofWallField(String name, Estimate estimate, double solution) {
        return Optional.of(estimate)
                .filter(any -> estimate.share() > ALARMING && estimate.range() > FLAT / 1000 * solution)
                .map(any -> "The error of the field " + name + " may be " + Figures.rough(estimate.largest())
                        + ", which is " + share(estimate) + " its size. Use more cells along its wall.");
    }

    /** * The range that the error at one time is held against. A solution that is flat, has decayed or passes through zero
     * has next to none of its own, and borrows from that of the whole run.
     */
    public static double range(EquationKind kind, Extent now, double overRun) {
        double flat = FLAT * now.largest();
        double borrowed = overRun > flat ? Math.min(overRun, 1e-6 * now.largest()) : 1e-6 * now.largest();
        double own = now.max - now.min > flat ? now.max - now.min : borrowed;
        return switch (kind) {
            case STEADY -> own;
            case HEAT -> Math.max(own, Math.max(Math.min(now.largest(), overRun), 1e-3 * overRun));
            case WAVE -> Math.max(own, 0.1 * overRun);
        };
    }

    /**
     * The error to add at every probe. A wave that no grid resolves may have its error anywhere. And where a large error is spread over
     * the domain, grids that agree at one point do so by chance.
     */
    public static double everywhere(EquationKind kind, Estimate estimate) {
        if (!(estimate.largest() > 0)) {
            return 0;
        }
        double mean = estimate.difference()
                .map(found -> found.mean() / found.largest())
                .orElse(0.0);
        return kind == EquationKind.WAVE && estimate.isUninformative()
                ? estimate.largest() / 3
                : mean
                        * estimate.largest()
                        * (isAlarming(estimate) && mean > WIDESPREAD ? 1 : kind == EquationKind.WAVE ? CARRIED : 0);
    }

    public static boolean isAlarming(Estimate estimate) {
        return !(estimate.share() <= ALARMING) || (estimate.rate() < STALLED && estimate.share() > HARMLESS);
    }

    /** Two grids can agree at a point by chance, as where errors of both signs meet. A third is worth a trifle, unless no error is notable. */
    public static boolean deservesThirdGrid(Estimate estimate) {
        return estimate.share() > HARMLESS / 100;
    }

    /** Whether some rounding in our solution explains an estimate. A finer grid has several times as much, so it would not help. */
    public static boolean isRounding(Estimate estimate, double rounding) {
        return estimate.largest() < 30 * rounding;
    }

    /** Whether a wave on another grid has a size that no lack of cells explains, beside ours. */
    public static boolean hasBlownUp(double theirs, double ours) {
        return ours > 0 && theirs > 1e8 * ours;
    }

    public static boolean isHarmless(Estimate estimate) {
        return estimate.share() <= HARMLESS;
    }

    public static boolean blamesSteps(Estimate estimate, Difference ofStepsAlone) {
        return ofStepsAlone.largest()
                > IN_TIME * estimate.difference().orElseThrow().largest();
    }

    /** The walls that an error is confined to, if it is. */
    static List<Face> walls(Estimate estimate) {
        return estimate.difference()
                .map(found -> found.confinedTo(CONFINED, NEAR))
                .orElse(List.of());
    }

    static boolean hasStalled(Estimate estimate) {
        return estimate.rate() < STALLED;
    }

    /** The warning for an estimate that is mostly the rounding of a solution of some size. */
    public static String ofRounding(Estimate estimate, double size) {
        return "Rounding may leave an error of " + Figures.rough(estimate.largest()) + ", which is " + share(estimate)
                + " the solution's range, since that is a tiny change of the value " + Figures.rough(size)
                + ". Solve for the difference from that value.";
    }

    /** Whether an inherited error of some share of the range is too near rounding to deserve a solve. */
    public static boolean isBeneathNotice(double share) {
        return share < FLAT / 1000;
    }

    /**
     * The factor on an inherited error of some share of the range, so that its effect stands out from that of other adaptive steps.
     * A nonlinear problem responds in proportion only to a small change.
     */
    public static double magnification(double share, boolean affine) {
        return Math.max(1, (affine ? ALARMING : 1e-5) / share);
    }

    /** The warning that the error inherited from an earlier run deserves, given the estimate that holds it. */
    public static Optional<String> ofInherited(Model model, String name, Estimate total, double inherited) {
        return Optional.of(model.places().apply("initial.from") + ": The error of " + name
                        + (total.time() < model.end() ? " at " + model.when(total.time()) : "") + " may be "
                        + Figures.rough(total.largest()) + ", which is " + share(total) + " the solution's range. "
                        + inheritance(inherited))
                .filter(any -> isMuchInherited(total.largest(), inherited, total.range()));
    }

    /** The same for an integral, given the size that it is held against. */
    public static Optional<String> ofInheritedIntegral(String name, double total, double inherited, double size) {
        return Optional.of("The integral '" + name + "' has an estimated error of " + Figures.rough(total) + ". "
                        + inheritance(inherited))
                .filter(any -> isMuchInherited(total, inherited, size));
    }

    /** An error that is alarming without its inherited part has a warning of its own. */
    private static boolean isMuchInherited(double total, double inherited, double size) {
        return inherited > ALARMING * size || (total > ALARMING * size && total - inherited <= ALARMING * size);
    }

    private static String inheritance(double inherited) {
        return "Of that, " + Figures.rough(inherited)
                + " comes from the earlier run, so more cells here would not lessen it. Repeat that run with more cells, or with method.tolerance.";
    }

    /** The warning for a run that starts from one without an estimate. */
    public static String ofUnknownInheritance(Model model) {
        return model.places().apply("initial.from")
                + ": The earlier run, or one before it, has no error estimate, so the estimate here leaves out the error that it"
                + " hands on. Repeat that run with method.estimate = true. In a long chain in a program, call estimate() on each solution.";
    }

    /** The warning for an estimate that the audit has raised. */
    public static String warning(Estimate estimate, String ofWhat, String cause) {
        return "The error" + ofWhat + " may be " + Figures.rough(estimate.largest()) + ", which is " + share(estimate)
                + " the solution's range, and more than other grids show. " + cause;
    }

    private static String share(Estimate estimate) {
        return estimate.share() > 10 ? "far more than" : Figures.rough(100 * estimate.share()) + "% of";
    }

    /** The warning for an alarming estimate, given the block where it is largest. */
    public static String warning(MappedProblem problem, Estimate estimate, int order, boolean stepsToBlame) {
        String when = estimate.time() < problem.end() ? " at " + problem.model().when(estimate.time()) : "";
        String fact = "The estimated error"
                + (problem.model().names().size() > 1 ? " of " + problem.part().name(0) : "") + when + " is "
                + Figures.rough(estimate.largest()) + ", which is "
                + share(estimate) + " the solution's range. It is largest at "
                + problem.geometry()
                        .stated()
                        .describe(estimate.difference().orElseThrow().point())
                + (hasStalled(estimate) ? ", and the grids show no convergence there. " : ". ");
        return fact + remedy(problem, estimate, order, stepsToBlame);
    }

    private static String remedy(MappedProblem problem, Estimate estimate, int order, boolean stepsToBlame) {
        Model model = problem.model();
        if (stepsToBlame) {
            Model.Time time = model.time().orElseThrow();
            return "Most of it comes from the steps: "
                    + (time.tolerance().isPresent()
                            ? "set a smaller time.tolerance."
                            : model.kind() == EquationKind.HEAT
                                    ? "set a smaller time.step, or leave out time.step and time.integrator so that they adapt."
                                    : "set a smaller time.step.");
        }
        List<Face> walls = walls(estimate);
        if (model.blocks().size() > 1) {
            return "That is in block " + problem.part().block().name() + ". "
                    + (walls.size() > 1
                            ? "It is confined to a corner, where the solution is steep or singular. Values away from there are better. "
                            : "")
                    + "Use more cells, as with method.refine = "
                    + Figures.brief(2 * model.method().accuracy().refinement()) + ", or set method.tolerance.";
        }
        if (walls.size() > 1) {
            return "It is confined to the " + Places.name(walls, model.dimension())
                    + " and its like, where the solution is"
                    + " steep or singular. Values away from there are better. Stretching toward it helps: see domain.toward.";
        }
        if (walls.size() == 1) {
            return "It is confined to the " + walls.get(0) + " face. Stretch the grid with domain.toward = \""
                    + walls.get(0) + "\", or use more cells.";
        }
        double rate = Double.isNaN(estimate.rate()) ? order : Math.max(1, Math.min(order, estimate.rate()));
        long factor = (long) Math.ceil(Math.pow(estimate.share() / (ALARMING / 3), 1 / rate));
        return hasStalled(estimate)
                ? "Use more cells. If it stays, the solution itself jumps there, and only values away from it are reliable."
                : "Use more cells, at least " + Math.max(2, factor)
                        + " times as many along each axis, or set method.tolerance.";
    }
}
