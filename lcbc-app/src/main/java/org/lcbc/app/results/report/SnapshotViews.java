package org.lcbc.app.results.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.app.results.AtomicFile;
import org.lcbc.app.results.OutputException;
import org.lcbc.app.results.ResultsFolder;

/**
 * What the pictures will show of each snapshot. It waits on disk until the run ends, since all share one colour scale.
 * A resumed run finds it there too.
 */
final class SnapshotViews {
    private static final int MOST = 60;

    private final Path folder;

    /** The numbers of the snapshots to show: all, or as many as a page can bear, evenly spread. */
    private final List<Integer> shown;

    SnapshotViews(Path folder, int snapshots) {
        this.folder = folder;
        int count = Math.min(snapshots, MOST);
        shown = IntStream.range(0, count)
                .mapToObj(k -> (int) ((long) k * snapshots / count))
                .toList();
    }

    boolean shows(int number) {
        return shown.contains(number);
    }

    /** The numbers of those that are on disk. */
    List<Integer> kept() {
        return shown.stream()
                .filter(number -> Files.isRegularFile(file(number)))
                .toList();
    }

    void keep(int number, double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        AtomicFile.write(file(number), out -> out.write(bytes.array()));
    }

    double[] read(int number) {
        try {
            byte[] bytes = Files.readAllBytes(file(number));
            double[] values = new double[bytes.length / Double.BYTES];
            ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
            return values;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void discard() {
        for (int number : shown) {
            try {
                Files.deleteIfExists(file(number));
            } catch (IOException e) {
                throw new OutputException(file(number), e);
            }
        }
    }

    private Path file(int number) {
        return folder.resolve(ResultsFolder.snapshot(number, "view"));
    }
}
