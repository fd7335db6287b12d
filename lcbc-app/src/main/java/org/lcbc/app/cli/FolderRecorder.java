package org.lcbc.app.cli;

import java.util.Collections;
import java.util.function.Consumer;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.AtomicFile;
import org.lcbc.app.results.Formats;
import org.lcbc.app.results.Json;
import org.lcbc.app.results.OutputException;
import org.lcbc.app.results.ProbeHistory;
import org.lcbc.app.results.ResultsFolder;
import org.lcbc.app.results.SolutionFiles;
import org.lcbc.app.results.Summary;
import org.lcbc.app.results.WriteFailures;
import org.lcbc.app.results.checkpoint.Checkpoints;
import org.lcbc.app.results.report.Gallery;
import org.lcbc.app.results.report.RunReport;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;
import org.lcbc.engine.run.SnapshotLog;

/**
 * Records a run in its folder. A failure to write does not stop the solve, but it ends the checkpoints: the last one
 * stays, and resuming from it writes all that was lost.
 */
final class FolderRecorder implements Recorder {
    private final Console console;
    private final Interruption interruption;
    private final ResultsFolder folder;
    private final String problem;
    private final Model model;
    private final boolean resume;
    private final WriteFailures failures = new WriteFailures();
    private final SolutionFiles files;
    private final ProbeHistory history;
    private final RunReport report;
    private final Checkpoints checkpoints;

    FolderRecorder(
            RootCommand root,
            ResultsFolder folder,
            Settings settings,
            Simulation simulation,
            SnapshotLog log,
            boolean resume) {
        this.folder = folder;
        this.resume = resume;
        console = root.console;
        interruption = root.interruption;
        problem = settings.toToml();
        model = simulation.model();
        Formats formats = Formats.of(model, simulation.points());
        files = new SolutionFiles(folder.path(), simulation, formats, failures);
        history = new ProbeHistory(folder.path(), simulation);
        report = new RunReport(simulation, new Gallery(folder.path(), formats.last(), failures, warning -> {
            simulation.journal().warn(warning);
            console.warn(warning);
        }));
        checkpoints = new Checkpoints(folder.path(), settings, simulation, log, resume);
    }

    @Override
    public Run start(Simulation simulation, Consumer<Frame> snapshots) {
        Run run = simulation.start(snapshots.andThen(this::snapshot));
        interruption.defer();
        if (resume) {
            history.resume(checkpoints.restore(run));
            console.message("Resuming " + folder.path() + " at step " + run.step() + " of " + simulation.steps());
        } else {
            failures.attempt(folder::clear);
            failures.attempt(() -> history.record(run));
        }
        write("resolved.toml", problem);
        return run;
    }

    @Override
    public boolean stepped(Run run) {
        boolean stop = interruption.isRequested() && !run.isDone();
        failures.attempt(() -> history.record(run));
        boolean saved = (stop || (checkpoints.isDue() && !run.isDone())) && checkpoint(run);
        if (failures.first().isPresent()) {
            console.warn("Results are being lost, and no further checkpoint is made. "
                    + failures.first().get().getMessage());
        }
        if (stop) {
            console.message("Stopped at step " + run.step() + ", t = "
                    + Figures.brief(run.frame().time()) + ". "
                    + (checkpoints.exists()
                            ? "To continue" + (saved ? "" : " from an earlier step")
                                    + ", run the same problem with --resume --out " + folder.path()
                            : "There is no checkpoint to continue from."));
        }
        return !stop;
    }

    @Override
    public void finish(String title, Summary summary) {
        console.status("writing results");
        write("summary.json", Json.text(summary.json()) + "\n");
        failures.attempt(history::finish);
        files.last(summary);
        report.write(title, summary, problem);
        failures.throwFirst();
        checkpoints.discard();
        report.discardSnapshots();
    }

    private void snapshot(Frame frame) {
        int number = Collections.binarySearch(model.snapshots(), frame.time());
        files.snapshot(number, frame);
        report.snapshot(number, frame);
    }

    private boolean checkpoint(Run run) {
        if (run.state().isEmpty()) {
            console.warn(
                    "The integrator " + model.time().orElseThrow().integrator().name()
                            + " names no state, so this run has no checkpoints. Its author can implement Stepper.state().");
            return false;
        }
        failures.attempt(history::flush);
        if (failures.first().isPresent()) {
            return false;
        }
        try {
            checkpoints.save(run, history.mark());
            return true;
        } catch (OutputException failure) {
            console.warn("A checkpoint was skipped. " + failure.getMessage());
            return false;
        }
    }

    private void write(String name, String text) {
        failures.attempt(() -> AtomicFile.write(folder.path().resolve(name), text));
    }
}
