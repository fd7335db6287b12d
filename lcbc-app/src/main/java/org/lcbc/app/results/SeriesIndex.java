package org.lcbc.app.results;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** ParaView's index of a time series. It is whole after each entry, for which only its end is written again. */
final class SeriesIndex {
    private static final String NAME = "solution.pvd";
    private static final String HEAD =
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n";
    private static final String FOOT = "</Collection>\n</VTKFile>\n";

    private final ResultsFolder folder;
    private final StringBuilder pending = new StringBuilder(HEAD);
    private @Nullable Path file;
    private long length;

    SeriesIndex(ResultsFolder folder) {
        this.folder = folder;
    }

    /** Notes an entry, which the next {@link #flush} writes. */
    void add(double time, String name) {
        pending.append("<DataSet timestep=\"" + time + "\" file=\"" + name + "\"/>\n");
    }

    void flush() {
        file = file == null ? folder.claim(NAME) : file;
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            ByteBuffer rest = ByteBuffer.wrap((pending + FOOT).getBytes(StandardCharsets.US_ASCII));
            while (rest.hasRemaining()) {
                channel.write(rest, length + rest.position());
            }
            length += pending.length();
            pending.setLength(0);
            channel.truncate(length + FOOT.length());
        } catch (IOException e) {
            throw new OutputException(file, e);
        }
    }

    void finish() {
        flush();
        Path whole = folder.path().resolve(NAME);
        try {
            folder.admit(NAME, whole);
        } catch (IOException e) {
            throw new OutputException(whole, e);
        }
    }
}
