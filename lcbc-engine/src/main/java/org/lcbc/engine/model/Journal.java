package org.lcbc.engine.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lcbc.api.Decision;

/** The warnings and the decisions of one solver, each once, in order. Thread-safe. */
public final class Journal {
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<Decision> decisions = new LinkedHashSet<>();

    public synchronized void warn(String message) {
        warnings.add(message);
    }

    public synchronized void report(Decision decision) {
        decisions.add(decision);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public synchronized List<Decision> decisions() {
        return List.copyOf(decisions);
    }
}
