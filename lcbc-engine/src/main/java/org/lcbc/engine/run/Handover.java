package org.lcbc.engine.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.StoredError;
import org.lcbc.engine.grid.StoredField;
import org.lcbc.engine.grid.StoredState;

/** Hands a solution in memory to a later run. Its error is estimated only if that run asks, and until then its solver is kept. */
public final class Handover implements StoredError.Source {
    /** A chain of runs that nobody has estimated is cut beyond so many, or so many nodes, so that a loop does not fill the memory. */
    private static final int MOST_RUNS = 64;

    private static final long MOST_NODES = 2_000_000;

    private final List<Geometry> whole;
    private final List<Long> pending;
    private AtomicReference<@Nullable Assessment> assessment;
    private @Nullable Frame frame;
    private StoredError error = StoredError.UNKNOWN;

    private Handover(
            Frame frame, List<Geometry> whole, List<Long> pending, AtomicReference<@Nullable Assessment> assessment) {
        this.frame = frame;
        this.whole = whole;
        this.pending = pending;
        this.assessment = assessment;
    }

    /** Of a frame that may be a view, given where its estimate is kept once it has been made. */
    public static StoredState of(Frame view, AtomicReference<@Nullable Assessment> assessment) {
        StoredState state = view.stored();
        boolean steady = view.simulation().model().time().isEmpty();
        List<Long> pending = Stream.concat(
                        view.simulation().model().parts().stream()
                                .flatMap(StoredField::startsOf)
                                .limit(1)
                                .flatMap(stored -> stored.state.error().pending().stream()),
                        Stream.of(view.simulation().points()))
                .toList();
        boolean known = assessment.get() != null;
        if (!known
                && pending.size() > 1
                && (pending.size() > MOST_RUNS
                        || pending.stream().mapToLong(nodes -> nodes).sum() > MOST_NODES)) {
            return state.ofRun(steady, () -> StoredError.UNKNOWN);
        }
        List<double[]> velocities =
                view.velocities().get().stream().map(double[]::clone).toList();
        Frame kept = new Frame(
                view.simulation(),
                view.time(),
                view.copy().arrays(),
                view.number(),
                view.steps(),
                () -> velocities,
                view.overRun());
        Handover handover = new Handover(kept, state.geometries(), pending, assessment);
        if (known) {
            handover.get();
        }
        return state.ofRun(steady, handover);
    }

    @Override
    public synchronized List<Long> pending() {
        return frame == null ? List.of() : pending;
    }

    @Override
    public synchronized StoredError get() {
        Frame last = frame;
        if (last != null) {
            Assessment known =
                    Optional.ofNullable(assessment.get()).orElseGet(() -> Estimator.assess(last, Optional.empty()));
            assessment.set(known);
            error = known.legacy().isKnown() ? stored(last, known) : StoredError.UNKNOWN;
            // Both hold the solver, and through it the runs before.
            frame = null;
            assessment = new AtomicReference<>();
        }
        return error;
    }

    private StoredError stored(Frame last, Assessment known) {
        int unknowns = known.unknowns().size();
        List<List<double[]>> arrays = known.legacy().located().stream()
                .map(parts -> IntStream.range(0, parts.size())
                        .mapToObj(k -> parts.get(k)
                                .get()
                                .on(whole.get(k / unknowns).partition(), 1)
                                .withGhosts(whole.get(k / unknowns).grid()))
                        .toList())
                .toList();
        Map<String, Double> variables = new HashMap<>();
        int probes = last.simulation().model().probes().size();
        for (Frame own : last.each()) {
            List<String> names = own.variableNames();
            IntStream.range(0, names.size())
                    .forEach(k -> variables.put(
                            names.get(k), known.about(own.unknown()).last().probes()[probes + k]));
        }
        variables.putAll(known.wallFields());
        return new StoredError(
                arrays.get(0),
                arrays.size() > 1 ? arrays.get(1) : List.of(),
                known.legacy().unlocated(),
                variables,
                known.legacy().complete());
    }
}
