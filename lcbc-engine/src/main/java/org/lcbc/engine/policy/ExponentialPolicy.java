package org.lcbc.engine.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.Decision;
import org.lcbc.engine.data.Feedback;
import org.lcbc.engine.data.SignalFit;
import org.lcbc.engine.data.Signals;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.solve.StateSpace;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.SampledPart;

/**
 * Decides whether a run goes from one row of its logs to the next by the matrix exponential. That is exact in time but for a {@link Feedback}, and a row costs one
 * product of a dense matrix with a vector, where adaptive steps take some tens of sparse solves.
 */
public final class ExponentialPolicy {
    private static final String KEY = "time.exponential";

    /** Adaptive steps get through fewer rows in about a second. */
    private static final int FEWEST_STOPS = 2000;

    /** The times that are tried are held in memory. */
    private static final int MOST_STEPS = 10_000_000;

    /** The dense matrices of so many unknowns take some hundreds of MB. */
    private static final int MOST_UNKNOWNS = 1200;

    /** What a row costs adaptive steps, in all and for each unknown, in products of two numbers. Measured on a wall and on a plate. */
    private static final double ROW = 4e5;

    private static final double ROW_BY_UNKNOWN = 1e4;

    /** The products of matrices in a set-up, and those of a matrix with a vector in a step. */
    private static final double SQUARINGS = 25;

    private static final double PRODUCTS = 2;

    /** A run's system, and the lengths of its steps that recur, the commonest first. */
    public record Choice(StateSpace space, double[] usualLengths) {
        /** For the same problem on another grid. */
        Optional<Choice> on(Discretization other) {
            return obstacle(other, 2 * MOST_UNKNOWNS).isPresent()
                    ? Optional.empty()
                    : StateSpace.of(other, space.fit()).map(found -> new Choice(found, usualLengths));
        }
    }

    private ExponentialPolicy() {}

    /** Of a run whose steps are {@code adaptive} otherwise. */
    static Optional<Choice> choose(Discretization system, boolean adaptive) {
        Model model = system.model();
        Model.Time time = model.time().orElseThrow();
        boolean forced = time.exponential().orElse(false);
        if (!time.exponential()
                .orElseGet(() -> adaptive
                        && time.integrator().name().equals("laguerre")
                        && model.method().solver().name().equals("auto")
                        && !model.method().forced().earlierRelease())) {
            return Optional.empty();
        }
        if (!forced && !system.sampled().timeline().hasLog()) {
            return Optional.empty();
        }
        Optional<String> obstacle = adaptive
                ? obstacle(system, MOST_UNKNOWNS)
                : Optional.of("an equation in u_t whose steps are left to adapt");
        Optional<List<Feedback>> feedbacks = obstacle.isPresent() ? Optional.empty() : feedbacks(system);
        Optional<Choice> choice = feedbacks.flatMap(found -> attempt(system, found, forced));
        if (forced && choice.isEmpty()) {
            throw model.refuse(KEY, "This needs " + obstacle.orElseGet(() -> lacking(feedbacks)) + ". Leave it out.");
        }
        return choice;
    }

    /** What a problem of the right kind and size lacks, given its {@link #feedbacks}. */
    private static String lacking(Optional<List<Feedback>> feedbacks) {
        if (feedbacks.isEmpty()) {
            return "a linear problem whose coefficients do not change in time, but for a flux at an end of an interval that is continuous in u and not stiff";
        }
        return (feedbacks.get().isEmpty() ? "" : "walls whose nonlinear terms act from the start, ")
                + "data that are sums of shapes times smooth formulas or tables of t, and at most " + MOST_STEPS
                + " steps";
    }

    private static Optional<String> obstacle(Discretization system, int most) {
        if (!system.model().inputs().names().isEmpty()) {
            return Optional.of("data that are known beforehand, and no inputs");
        }
        if (system.model().variables().stream().anyMatch(each -> each.role() == Auxiliary.Role.CONSTRAINT)) {
            return Optional.of("variables without constraints");
        }
        return system.layout().group().size() > 1
                        || system.model().points(1) * system.layout().unknowns() > most
                ? Optional.of("a grid of at most " + most + " unknowns, on one rank")
                : Optional.empty();
    }

    /** Empty if something else keeps the system from being affine. */
    private static Optional<List<Feedback>> feedbacks(Discretization system) {
        List<Feedback> all = new ArrayList<>();
        for (SampledPart part : system.sampled().parts()) {
            Optional<List<Feedback>> own = Feedback.of(part.problem(), part.given());
            if (own.isEmpty()) {
                return own;
            }
            all.addAll(own.get());
        }
        return Optional.of(all);
    }

    private static Optional<Choice> attempt(Discretization system, List<Feedback> feedbacks, boolean forced) {
        Model model = system.model();
        return Signals.of(
                        model,
                        system.sampled().timeline(),
                        feedbacks,
                        system.layout().blocks().get(0).resolution())
                .flatMap(signals -> {
                    double[] ends = signals.steps(model.end(), MOST_STEPS);
                    return ends[ends.length - 1] < model.end() || !(forced || pays(system, signals, ends.length))
                            ? Optional.empty()
                            : StateSpace.of(
                                            system,
                                            new SignalFit(
                                                    signals,
                                                    ends,
                                                    model.method().order() / 2 + 1))
                                    .map(space -> new Choice(space, usual(ends, space.size())));
                });
    }

    private static boolean pays(Discretization system, Signals signals, int steps) {
        double end = system.model().end();
        int stops = 0;
        for (double time = 0; time < end && stops < Math.max(FEWEST_STOPS, steps / 10); stops++) {
            time = signals.nextStop(time, end);
        }
        double size = StateSpace.places(system.layout()).length + signals.size();
        return stops >= Math.max(FEWEST_STOPS, steps / 10)
                && size * size * (SQUARINGS * size + PRODUCTS * steps) < steps * (ROW + ROW_BY_UNKNOWN * size);
    }

    /** A length is worth a matrix of its own if it recurs more often than that has columns. Lengths that differ by rounding are one. */
    private static double[] usual(double[] ends, int size) {
        double[] lengths = IntStream.range(0, ends.length)
                .mapToDouble(k -> ends[k] - (k == 0 ? 0 : ends[k - 1]))
                .sorted()
                .toArray();
        Map<Double, Integer> counts = new HashMap<>();
        for (int first = 0, last = 0; first < lengths.length; first = last) {
            while (last < lengths.length && lengths[last] - lengths[first] <= sameLength(ends[ends.length - 1])) {
                last++;
            }
            if (last - first > size) {
                counts.put(Arrays.stream(lengths, first, last).average().orElseThrow(), last - first);
            }
        }
        return counts.entrySet().stream()
                .sorted(Map.Entry.<Double, Integer>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(Math.min(16, 4L * MOST_UNKNOWNS * MOST_UNKNOWNS / size / size))
                .mapToDouble(Map.Entry::getKey)
                .toArray();
    }

    /** In a run up to some time, the lengths of two steps that differ by no more than this are the same. */
    public static double sameLength(double end) {
        return 16 * Math.ulp(end);
    }

    /** Says that a run takes such steps, unless the user asked for them. */
    public static void report(Model model, Journal journal) {
        if (model.time().orElseThrow().exponential().isEmpty()) {
            journal.report(Decision.of(
                            "steps",
                            "from row to row, by the matrix exponential",
                            "the problem is small, its equation is linear, and its log is long")
                    .forcedBy(KEY + "=true")
                    .forbiddenBy(KEY + "=false"));
        }
    }
}
