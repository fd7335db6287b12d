package org.lcbc.app.results;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A result could not be written. The message names the file, the cause and a remedy. */
public final class OutputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OutputException(Path file, IOException cause) {
        super(
                file + ": cannot be written: " + reason(cause) + ". " + remedy(reason(cause))
                        + ", or pick another place with --out.",
                cause);
    }

    private static String remedy(String reason) {
        return reason.matches("(?i).*(space|quota|too large).*")
                ? "Make room there"
                : reason.matches("(?i).*(denied|permitted|read-only).*")
                        ? "Get the right to write there"
                        : "Check that path and what is at it";
    }

    /** The cause of a failed file operation in words, without the file's name. */
    public static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "No such file or folder";
        }
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return reason == null ? "Something else has that name" : reason;
    }
}
