package org.lcbc.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Processors;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.input.Settings;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Reuse;
import org.lcbc.engine.run.Simulation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a problem file. */
final class ProblemOptions {
    @Parameters(paramLabel = "FILE", description = "The problem file.")
    Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replace a value of the file, as in domain.cells=80. Repeatable.")
    List<String> overrides = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Use N threads on each rank (default: its share of the cores). It changes no result.")
    @Nullable
    Integer threads;

    @Option(names = "--no-output", description = "Write no files.")
    boolean noOutput;

    @Mixin
    CommonOptions common = new CommonOptions();

    Settings settings(RootCommand root) {
        Settings settings = Settings.read(root.resolve(file));
        for (String override : overrides) {
            settings = settings.withOverride(override);
        }
        Settings read = settings;
        if (!root.processors()
                .ranks()
                .agree(() -> Integer.toString(read.toToml().hashCode()))) {
            throw new InputException(file
                    + ": The ranks read different problems under this name. Put the file where all machines share it.");
        }
        return settings;
    }

    Processors processors(RootCommand root) {
        return threads == null
                ? root.processors()
                : new Processors(root.processors().ranks(), threads);
    }

    Model model(RootCommand root, Settings settings) {
        return Interpreter.interpret(settings, root.plugins(common.plugins));
    }

    /** Sets up a model, and prints the warnings that no estimate could lift. */
    Simulation simulation(RootCommand root, Model model) {
        Console console = root.console;
        console.status("setting up");
        Simulation simulation = Assembly.simulation(model, processors(root), List.of(), new Reuse());
        simulation.journal().definiteWarnings().forEach(console::warn);
        return simulation;
    }

    String title(Model model) {
        return model.title().isBlank() ? String.valueOf(file.getFileName()) : model.title();
    }
}
