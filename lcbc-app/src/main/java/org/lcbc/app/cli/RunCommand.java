package org.lcbc.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.NumericalException;
import org.lcbc.app.assembly.Provider;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.Decisions;
import org.lcbc.app.results.Json;
import org.lcbc.app.results.ResultNames;
import org.lcbc.app.results.SharedFolder;
import org.lcbc.app.results.Summary;
import org.lcbc.app.results.checkpoint.Checkpoints;
import org.lcbc.app.study.GridSearch;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Assessment;
import org.lcbc.engine.run.EarlySolves;
import org.lcbc.engine.run.Estimator;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.run.SnapshotLog;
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

    @Mixin
    ProblemOptions problem = new ProblemOptions();

    @Mixin
    FolderOptions results = new FolderOptions();

    @Option(names = "--resume", description = "Continue from the checkpoint in --out, or from the file's latest one.")
    boolean resume;

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public int execute(RootCommand root) {
        long began = System.nanoTime();
        Settings settings = problem.settings(root);
        Model model = problem.model(root, settings);
        try (SharedFolder folder = resume ? results.reclaim(root, problem) : results.claim(root, problem)) {
            GridSearch search = new GridSearch(settings, model);
            if (resume && folder != null) {
                search.continueFrom(folder.path().resolve(ResultNames.PROBLEM), stated -> problem.model(root, stated));
            }
            for (boolean first = true; ; first = false) {
                try {
                    OptionalInt code = attempt(
                            root,
                            search,
                            first && !resume ? Optional.of(model) : Optional.empty(),
                            folder,
                            first && resume,
                            began);
                    if (code.isPresent()) {
                        return code.getAsInt();
                    }
                } catch (NumericalException failure) {
                    search.refineAfter(failure);
                }
            }
        }
    }

    /** Solves on the search's current grid, and returns the exit code unless a finer one is to follow. */
    private OptionalInt attempt(
            RootCommand root,
            GridSearch search,
            Optional<Model> known,
            @Nullable SharedFolder folder,
            boolean resumed,
            long began) {
        Settings settings = search.settings();
        Model model = known.orElseGet(() -> problem.model(root, settings));
        if (resumed && folder != null) {
            model = Checkpoints.asBegun(folder, problem.model(root, Checkpoints.asBegun(folder, settings, model)));
        }
        // The warnings of a grid that may yet be refined wait until it is the last.
        Console console = root.console.holdingWarnings(
                model.method().accuracy().tolerance().isPresent());
        Simulation simulation = problem.simulation(root, model);
        boolean estimated = model.method().accuracy().estimate();
        SnapshotLog log = new SnapshotLog(simulation, estimated);
        long ready = System.nanoTime();
        Recorder recorder = folder == null
                ? Recorder.NONE
                : new FolderRecorder(root, folder, root.resolve(problem.file), settings, simulation, log, resumed);
        Optional<Frame> last;
        long solved;
        Optional<Assessment> assessment;
        try (EarlySolves early =
                estimated && hasOnlyOwnMethods(model) ? EarlySolves.beside(simulation, log) : EarlySolves.none()) {
            last = Stepping.solve(simulation, recorder, log, console, "");
            if (last.isEmpty()) {
                return OptionalInt.of(Failure.INTERRUPTED);
            }
            solved = System.nanoTime();
            console.status("estimating the error");
            assessment = last.filter(frame -> estimated).map(frame -> Estimator.assess(frame, Optional.of(log), early));
        }
        if (assessment.isPresent() && search.refine(last.get(), assessment.get())) {
            return OptionalInt.empty();
        }
        Summary summary = new Summary(
                last.get(),
                log,
                assessment,
                new Summary.Seconds(
                        1e-9 * (ready - began), 1e-9 * (solved - ready), 1e-9 * (System.nanoTime() - solved)));
        summary.warnings().forEach(console.holdingWarnings(false)::warn);
        try {
            recorder.finish(problem.title(model), summary);
        } finally {
            print(console, problem.title(model), summary, folder);
        }
        return OptionalInt.of(0);
    }

    /** A third party's plugin was never promised two solves at once. */
    private static boolean hasOnlyOwnMethods(Model model) {
        Model.Method method = model.method();
        return Stream.concat(
                        Stream.of(method.face(), method.corner(), method.solver(), method.kernel()),
                        model.time().stream().map(Model.Time::integrator))
                .allMatch(chosen -> Provider.isBuiltIn(chosen.value().getClass()));
    }

    private void print(Console console, String title, Summary summary, @Nullable SharedFolder folder) {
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
