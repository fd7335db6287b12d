package org.lcbc.app.results;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcbc.api.InputException;
import org.lcbc.engine.model.Model;

/** The folder of one run, locked against other runs until it is closed. A new one that stays empty is removed again. */
public final class ResultsFolder implements AutoCloseable {
    private static final String LOCK = ".lock";
    private static final String FIELDS = "fields";
    private static final String BLOCKS = "blocks";
    private static final String OWN_FILES =
            "(solution\\.(csv|vt[sm]|npy|pvd|png)|coordinates\\.npy|probes\\.(csv|png)|variable-[1-9]\\.png"
                    + "|(error|estimate|grid|slice-[rsw])\\.png|convergence(-order-\\d+)?\\.(csv|json|png)|resolved\\.toml|summary\\.json"
                    + "|report\\.html|checkpoint\\.bin|u-\\d+\\.(csv|vt[sm]|npy|png|view))(\\.part)?";

    private final Path path;
    private final boolean created;
    private final FileChannel lock;

    private ResultsFolder(Path path, boolean created) throws IOException {
        this.path = path;
        this.created = created;
        lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (isTaken(lock)) {
            lock.close();
            throw new InputException(
                    path + ": Another run is writing there. Wait for it, or pick another place with --out.");
        }
        // For a run that is stopped before it has written anything. A folder that holds files is left alone.
        if (created) {
            path.toFile().deleteOnExit();
        }
        path.resolve(LOCK).toFile().deleteOnExit();
    }

    /** The first of NAME.results, NAME.results-2 and so on that does not exist yet. */
    public static ResultsFolder fresh(Path parent, Path problem) {
        for (int number = 1; ; number++) {
            Path path = parent.resolve(stem(problem) + (number == 1 ? "" : "-" + number));
            try {
                if (create(path)) {
                    return new ResultsFolder(path, true);
                }
            } catch (IOException e) {
                throw new OutputException(path, e);
            }
        }
    }

    /** The folder that the user named. Unless it may be reused, it must be new or empty. */
    public static ResultsFolder at(Path path, boolean reuse) {
        try {
            Path parent = path.getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            boolean created = create(path);
            if (!Files.isDirectory(path)) {
                throw new InputException(path + ": This is a file, and results need a folder. Pick another --out.");
            }
            ResultsFolder folder = new ResultsFolder(path, created);
            if (!reuse && entries(path).size() > 1) {
                folder.close();
                throw new InputException(
                        path + ": The folder is not empty. Pick another --out, replace its results with --force,"
                                + " or continue a stopped run with --resume.");
            }
            return folder;
        } catch (IOException e) {
            throw new OutputException(path, e);
        }
    }

    /** Of the folders that {@link #fresh} has made for a problem, the one where a file was written last. */
    public static Optional<Path> latestWith(String file, Path parent, Path problem) {
        Pattern names = Pattern.compile(Pattern.quote(stem(problem)) + "(-\\d+)?");
        try {
            return entries(parent).stream()
                    .filter(folder ->
                            names.matcher(String.valueOf(folder.getFileName())).matches())
                    .filter(folder -> Files.exists(folder.resolve(file)))
                    .max(Comparator.comparingLong(
                            folder -> folder.resolve(file).toFile().lastModified()));
        } catch (IOException e) {
            throw new InputException(
                    parent.toAbsolutePath() + ": The folder cannot be listed: " + OutputException.reason(e)
                            + ". Name the results with --out.",
                    e);
        }
    }

    public Path path() {
        return path;
    }

    /** The file of one snapshot, counted from 0, relative to the folder. */
    public static String snapshot(int number, String extension) {
        String digits = Integer.toString(number);
        return "snapshots/u-" + "0".repeat(Math.max(0, 4 - digits.length())) + digits + "." + extension;
    }

    /** The folder of the files that hold one unknown alone, relative to this one, as a prefix. The first has none. */
    public static String of(Model about) {
        return about.own() == 0 ? "" : FIELDS + "/" + about.name(0) + "/";
    }

    /** The same for one block of several. */
    static String ofBlock(Model model) {
        return model.blocks().size() == 1 ? "" : BLOCKS + "/" + model.block().name() + "/";
    }

    /** A folder and those of its blocks and further unknowns, each after its snapshots. */
    private static List<Path> folders(Path top) throws IOException {
        List<Path> all = new ArrayList<>();
        for (Path group : List.of(top.resolve(BLOCKS), top.resolve(FIELDS))) {
            for (Path folder : Files.isDirectory(group, LinkOption.NOFOLLOW_LINKS) ? entries(group) : List.<Path>of()) {
                all.addAll(Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) ? folders(folder) : List.of());
            }
        }
        all.addAll(List.of(top.resolve("snapshots"), top));
        return all;
    }

    /** Removes the files of an earlier run, and nothing else, so that old and new results never mix. */
    public void clear() {
        Pattern own = Pattern.compile(OWN_FILES);
        try {
            for (Path folder : folders(path)) {
                for (Path file : Files.isDirectory(folder) ? entries(folder) : List.<Path>of()) {
                    if (own.matcher(String.valueOf(file.getFileName())).matches() && !Files.isDirectory(file)) {
                        Files.delete(file);
                    }
                }
            }
        } catch (IOException e) {
            throw new OutputException(path, e);
        }
    }

    @Override
    public void close() {
        try (lock) {
            Files.deleteIfExists(path.resolve(LOCK));
            removeIfEmpty(path.resolve("snapshots"));
            if (created) {
                removeIfEmpty(path);
            }
        } catch (IOException e) {
            throw new OutputException(path, e);
        }
    }

    private static void removeIfEmpty(Path folder) throws IOException {
        if (Files.isDirectory(folder) && entries(folder).isEmpty()) {
            Files.delete(folder);
        }
    }

    private static boolean isTaken(FileChannel lock) {
        try {
            return lock.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    private static boolean create(Path path) throws IOException {
        try {
            Files.createDirectory(path);
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }

    private static String stem(Path problem) {
        String name = String.valueOf(problem.getFileName());
        return (name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name) + ".results";
    }
}
