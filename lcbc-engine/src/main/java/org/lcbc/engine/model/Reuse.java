package org.lcbc.engine.model;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** The {@link Memo memos} of the last few structures that were set up, for as long as memory allows. Thread-safe. */
public final class Reuse {
    /** A problem, the grids of its error estimate, and one more. */
    private static final int MOST = 5;

    private record Kept(Structure structure, Memo memo) {}

    private final Deque<SoftReference<Kept>> recent = new ArrayDeque<>();

    /** The memo of a validated model. */
    public synchronized Memo of(Model model) {
        Structure structure = new Structure(model);
        if (!structure.isSame(structure)) {
            return Memo.NONE;
        }
        Kept kept = recent.stream()
                .map(SoftReference::get)
                .filter(Objects::nonNull)
                .filter(each -> each.structure.isSame(structure))
                .findFirst()
                .orElseGet(() -> new Kept(structure, new Memo()));
        recent.removeIf(each -> each.get() == null || each.refersTo(kept));
        recent.addFirst(new SoftReference<>(kept));
        if (recent.size() > MOST) {
            recent.removeLast();
        }
        return kept.memo;
    }
}
