package org.lcbc.app.results.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.app.results.ResultNames;
import org.lcbc.app.results.ResultsFolder;

/**
 * What the pictures will show of each snapshot. It waits on disk until the run ends, since all share one colour scale.
 * A resumed run finds it there too.
 */
final class SnapshotViews {
    private static final int MOST = 60;

    private final ResultsFolder folder;
    private final String prefix;

    private final List<Integer> shown;

    SnapshotViews(ResultsFolder folder, String prefix, List<Integer> shown) {
        this.prefix = prefix;
        this.folder = folder;
        this.shown = shown;
    }

    /** The numbers of the snapshots to show: all, or as many as a page can bear, evenly spread. */
    static List<Integer> shown(int snapshots) {
        int count = Math.min(snapshots, MOST);
        return IntStream.range(0, count)
                .mapToObj(k -> (int) ((long) k * snapshots / count))
                .toList();
    }

    /** The numbers of those that are on disk. */
    List<Integer> kept() {
        return shown.stream().filter(number -> folder.holds(name(number))).toList();
    }

    void keep(int number, double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        folder.write(name(number), out -> out.write(bytes.array()));
    }

    double[] read(int number) {
        try {
            byte[] bytes = Files.readAllBytes(folder.path().resolve(name(number)));
            double[] values = new double[bytes.length / Double.BYTES];
            ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
            return values;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void discard() {
        shown.forEach(number -> folder.delete(name(number)));
    }

    private String name(int number) {
        return prefix + ResultNames.snapshot(number, "view");
    }
}
