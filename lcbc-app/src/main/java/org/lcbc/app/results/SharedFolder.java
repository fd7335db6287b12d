package org.lcbc.app.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.engine.ranks.Group;

/** A folder of results as all ranks see it. The first rank holds it, and keeps its list; the others add their pieces. */
public final class SharedFolder implements AutoCloseable {
    /** How long a network file system may take to show a new file on another machine. */
    private static final int SECONDS_TO_APPEAR = 5;

    private final Group ranks;
    private final Path path;
    private final Optional<ResultsFolder> own;

    private SharedFolder(Group ranks, Path path, Optional<ResultsFolder> own) {
        this.ranks = ranks;
        this.path = path;
        this.own = own;
    }

    /**
     * Lets the first rank claim a folder.
     *
     * @throws InputException if some rank does not see it
     */
    public static SharedFolder of(Group ranks, Supplier<ResultsFolder> claim) {
        Optional<ResultsFolder> own =
                ranks.makeTogether(() -> ranks.rank() == 0 ? Optional.of(claim.get()) : Optional.empty());
        String name = ranks.gather(
                        own.map(folder -> folder.path().toAbsolutePath().toString())
                                .orElse(""))
                .get(0);
        SharedFolder shared =
                new SharedFolder(ranks, own.map(ResultsFolder::path).orElseGet(() -> Path.of(name)), own);
        if (ranks.any(!shared.appears())) {
            shared.close();
            throw new InputException(
                    name
                            + ": Not every rank sees this folder. Name one on a file system that all machines share with --out, or use --no-output.");
        }
        return shared;
    }

    private boolean appears() {
        for (int waited = 0; waited < SECONDS_TO_APPEAR && !Files.exists(path.resolve(Manifest.NAME)); waited++) {
            LockSupport.parkNanos(1_000_000_000);
        }
        return Files.exists(path.resolve(Manifest.NAME));
    }

    public Path path() {
        return path;
    }

    public Group ranks() {
        return ranks;
    }

    /** Present on the first rank. */
    public Optional<ResultsFolder> own() {
        return own;
    }

    /**
     * Writes one file, whose content all ranks produce together. They do so to the end whatever becomes of the file, so that none is left waiting.
     *
     * @throws OutputException on the first rank, if it cannot be written
     */
    public void write(String name, AtomicFile.Content content) {
        boolean[] begun = {false};
        try {
            own.ifPresent(folder -> folder.write(name, out -> {
                begun[0] = true;
                Patient patient = new Patient(out);
                content.writeTo(ranks.size() == 1 ? out : patient);
                if (patient.failure != null) {
                    throw patient.failure;
                }
            }));
        } finally {
            if (!begun[0] && ranks.size() > 1) {
                discard(content);
            }
        }
    }

    private static void discard(AtomicFile.Content content) {
        try {
            content.writeTo(OutputStream.nullOutputStream());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /**
     * Lets each rank write the file with its number, if there is one.
     *
     * @throws OutputException on the first rank, if any cannot be written
     */
    void writeEach(List<String> names, AtomicFile.Content content) {
        WriteFailures failures = new WriteFailures();
        own.ifPresent(folder -> failures.attempt(() -> names.forEach(name -> folder.claim(name + ResultNames.PART))));
        if (!ranks.any(failures.first().isPresent())) {
            List<String> outcomes =
                    ranks.gather(ranks.rank() < names.size() ? writePart(names.get(ranks.rank()), content) : "");
            own.ifPresent(folder -> IntStream.range(0, names.size())
                    .forEach(rank -> failures.attempt(() -> admit(folder, names.get(rank), outcomes.get(rank)))));
        }
        failures.throwFirst();
    }

    /** Returns the length and the checksum, or else the reason of the failure. */
    private String writePart(String name, AtomicFile.Content content) {
        try (FileChannel channel = FileChannel.open(
                path.resolve(name + ResultNames.PART),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE)) {
            CheckedOutputStream out = new CheckedOutputStream(Channels.newOutputStream(channel), new CRC32C());
            content.writeTo(out);
            channel.force(false);
            return channel.size() + " " + out.getChecksum().getValue();
        } catch (IOException e) {
            return OutputException.reason(e);
        }
    }

    private void admit(ResultsFolder folder, String name, String outcome) {
        AtomicFile.moveIntoPlace(path.resolve(name), path.resolve(name + ResultNames.PART), partial -> {
            if (!outcome.matches("\\d+ \\d+")) {
                throw new IOException(outcome);
            }
            String[] numbers = outcome.split(" ", -1);
            folder.list(name, new Manifest.Content(Long.parseLong(numbers[0]), false, Long.parseLong(numbers[1])));
        });
    }

    @Override
    public void close() {
        own.ifPresent(ResultsFolder::close);
    }

    /** Keeps its first failure, and drops all that follows. */
    private static final class Patient extends OutputStream {
        private final OutputStream out;

        @Nullable
        IOException failure;

        Patient(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int count) {
            try {
                if (failure == null) {
                    out.write(bytes, from, count);
                }
            } catch (IOException e) {
                failure = e;
            }
        }
    }
}
