package org.lcbc.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lcbc.app.results.PackagedText;

/** Solves a few small problems, so that the launcher can archive the classes that real runs load. */
public final class Training {
    private static final List<String> COMMANDS = List.of(
            "--version",
            "new poisson",
            "new heat",
            "new wave",
            "run poisson.toml --set method.order=6 --set domain.cells=80",
            "run heat.toml --set method.order=2 --set time.end=0.01 --set output.times=[] --json --no-output",
            "run wave.toml --set domain.cells=24 --set time.end=0.1 --set output.times=[] --json --no-output");

    /** Problems that take the paths which the starters leave out. */
    private static final List<String> PROBLEMS = List.of("blocks", "system", "layers", "disc", "box", "varying");

    private Training() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("lcbc-training");
        try {
            train(folder);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        Main.main(new String[] {"--version"});
    }

    /** Runs the commands in an empty folder, and returns their exit codes. */
    static List<Integer> train(Path folder) throws IOException {
        for (String name : PROBLEMS) {
            Files.writeString(
                    folder.resolve(name + ".toml"), PackagedText.read(Training.class, "training/" + name + ".toml"));
        }
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return Stream.concat(
                        COMMANDS.stream(),
                        PROBLEMS.stream().map(name -> "run " + name + ".toml --json --no-output --threads 1"))
                .map(command -> new RootCommand(new Console(nowhere, nowhere, false), folder, () -> false)
                        .execute(command.split(" ", -1)))
                .toList();
    }
}
