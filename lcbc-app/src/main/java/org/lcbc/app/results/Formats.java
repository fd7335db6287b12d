package org.lcbc.app.results;

import java.util.Optional;
import java.util.Set;
import org.lcbc.engine.model.Model;

/** The formats of the final solution and of the snapshots: the user's, or else those that suit the size of the run. */
public record Formats(Set<String> last, Set<String> snapshots) {
    static final Set<String> ALL = Set.of("csv", "vts", "npy", "png", "html");

    /** CSV takes about 80 bytes a node, and is slow to write and to open. */
    private static final long MOST_CSV_NODES = 300_000;

    /** VTK repeats the coordinates in every file: 32 bytes a node or more, where NumPy takes 8. */
    private static final long MOST_VTS_NODES = 50_000_000;

    public static Formats of(Model model, long points, boolean cut) {
        Optional<Set<String>> chosen = model.output().formats().map(Set::copyOf);
        return new Formats(
                chosen.orElseGet(() -> suiting(points * model.names().size(), cut)),
                chosen.orElseGet(() -> suiting(
                        points * model.names().size() * model.snapshots().size(), cut)));
    }

    /** Of a grid that is {@code cut}, only VTK's files are written by all ranks at once. */
    private static Set<String> suiting(long nodes, boolean cut) {
        if (nodes <= MOST_CSV_NODES) {
            return ALL;
        }
        return nodes <= MOST_VTS_NODES
                ? Set.of("vts", "npy", "png", "html")
                : Set.of(cut ? "vts" : "npy", "png", "html");
    }
}
