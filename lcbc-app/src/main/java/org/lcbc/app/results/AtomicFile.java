package org.lcbc.app.results;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** Writes a file under a temporary name and moves it into place. It is whole, or as it was before. */
public final class AtomicFile {
    /** Streams the bytes of a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Sees a partial file before it is moved. */
    interface Inspection {
        void accept(Path partial) throws IOException;
    }

    /**
     * Writes a file by itself, forced to disk, and makes its folder if need be.
     *
     * @throws OutputException if that fails
     */
    public static void write(Path file, Content content) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            write(
                    file,
                    Files.createFile(folder.resolve(file.getFileName() + "." + UUID.randomUUID() + ResultNames.PART)),
                    content,
                    partial -> {
                        try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                            channel.force(false);
                        }
                    });
        } catch (IOException e) {
            throw new OutputException(file, e);
        }
    }

    static void write(Path file, Path partial, Content content, Inspection inspection) {
        moveIntoPlace(file, partial, unwritten -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
                content.writeTo(out);
            }
            inspection.accept(partial);
        });
    }

    /** Gives a partial file its name, unless what has to come first fails. Either way, the partial file is gone. */
    static void moveIntoPlace(Path file, Path partial, Inspection first) {
        try {
            try {
                first.accept(partial);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new OutputException(file, e);
        }
    }

    /** Forces a folder's names to disk, and tells whether the system could. Windows cannot, and does not need to. */
    static boolean syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
            return true;
        } catch (IOException unsupported) {
            return false;
        }
    }
}
