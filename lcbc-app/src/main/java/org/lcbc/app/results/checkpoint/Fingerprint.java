package org.lcbc.app.results.checkpoint;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lcbc.api.InputException;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.OutputException;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Simulation;

/** What tells the checkpoint of one run from that of another. */
final class Fingerprint {
    private Fingerprint() {}

    /** Of the meaning of the settings, the content of the files that they name, the cells, the step and the number of arrays. */
    static String of(Settings settings, Simulation simulation, int arrays) {
        List<Model.Input> inputs = simulation.model().output().inputs();
        return digest(
                inputs.stream()
                        .filter(input -> Files.isRegularFile(input.path()))
                        .map(input -> input.key() + " " + digest(input.path()))
                        .sorted()
                        .collect(Collectors.joining("\n", settings.identity(inputs), "")),
                simulation,
                arrays);
    }

    /**
     * Those that format 1 may have for the same run. It hashed the text of the settings, which the order of keys and the version of Java
     * change; so the stored text is tried too, if it means the same.
     */
    static Set<String> ofFirstFormat(Settings settings, Path stored, Simulation simulation, int arrays) {
        Set<String> all = new HashSet<>(
                Set.of(digest(settings.with("output.checkpoint", 1).toToml(), simulation, arrays)));
        try {
            String text = Files.readString(stored);
            if (Settings.parse(text, stored.toString()).identity(List.of()).equals(settings.identity(List.of()))) {
                all.add(digest(withUnitInterval(text), simulation, arrays));
            }
            return all;
        } catch (IOException | InputException lost) {
            return all;
        }
    }

    private static String withUnitInterval(String text) {
        Matcher table = Pattern.compile("\n\\[output]\n(?:[^\n]+\n)*+").matcher(text);
        if (!table.find()) {
            return text + "\n[output]\ncheckpoint = 1\n";
        }
        String own = table.group().contains("\ncheckpoint = ")
                ? table.group().replaceFirst("\ncheckpoint = [^\n]*", "\ncheckpoint = 1")
                : table.group() + "checkpoint = 1\n";
        return text.substring(0, table.start()) + own + text.substring(table.end());
    }

    private static String digest(String problem, Simulation simulation, int arrays) {
        return Hashing.sha256()
                .hashString(
                        String.join(
                                "\n",
                                problem,
                                simulation.blocks().stream()
                                        .map(block -> block.grid().toString())
                                        .collect(Collectors.joining(", ")),
                                Double.toHexString(simulation.dt()),
                                Integer.toString(arrays)),
                        StandardCharsets.UTF_8)
                .toString();
    }

    private static String digest(Path file) {
        try {
            return MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString();
        } catch (IOException e) {
            throw new InputException(
                    file + ": The file cannot be read: " + OutputException.reason(e) + ". Check its permissions.", e);
        }
    }
}
