package org.lcbc.app.results;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.lcbc.api.InputException;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;

/**
 * The values at the probes and those of the walls' variables, streamed to probes.csv: a line for every step, or for evenly spaced steps of a very long
 * run. The file keeps its temporary name until the run ends. Without either there is no file.
 */
public final class ProbeHistory {
    private static final String NAME = "probes.csv";
    private static final long MOST_LINES = 100_000;

    /** The length and CRC-32C of what has been written, by which a resumed run finds its place. */
    public record Mark(long length, long checksum) {}

    private final Path file;
    private final List<String> names;
    private final int probes;
    private final long every;
    private final StringBuilder pending = new StringBuilder();
    private final CRC32C checksum = new CRC32C();
    private long length;
    private boolean broken;

    public ProbeHistory(Path folder, Simulation simulation) {
        file = folder.resolve(NAME);
        names = Readings.names(simulation);
        probes = names.size();
        every = Math.max(1, (simulation.steps() + MOST_LINES - 1) / MOST_LINES);
    }

    /** Adds the line of a run's current step, if it is due. */
    public void record(Run run) {
        if (probes == 0 || broken || (run.step() % every != 0 && !run.isDone())) {
            return;
        }
        if (length == 0 && pending.isEmpty()) {
            pending.append('t');
            names.forEach(name -> pending.append(',').append(name));
            pending.append('\n');
        }
        Frame frame = run.frame();
        pending.append(frame.time());
        frame.each()
                .forEach(each -> Arrays.stream(each.readings())
                        .forEach(value -> pending.append(',').append(value)));
        if (pending.append('\n').length() > 1 << 15) {
            append(false);
        }
    }

    /** Forces all lines to disk. */
    public void flush() {
        if (probes > 0 && !broken) {
            append(true);
        }
    }

    /** The end of the lines that have been flushed. */
    public Mark mark() {
        return new Mark(length, checksum.getValue());
    }

    /** Continues from a mark. Lines after it are dropped when the next ones are written. */
    public void resume(Mark mark) {
        if (probes == 0) {
            return;
        }
        Path partial = AtomicFile.partial(file);
        Path source = Files.exists(partial) || !Files.exists(file) ? partial : file;
        String remedy = ". Restore it, or start again with --force in place of --resume.";
        try {
            try (InputStream in = Files.newInputStream(source)) {
                byte[] block = new byte[1 << 16];
                for (int count;
                        (count = in.readNBytes(block, 0, (int) Math.min(block.length, mark.length() - length))) > 0; ) {
                    checksum.update(block, 0, count);
                    length += count;
                }
            }
            if (!mark.equals(new Mark(length, checksum.getValue()))) {
                throw new InputException(source + ": The probe history has changed since the checkpoint" + remedy);
            }
            Files.move(source, partial);
        } catch (IOException e) {
            throw new InputException(
                    source + ": The probe history cannot be read: " + OutputException.reason(e) + remedy, e);
        }
    }

    /** Gives a complete history its name. */
    public void finish() {
        if (probes > 0 && !broken) {
            append(true);
            try {
                Files.move(AtomicFile.partial(file), file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new OutputException(file, e);
            }
        }
    }

    /** The times, and then the first so many probes, of a folder's finished history. Empty if it has none. */
    public static List<double[]> read(Path folder, int probes) {
        if (!Files.isRegularFile(folder.resolve(NAME))) {
            return List.of();
        }
        List<DoubleStream.Builder> columns =
                Stream.generate(DoubleStream::builder).limit(probes + 1L).toList();
        try (BufferedReader in = Files.newBufferedReader(folder.resolve(NAME))) {
            in.lines().skip(1).forEach(line -> {
                String[] cells = line.split(",", probes + 2);
                for (int k = 0; k <= probes; k++) {
                    columns.get(k).add(Double.parseDouble(cells[k]));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return columns.stream().map(column -> column.build().toArray()).toList();
    }

    private void append(boolean force) {
        byte[] bytes = pending.toString().getBytes(StandardCharsets.US_ASCII);
        pending.setLength(0);
        try (FileChannel channel =
                FileChannel.open(AtomicFile.partial(file), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.truncate(length).position(length);
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                length += channel.write(rest);
            }
            checksum.update(bytes);
            if (force) {
                channel.force(false);
            }
        } catch (IOException e) {
            broken = true;
            throw new OutputException(file, e);
        }
    }
}
