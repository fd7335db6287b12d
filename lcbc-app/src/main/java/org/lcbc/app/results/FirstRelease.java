package org.lcbc.app.results;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lcbc.api.InputException;
import org.lcbc.app.input.Settings;

/** Tells which files a run of release 0.1.0 wrote. It kept no list, but its resolved.toml says what it was to write. */
final class FirstRelease {
    /** How each kind of file begins. */
    private static final Pattern BEGINNING = Pattern.compile(
            "(?s)csv (x|t|order),.*|npy .NUMPY.*|(vts|pvd) <\\?xml.*|json \\{\"(points|title)\".*|html <!DOCTYPE html>.*|png .PNG.{20}\\x08\\x02.{11}IDAT.*|bin LCBCCKPT.*|(view|toml|part) .*");

    private FirstRelease() {}

    /** Among the files of a folder, by their names. The folder of a run that is {@code resumed} is known to be one of results. */
    static List<String> written(Path folder, List<String> names, boolean resumed) throws IOException {
        if (!names.contains(ResultNames.PROBLEM)) {
            return List.of();
        }
        Settings settings;
        try {
            settings = Settings.read(folder.resolve(ResultNames.PROBLEM));
        } catch (InputException notOurs) {
            return List.of();
        }
        String text = Files.readString(folder.resolve(ResultNames.PROBLEM), StandardCharsets.ISO_8859_1);
        String again = new String(settings.toToml().getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        // Each Java prints the last digits of some numbers in its own way.
        if (!resumed && !text.replaceAll("[\\d.E-]+", "").equals(again.replaceAll("[\\d.E-]+", ""))) {
            return List.of();
        }
        Set<String> formats = settings.texts("output", "formats")
                .map(all -> all.stream()
                        .map(word -> word.strip().toLowerCase(Locale.ROOT))
                        .collect(Collectors.toSet()))
                .orElse(Formats.ALL);
        Predicate<String> planned = names.contains("convergence.json")
                ? ResultNames.ofStudy("convergence", formats)
                : ResultNames.ofRun(
                        new Formats(formats, formats),
                        settings.texts("output", "times").map(List::size).orElse(0),
                        "probes\\.(csv|png)|checkpoint\\.bin|solution\\.pvd"
                                + (names.contains("summary.json")
                                        ? "|summary\\.json|report\\.html|solution\\.\\w+|coordinates\\.npy|(error|grid|slice-[rsw])\\.png"
                                        : ""));
        List<String> written = new ArrayList<>();
        for (String name : names.stream()
                .filter(planned)
                .filter(name -> Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)
                        && (!name.contains("/")
                                || (name.startsWith("snapshots/")
                                        && (resumed || !Files.isSymbolicLink(folder.resolve("snapshots"))))))
                .toList()) {
            try (InputStream in = Files.newInputStream(folder.resolve(name))) {
                if (BEGINNING
                        .matcher(ResultNames.extension(name) + " "
                                + new String(in.readNBytes(64), StandardCharsets.ISO_8859_1))
                        .matches()) {
                    written.add(name);
                }
            }
        }
        return written;
    }
}
