package org.lcbc.engine.model;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.lcbc.engine.ranks.Group;

/** The {@link Memo memos} of the last few structures that were set up, for as long as memory allows. Thread-safe. */
public final class Reuse {
    /** A problem, the grids of its error estimate, and one more. */
    private static final int MOST = 5;

    private record Kept(Structure structure, int ranks, Memo memo) {}

    private final Deque<SoftReference<Kept>> recent = new ArrayDeque<>();

    /** The memo of a validated model. Its work may communicate, so the ranks keep it only if all still have it. */
    public synchronized Memo of(Model model, Group ranks) {
        Structure structure = new Structure(model);
        if (!structure.isSame(structure)) {
            return Memo.NONE;
        }
        Optional<Kept> found = recent.stream()
                .map(SoftReference::get)
                .filter(Objects::nonNull)
                .filter(each -> each.ranks == ranks.size() && each.structure.isSame(structure))
                .findFirst();
        Kept kept = ranks.everyone().any(found.isEmpty())
                ? new Kept(structure, ranks.size(), new Memo())
                : found.orElseThrow();
        recent.removeIf(each -> each.get() == null || each.refersTo(found.orElse(null)));
        recent.addFirst(new SoftReference<>(kept));
        if (recent.size() > MOST) {
            recent.removeLast();
        }
        return kept.memo;
    }
}
