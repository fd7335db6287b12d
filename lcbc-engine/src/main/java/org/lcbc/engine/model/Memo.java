package org.lcbc.engine.model;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What the set-up of one problem has found that its data do not affect. Solvers of problems with the same {@link Structure} share one, so
 * nothing in it may change. Thread-safe.
 */
public final class Memo {
    /** One that keeps nothing. */
    public static final Memo NONE = new Memo(false);

    private record Found(Object value, Journal remarks) {}

    private final boolean keeps;
    private final Map<List<Object>, Found> found = new ConcurrentHashMap<>();

    public Memo() {
        this(true);
    }

    private Memo(boolean keeps) {
        this.keeps = keeps;
    }

    /** What some work gives, which is done only if its key is new. What it writes in its journal is repeated each time. */
    @SuppressWarnings("unchecked") // a key begins with the name of its work, which has one type
    public <T> T get(Journal journal, Function<Journal, T> work, Object... key) {
        if (!keeps) {
            return work.apply(journal);
        }
        Found known = found.get(List.of(key));
        if (known == null) {
            Journal remarks = new Journal();
            known = new Found(work.apply(remarks), remarks);
            found.put(List.of(key), known);
        }
        journal.addAll(known.remarks);
        return (T) known.value;
    }

    /** The same for work that says nothing. */
    public <T> T get(Supplier<T> work, Object... key) {
        return get(new Journal(), unused -> work.get(), key);
    }

    /** The same for a check, which throws if it fails. */
    public void check(Runnable check, Object... key) {
        get(
                () -> {
                    check.run();
                    return true;
                },
                key);
    }
}
