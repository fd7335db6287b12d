package org.lcbc.app.results.checkpoint;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcbc.api.InputException;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.AtomicFile;
import org.lcbc.app.results.OutputException;
import org.lcbc.app.results.ProbeHistory;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.run.SnapshotLog;

/** The checkpoint of one run: when it is due, and what goes into it. Each replaces the one before. */
public final class Checkpoints {
    /** The file's name in a folder of results. */
    public static final String NAME = "checkpoint.bin";

    private static final double DEFAULT_SECONDS = 300;

    private final Path file;
    private final Settings settings;
    private final Simulation simulation;
    private final SnapshotLog log;
    private final long version;
    private final double seconds;
    private long lastAttempt = System.nanoTime();

    /** A run that is {@code resumed} keeps the format that it was begun in. */
    public Checkpoints(Path folder, Settings settings, Simulation simulation, SnapshotLog log, boolean resumed) {
        this.log = log;
        version = resumed ? new CheckpointFile(folder.resolve(NAME)).version() : CheckpointFile.VERSION;
        this.settings = settings;
        this.simulation = simulation;
        file = folder.resolve(NAME);
        seconds = simulation.model().output().checkpointSeconds().orElse(DEFAULT_SECONDS);
    }

    /** The settings that continue the run in a folder by the method that it was begun with. */
    public static Settings asBegun(Path folder, Settings settings, Model model) {
        if (new CheckpointFile(folder.resolve(NAME)).version() > CheckpointFile.FIRST_VERSION) {
            return settings;
        }
        Settings sampled = settings.with("method.spread", false).with("method.one_sided", List.of());
        return model.time().filter(Model.Time::mayAdapt).isPresent() ? sampled.with("time.integrator", "bdf") : sampled;
    }

    private List<double[]> state(Run run) {
        return version == CheckpointFile.FIRST_VERSION
                ? run.state()
                : Stream.concat(run.state().stream(), log.state().stream()).toList();
    }

    public boolean isDue() {
        return 1e-9 * (System.nanoTime() - lastAttempt) >= seconds;
    }

    /** Whether there is one to resume from. */
    public boolean exists() {
        return Files.isRegularFile(file);
    }

    /**
     * Saves a run between steps. A solution that is not finite never replaces a sound one.
     *
     * @throws OutputException if writing fails, which leaves the earlier checkpoint as it was
     */
    public void save(Run run, ProbeHistory.Mark history) {
        run.checkFinite();
        List<double[]> state = state(run);
        try {
            new CheckpointFile(file)
                    .write(
                            new CheckpointFile.Header(
                                    version,
                                    fingerprint(state),
                                    run.step(),
                                    history,
                                    simulation.journal().definiteWarnings()),
                            state);
        } finally {
            lastAttempt = System.nanoTime();
        }
    }

    /**
     * Moves a fresh run to the saved step, and returns how far its probe history went.
     *
     * @throws InputException if the checkpoint is damaged, or is that of another problem
     */
    public ProbeHistory.Mark restore(Run run) {
        List<double[]> state = state(run);
        CheckpointFile.Header header = new CheckpointFile(file).read(fingerprint(state), state);
        run.resumeAt(header.step());
        header.warnings().forEach(simulation.journal()::warn);
        return header.history();
    }

    /** Removes the checkpoint of a run whose results are complete. */
    public void discard() {
        try {
            Files.deleteIfExists(file);
            Files.deleteIfExists(AtomicFile.partial(file));
        } catch (IOException e) {
            throw new OutputException(file, e);
        }
    }

    /** The time between checkpoints changes no result, so it may differ when a run is resumed. */
    private String fingerprint(List<double[]> state) {
        String identity = String.join(
                "\n",
                settings.with("output.checkpoint", 1).toToml(),
                simulation.blocks().stream()
                        .map(block -> block.grid().toString())
                        .collect(Collectors.joining(", ")),
                Double.toHexString(simulation.dt()),
                Integer.toString(state.size()));
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(identity.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
