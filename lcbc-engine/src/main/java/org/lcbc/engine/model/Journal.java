package org.lcbc.engine.model;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lcbc.api.Decision;

/**
 * The warnings and the decisions of one solver, each once, in order. Thread-safe.
 *
 * <p>A caution is a warning that the order may drop. An error estimate can show that this did no harm, and then the
 * caution's short form is enough.
 */
public final class Journal {
    /** Each message, with its short form if it is a caution. */
    private final Map<String, Optional<String>> messages = new LinkedHashMap<>();

    private final Set<Decision> decisions = new LinkedHashSet<>();
    private double doubt;

    public synchronized void warn(String message) {
        messages.putIfAbsent(message, Optional.empty());
    }

    public synchronized void caution(String message, String brief) {
        messages.putIfAbsent(message, Optional.of(brief));
    }

    /** Notes something that other grids may get wrong alike, and that may change the solution by a share of its range. */
    public synchronized void doubt(double share) {
        doubt = Math.max(doubt, share);
    }

    /** The largest such share. */
    public synchronized double doubt() {
        return doubt;
    }

    public synchronized void report(Decision decision) {
        decisions.add(decision);
    }

    /** All warnings, the cautions among them. */
    public synchronized List<String> warnings() {
        return List.copyOf(messages.keySet());
    }

    /** The warnings that hold whatever the error is. */
    public synchronized List<String> definiteWarnings() {
        return messages.entrySet().stream()
                .filter(entry -> entry.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    }

    public synchronized List<String> briefCautions() {
        return messages.values().stream().flatMap(Optional::stream).distinct().toList();
    }

    public synchronized List<Decision> decisions() {
        return List.copyOf(decisions);
    }

    /** Takes over what another holds, which no longer changes. */
    public synchronized void addAll(Journal other) {
        other.messages.forEach(messages::putIfAbsent);
        decisions.addAll(other.decisions);
        doubt = Math.max(doubt, other.doubt);
    }
}
