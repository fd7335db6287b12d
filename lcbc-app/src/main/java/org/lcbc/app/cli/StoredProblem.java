package org.lcbc.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.ResultNames;
import org.lcbc.app.results.ResultsFolder;
import org.lcbc.engine.model.Model;

/** The problem as a folder of results keeps it. The user's own file stays as it is, also where that is this one. */
final class StoredProblem {
    private final ResultsFolder folder;
    private final Settings settings;
    private final List<Model.Input> inputs;
    private final Path source;
    final String text;

    StoredProblem(ResultsFolder folder, Settings settings, Model model, Path source) {
        this.folder = folder;
        this.settings = settings;
        this.source = source;
        inputs = model.output().inputs();
        text = settings.toToml(inputs, folder.path());
    }

    private boolean isThere() {
        return ResultsFolder.isSame(source, folder.path().resolve(ResultNames.PROBLEM))
                && Settings.read(source).identity(List.of()).equals(settings.identity(List.of()));
    }

    /** Checks that the planned files can be written, without harm to any input. */
    void reserve(Predicate<String> planned, boolean resuming) {
        boolean kept = isThere() || (resuming && Files.exists(folder.path().resolve(ResultNames.PROBLEM)));
        folder.reserve(
                name -> planned.test(name) && !(kept && name.equals(ResultNames.PROBLEM)),
                Stream.concat(Stream.of(source), inputs.stream().map(Model.Input::path))
                        .toList(),
                resuming);
    }

    /** Writes it, unless it is there. */
    void write() {
        if (!Files.exists(folder.path().resolve(ResultNames.PROBLEM))) {
            folder.write(ResultNames.PROBLEM, text);
        }
    }
}
