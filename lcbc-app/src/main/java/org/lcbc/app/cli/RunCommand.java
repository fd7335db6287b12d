package org.lcbc.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.Decisions;
import org.lcbc.app.results.Json;
import org.lcbc.app.results.ResultsFolder;
import org.lcbc.app.results.Summary;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Solve a problem, print a summary and write the results.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  lcbc run heat.toml --set domain.cells=[40,160] --out fine",
            "  lcbc run heat.toml --json --no-output",
            "  lcbc run heat.toml --resume"
        })
final class RunCommand implements Subcommand {
    /** What shells report after Ctrl-C. */
    private static final int INTERRUPTED = 130;

    @Mixin
    ProblemOptions problem = new ProblemOptions();

    @Mixin
    FolderOptions results = new FolderOptions();

    @Option(names = "--resume", description = "Continue from the checkpoint in --out, or from the file's latest one.")
    boolean resume;

    @Override
    public int execute(RootCommand root) {
        Console console = root.console;
        long began = System.nanoTime();
        Settings settings = problem.settings(root);
        Model model = problem.model(root, settings);
        try (ResultsFolder folder = resume ? results.reclaim(root, problem) : results.claim(root, problem)) {
            Simulation simulation = problem.simulation(model, console);
            long ready = System.nanoTime();
            Recorder recorder =
                    folder == null ? Recorder.NONE : new FolderRecorder(root, folder, settings, simulation, resume);
            Optional<Frame> last = Stepping.solve(simulation, recorder, console, "");
            if (last.isEmpty()) {
                return INTERRUPTED;
            }
            Summary summary = new Summary(last.get(), 1e-9 * (ready - began), 1e-9 * (System.nanoTime() - ready));
            try {
                recorder.finish(problem.title(model), summary);
            } finally {
                print(console, problem.title(model), summary, folder);
            }
        }
        return 0;
    }

    private void print(Console console, String title, Summary summary, @Nullable ResultsFolder folder) {
        if (problem.common.json) {
            console.print(Json.text(summary.json()));
            if (folder != null) {
                console.message("Results in " + folder.path());
            }
            return;
        }
        Map<String, String> facts = summary.facts();
        if (folder != null) {
            Path page = folder.path().resolve("report.html");
            facts.put("Results", folder.path() + (Files.exists(page) ? "; open " + page : ""));
        }
        console.print(title);
        console.print(facts);
        Decisions.lines(summary.last().simulation().journal().decisions()).forEach(console::print);
    }
}
