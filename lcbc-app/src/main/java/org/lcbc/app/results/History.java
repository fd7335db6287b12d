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
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;

/**
 * Some figures of a run, streamed to a CSV file: a line for every step, or for evenly spaced steps of a long run. The file keeps its
 * temporary name until the run ends. Without figures there is no file. All ranks work out the figures, and the first writes them.
 */
public final class History {
    public static final String PROBES = "probes.csv";
    public static final String INTEGRALS = "integrals.csv";

    private static final long MOST_LINES = 100_000;

    /** An integral costs several steps, so it is taken at fewer: as many as this number of points allows, within these bounds. */
    private static final double POINTS_INTEGRATED = 1e8;

    private static final long FEWEST_INTEGRALS = 100;
    private static final long MOST_INTEGRALS = 10_000;

    /** The length and CRC-32C of what has been written, by which a resumed run finds its place. */
    public record Mark(long length, long checksum) {}

    private final SharedFolder folder;
    private final String name;
    private final List<String> names;
    private final Function<Frame, DoubleStream> figures;
    private final long every;
    private final StringBuilder pending = new StringBuilder();
    private final CRC32C checksum = new CRC32C();
    private @Nullable Path partial;
    private long length;
    private boolean broken;

    private History(
            SharedFolder folder,
            String name,
            List<String> names,
            Function<Frame, DoubleStream> figures,
            long steps,
            long lines) {
        this.folder = folder;
        this.name = name;
        this.names = names;
        this.figures = figures;
        every = Math.max(1, (steps + lines - 1) / lines);
    }

    /** The values at the probes, and those of the walls' variables. */
    public static History ofProbes(SharedFolder folder, Simulation simulation) {
        return new History(
                folder,
                PROBES,
                Readings.names(simulation),
                frame -> frame.each().stream().flatMapToDouble(each -> Arrays.stream(each.readings())),
                simulation.steps(),
                MOST_LINES);
    }

    public static History ofIntegrals(SharedFolder folder, Simulation simulation) {
        List<String> names = simulation.model().output().integrals();
        long affordable = (long) (POINTS_INTEGRATED / simulation.points() / Math.max(1, names.size()));
        return new History(
                folder,
                INTEGRALS,
                names,
                frame -> Arrays.stream(frame.integrals()),
                simulation.steps(),
                Math.max(FEWEST_INTEGRALS, Math.min(MOST_INTEGRALS, affordable)));
    }

    /** How far off a run's next line is. */
    public long stepsToNext(Run run) {
        return names.isEmpty() ? Long.MAX_VALUE : every - run.step() % every;
    }

    /** Adds the line of a run's current step, if it is due. */
    public void record(Run run) {
        if (names.isEmpty() || (run.step() % every != 0 && !run.isDone())) {
            return;
        }
        Frame frame = run.frame();
        double[] values = figures.apply(frame).toArray();
        if (!isWriting()) {
            return;
        }
        if (length == 0 && pending.isEmpty()) {
            pending.append('t');
            names.forEach(heading -> pending.append(',').append(heading));
            pending.append('\n');
        }
        pending.append(frame.clock());
        Arrays.stream(values).forEach(value -> pending.append(',').append(value));
        if (pending.append('\n').length() > 1 << 15) {
            append();
        }
    }

    /** Writes all lines, which the folder forces to disk when it next syncs. */
    public void flush() {
        if (isWriting()) {
            append();
            partial = folder.own().orElseThrow().claim(name + ResultNames.PART);
        }
    }

    /** The end of the lines that have been flushed. */
    public Mark mark() {
        return new Mark(length, checksum.getValue());
    }

    /** Continues from a mark. Lines after it are dropped when the next ones are written. */
    public void resume(Mark mark) {
        if (!isWriting()) {
            return;
        }
        Path file = folder.path().resolve(name);
        Path begun = folder.path().resolve(name + ResultNames.PART);
        Path source = Files.exists(begun) || !Files.exists(file) ? begun : file;
        String what = name.equals(PROBES) ? ": The probe history" : ": The history of the integrals";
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
                throw new InputException(source + what + " has changed since the checkpoint" + remedy);
            }
            Files.move(source, partial());
        } catch (IOException e) {
            throw new InputException(source + what + " cannot be read: " + OutputException.reason(e) + remedy, e);
        }
    }

    /** Gives a complete history its name. */
    public void finish() {
        if (isWriting()) {
            append();
            Path file = folder.path().resolve(name);
            try {
                folder.own().orElseThrow().admit(name, partial());
                Files.move(partial(), file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw new OutputException(file, e);
            }
        }
    }

    /** The times, and then the first so many figures, of a finished history. Empty if there is none. */
    public static List<double[]> read(Path file, int count) {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        List<DoubleStream.Builder> columns =
                Stream.generate(DoubleStream::builder).limit(count + 1L).toList();
        try (BufferedReader in = Files.newBufferedReader(file)) {
            in.lines().skip(1).forEach(line -> {
                String[] cells = line.split(",", count + 2);
                for (int k = 0; k <= count; k++) {
                    columns.get(k).add(Double.parseDouble(cells[k]));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return columns.stream().map(column -> column.build().toArray()).toList();
    }

    private boolean isWriting() {
        return !names.isEmpty() && !broken && folder.own().isPresent();
    }

    private Path partial() {
        if (partial == null) {
            partial = folder.own().orElseThrow().claim(name + ResultNames.PART);
        }
        return partial;
    }

    private void append() {
        byte[] bytes = pending.toString().getBytes(StandardCharsets.US_ASCII);
        pending.setLength(0);
        try (FileChannel channel = FileChannel.open(partial(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.truncate(length).position(length);
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                length += channel.write(rest);
            }
            checksum.update(bytes);

        } catch (IOException e) {
            broken = true;
            throw new OutputException(folder.path().resolve(name), e);
        }
    }
}
