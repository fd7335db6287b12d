package org.lcbc.app.assembly;

import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import org.lcbc.api.InputException;

/** Says where a plugin's code comes from, and what went wrong with it. */
final class Origin {
    private Origin() {}

    /** The jar that holds a class, or else its module, or else its folder. */
    static String of(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        String location = source == null || source.getLocation() == null ? "" : of(source.getLocation());
        if (location.endsWith(".jar")) {
            return location.substring(location.lastIndexOf('/') + 1);
        }
        if (type.getModule().isNamed()) {
            return "module " + type.getModule().getName();
        }
        return location.isEmpty() ? "class " + type.getName() : location;
    }

    /** The path of a jar or folder, or of the jar that holds a resource. */
    static String of(URL location) {
        String path = URLDecoder.decode(location.getPath().replace("+", "%2B"), StandardCharsets.UTF_8);
        int end = path.indexOf("!/");
        return path.substring(path.startsWith("file:") ? "file:".length() : 0, end < 0 ? path.length() : end);
    }

    /** A refusal of a plugin that failed, with the deepest cause and a remedy that fits it. */
    static InputException fault(String origin, String what, Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; depth < 20 && cause.getCause() != null; depth++) {
            cause = cause.getCause();
        }
        String remedy = "Report this to the plugin's author, or remove the plugin.";
        if (cause instanceof UnsupportedClassVersionError) {
            remedy = newerJava();
        } else if (cause instanceof ClassNotFoundException || cause instanceof LinkageError) {
            remedy = "Put the libraries that it needs beside it, or rebuild it against this version of LCBC.";
        }
        return new InputException(origin + ": " + what + ": " + cause + ". " + remedy, thrown);
    }

    static String newerJava() {
        int running = Runtime.version().feature();
        return "It was built for a newer Java than this one, " + running + ". Rebuild it with --release " + running
                + ", or run LCBC on a newer Java.";
    }
}
