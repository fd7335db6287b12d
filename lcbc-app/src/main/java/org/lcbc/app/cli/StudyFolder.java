package org.lcbc.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.Json;
import org.lcbc.app.results.ResultNames;
import org.lcbc.app.results.ResultsFolder;
import org.lcbc.app.results.SharedFolder;
import org.lcbc.app.results.WriteFailures;
import org.lcbc.app.results.report.Gallery;
import org.lcbc.engine.model.Model;

/** The files of a study of several solves. */
final class StudyFolder {
    private final ResultsFolder folder;
    private final StoredProblem problem;
    private final String stem;
    private final List<String> formats;

    /** Reserves them, given the stem of their names. Only the first rank writes any. */
    static Optional<StudyFolder> in(
            @Nullable SharedFolder folder, String stem, Settings settings, Model model, Path source) {
        if (folder == null) {
            return Optional.empty();
        }
        return folder.ranks()
                .makeTogether(() -> folder.own().map(own -> new StudyFolder(own, stem, settings, model, source)));
    }

    private StudyFolder(ResultsFolder folder, String stem, Settings settings, Model model, Path source) {
        this.folder = folder;
        this.stem = stem;
        formats = model.output().formats().orElse(List.of("png", "html"));
        problem = new StoredProblem(folder, settings, model, source);
        problem.reserve(ResultNames.ofStudy(stem, formats), false);
    }

    /** The report is given the problem's text. */
    void write(String csv, Map<String, Object> json, BiConsumer<String, Gallery> report, Console console) {
        WriteFailures failures = new WriteFailures();
        failures.attempt(folder::clear);
        failures.attempt(() -> folder.write(stem + ".csv", csv));
        failures.attempt(() -> folder.write(stem + ".json", Json.text(json) + "\n"));
        failures.attempt(problem::write);
        report.accept(problem.text, new Gallery(folder, formats, failures, console::warn));
        failures.attempt(folder::sync);
        failures.throwFirst();
        console.message("Results in " + folder.path());
    }
}
