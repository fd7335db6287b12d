package org.lcbc.app.cli;

import java.io.IOException;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.app.assembly.JarEntries;
import org.lcbc.app.assembly.Provider;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.results.OutputException;
import org.lcbc.engine.model.Figures;

/** What the user is told when a command throws, and the exit code. */
record Failure(int code, String message) {
    static final int OTHER = 1;
    static final int INPUT = 2;
    static final int NUMERICS = 3;

    /** What shells report after Ctrl-C. */
    static final int INTERRUPTED = 130;

    private static final int DEEPEST_CAUSE = 20;

    static Failure of(Throwable thrown, Registry registry) {
        List<Throwable> causes = Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .toList();
        if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            double limit = (double) Runtime.getRuntime().maxMemory();
            return new Failure(
                    INPUT,
                    "Java ran out of memory; it may use " + Figures.bytes(limit)
                            + ". Use fewer cells, or allow more, as with JAVA_OPTS=-Xmx"
                            + (long) Math.ceil(2e-9 * limit) + "g.");
        }
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof InputException) {
            return new Failure(INPUT, message);
        }
        if (thrown instanceof NumericalException) {
            return new Failure(NUMERICS, message);
        }
        if (thrown instanceof OutputException) {
            return new Failure(OTHER, message);
        }
        Throwable cause = causes.get(causes.size() - 1);
        return blame(causes, cause, registry)
                .orElseGet(() -> new Failure(
                        OTHER,
                        "LCBC failed unexpectedly: " + cause
                                + ". Run again with --stacktrace, and report it with the problem file."));
    }

    /** Names the innermost third-party code on the stack, if there is any. */
    private static Optional<Failure> blame(List<Throwable> causes, Throwable cause, Registry registry) {
        Set<String> origins =
                registry.list().stream().map(Provider::origin).collect(Collectors.toCollection(TreeSet::new));
        for (int k = causes.size() - 1; k >= 0; k--) {
            for (StackTraceElement frame : causes.get(k).getStackTrace()) {
                for (String origin : origins) {
                    if (holds(origin, frame.getClassName())) {
                        return Optional.of(new Failure(
                                INPUT,
                                origin + ": A plugin failed in " + frame.getClassName() + "."
                                        + frame.getMethodName() + ": " + cause
                                        + ". Report this to the plugin's author; --stacktrace shows the details."));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** An origin is the path of a jar or of classes from a plugin folder, or the name of one on the module path or class path. */
    private static boolean holds(String origin, String className) {
        String entry = className.replace('.', '/') + ".class";
        URL own = ClassLoader.getSystemResource(entry);
        if (own != null) {
            return !className.startsWith("org.lcbc.") && own.getPath().contains("/" + origin + "!/");
        }
        try (JarEntries jar = JarEntries.open(Path.of(origin))) {
            return jar.read(entry).isPresent();
        } catch (IOException | InvalidPathException notAJar) {
            return false;
        }
    }
}
