package org.lcbc.engine.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.lcbc.engine.policy.EstimatePlan;

/**
 * The solves that the error estimate of a small run is likely to ask for, made on another thread while that run goes on. One is handed over
 * only where the estimate would have made the very same, so they change no result.
 */
public final class EarlySolves implements AutoCloseable {
    /** A larger run uses all threads itself. */
    private static final double MOST_POINTS = 20_000;

    /** Stands for the number of adaptive steps, which is not yet known. */
    private static final long USUAL_STEPS = 50;

    private record Begun(EstimatePlan.Variant variant, CompletableFuture<OtherGrids.Solved> solve) {}

    private final Deque<Begun> begun = new ArrayDeque<>();

    private EarlySolves() {}

    /** Without any solve. */
    public static EarlySolves none() {
        return new EarlySolves();
    }

    /** For a run that is about to start, if there is a thread to spare. Its plugins must bear two solves at once. */
    public static EarlySolves beside(Simulation simulation, SnapshotLog log) {
        EarlySolves early = new EarlySolves();
        if (simulation.geometry().workers().count() == 1
                || simulation.ranks().size() > 1
                || simulation.points() > MOST_POINTS
                || simulation.isExponential()
                || simulation
                        .model()
                        .time()
                        .filter(time -> time.until().isEmpty())
                        .isEmpty()) {
            return early;
        }
        EstimatePlan plan = new EstimatePlan(
                simulation.verdict(),
                simulation.model().end(),
                simulation.isAdaptive() ? USUAL_STEPS : simulation.steps());
        double ratio = plan.ratio();
        for (double cells : ratio > 1 ? List.of(ratio, ratio * ratio) : List.of(ratio)) {
            early.begun.add(new Begun(EstimatePlan.Variant.of(cells), new CompletableFuture<>()));
        }
        List<Begun> all = List.copyOf(early.begun);
        Thread thread = new Thread(
                () -> {
                    for (int k = 0; k < all.size() && !all.get(k).solve.isCancelled(); k++) {
                        try {
                            all.get(k)
                                    .solve
                                    .complete(OtherGrids.solve(
                                            simulation, plan.comparison(all.get(k).variant), Optional.of(log), k == 0));
                        } catch (RuntimeException | Error failure) {
                            all.get(k).solve.completeExceptionally(failure);
                        }
                    }
                },
                "lcbc-estimate");
        thread.setDaemon(true);
        thread.start();
        return early;
    }

    /** Waits for a solve if it is the next. Otherwise, or if it fails, all are given up, and the estimate makes its own. */
    Optional<OtherGrids.Solved> take(EstimatePlan.Variant variant) {
        if (!begun.isEmpty() && begun.getFirst().variant.equals(variant)) {
            try {
                return Optional.of(begun.remove().solve.join());
            } catch (CompletionException failure) {
                close();
            }
        }
        close();
        return Optional.empty();
    }

    /** Gives up those that have not begun. */
    @Override
    public void close() {
        begun.forEach(each -> each.solve.cancel(false));
        begun.clear();
    }
}
