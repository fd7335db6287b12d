package org.lcbc.engine.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user should know about one run, each thing once, in order. Thread-safe. */
public final class Warnings {
    private final Set<String> messages = new LinkedHashSet<>();

    public synchronized void add(String message) {
        messages.add(message);
    }

    public synchronized List<String> list() {
        return List.copyOf(messages);
    }
}
