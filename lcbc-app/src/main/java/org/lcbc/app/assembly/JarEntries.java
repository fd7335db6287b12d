package org.lcbc.app.assembly;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The files in a jar, or in a directory that stands for one. */
public final class JarEntries implements Closeable {
    private final Path path;
    private final @Nullable JarFile jar;

    private JarEntries(Path path, @Nullable JarFile jar) {
        this.path = path;
        this.jar = jar;
    }

    public static JarEntries open(Path path) throws IOException {
        return new JarEntries(
                path,
                Files.isDirectory(path)
                        ? null
                        : new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version()));
    }

    /** The bytes of a file, given its name with slashes, if there is one. */
    public Optional<byte[]> read(String name) throws IOException {
        if (jar == null) {
            Path file = path.resolve(name);
            return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
        }
        JarEntry entry = jar.getJarEntry(name);
        return entry == null
                ? Optional.empty()
                : Optional.of(jar.getInputStream(entry).readAllBytes());
    }

    List<String> names() throws IOException {
        if (jar != null) {
            return jar.versionedStream().map(JarEntry::getName).toList();
        }
        try (Stream<Path> files = Files.walk(path)) {
            return files.map(file -> path.relativize(file).toString().replace(File.separatorChar, '/'))
                    .toList();
        }
    }

    @Override
    public void close() throws IOException {
        if (jar != null) {
            jar.close();
        }
    }
}
