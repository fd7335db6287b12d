package org.lcbc.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.app.results.ResultsFolder;
import org.lcbc.app.results.SharedFolder;
import org.lcbc.app.results.checkpoint.Checkpoints;
import picocli.CommandLine.Option;

/** Where a command's results go. */
final class FolderOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for results (default: a new one, named after the file).")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Replace the results in a folder that is not empty.")
    boolean force;

    /** Claims the folder, unless no files are wanted. */
    @Nullable
    SharedFolder claim(RootCommand root, ProblemOptions problem) {
        if (problem.noOutput) {
            return null;
        }
        return SharedFolder.of(
                root.processors().ranks(),
                () -> out == null
                        ? ResultsFolder.fresh(root.resolve(Path.of("")), problem.file)
                        : ResultsFolder.at(root.resolve(out), force));
    }

    /** Claims the folder of a run that stopped. */
    SharedFolder reclaim(RootCommand root, ProblemOptions problem) {
        return SharedFolder.of(root.processors().ranks(), () -> stopped(root, problem));
    }

    private ResultsFolder stopped(RootCommand root, ProblemOptions problem) {
        if (force || problem.noOutput) {
            throw new InputException("--resume continues the results in a folder, so it cannot go with "
                    + (force ? "--force" : "--no-output") + ". Leave one of them out.");
        }
        Optional<Path> folder = out == null
                ? ResultsFolder.latestWith(Checkpoints.NAME, root.resolve(Path.of("")), problem.file)
                : Optional.of(root.resolve(out)).filter(path -> Files.isRegularFile(path.resolve(Checkpoints.NAME)));
        return ResultsFolder.at(
                folder.orElseThrow(() -> new InputException((out == null ? problem.file : out)
                        + ": There is no checkpoint to resume from. The run has finished, or stopped before its first"
                        + " checkpoint. Name its folder with --out, or leave out --resume.")),
                true);
    }
}
