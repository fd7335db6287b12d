package org.lcbc.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.input.Settings;
import org.lcbc.app.output.Json;
import org.lcbc.app.output.Summary;
import org.lcbc.app.plugins.Registry;
import org.lcbc.app.run.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point. */
@Command(name = "lcbc", mixinStandardHelpOptions = true, version = "lcbc 0.1.0")
public final class Main {
    @Command(name = "run")
    int run(@Parameters Path file, @Option(names = "--set") @Nullable List<String> sets, @Option(names = "--json") boolean json,
            @Option(names = "--no-output") boolean none, @Option(names = "--threads", defaultValue = "2") int threads) {
        try {
            long start = System.nanoTime();
            Settings settings = Settings.read(file);
            for (String set : sets == null ? List.<String>of() : sets) {
                settings = settings.withOverride(set);
            }
            Simulation simulation = Simulation.of(Interpreter.interpret(settings, Registry.discover()), threads, List.of());
            long ready = System.nanoTime();
            Summary summary = Summary.of(simulation.solve(), 1e-9 * (ready - start), 1e-9 * (System.nanoTime() - ready));
            simulation.warnings().forEach(warning -> System.err.println("warning: " + warning));
            System.out.println(Json.text(summary.json(simulation.warnings())));
            return 0;
        } catch (InputException | NumericalException e) {
            System.err.println("error: " + e.getMessage());
            return e instanceof InputException ? 2 : 3;
        }
    }

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }
}
