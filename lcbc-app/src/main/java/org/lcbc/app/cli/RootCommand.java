package org.lcbc.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.results.PackagedText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** One invocation of {@code lcbc}: it picks the command, and holds what all commands share. */
@Command(
        name = "lcbc",
        synopsisSubcommandLabel = "COMMAND",
        description = "Solves steady, heat and wave equations by high-order finite differences.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lcbc new heat                            write a starter problem, heat.toml",
            "  lcbc run heat.toml                       solve it; see heat.results/",
            "  lcbc run heat.toml --set method.order=6  change a value for one run",
            "  lcbc converge heat.toml --orders 2,4,6   measure the rates of convergence",
            "  lcbc run --help                          list the options of a command",
            "",
            "Exit codes: 0 done; 1 a result could not be written; 2 the input is wrong or",
            "unsupported; 3 the numerics failed or would fail. JAVA_OPTS reaches the JVM."
        })
final class RootCommand {
    private static final List<String> COMMANDS =
            List.of("run", "converge", "sweep", "check", "plugins", "stencil", "new", "completion");

    final Console console;
    final Interruption interruption;
    private final Path directory;
    private @Nullable Registry registry;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--stacktrace", scope = ScopeType.INHERIT, description = "Show the stack trace of a failure.")
    boolean stacktrace;

    /** An invocation whose relative paths start from a directory. */
    RootCommand(Console console, Path directory, Interruption interruption) {
        this.console = console;
        this.directory = directory;
        this.interruption = interruption;
    }

    /** Runs a command line, and returns the exit code. */
    int execute(String... args) {
        // Reading the annotations of a command takes time, so only the one that is named is read.
        String first = args.length == 0 ? "" : args[0];
        CommandLine parser =
                parser(COMMANDS.contains(first) ? List.of(first) : first.equals("--version") ? List.of() : COMMANDS);
        int code;
        try {
            code = dispatch(parser, parser.parseArgs(args));
        } catch (ParameterException misuse) {
            console.message("error: " + misuse.getMessage());
            UnmatchedArgumentException.printSuggestions(misuse, console.err());
            console.message("See '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            code = Failure.INPUT;
        } catch (Exception | Error thrown) {
            Failure failure = Failure.of(thrown, registry == null ? Registry.empty() : registry);
            console.message("error: " + failure.message());
            if (stacktrace) {
                thrown.printStackTrace(console.err());
            }
            code = failure.code();
        } finally {
            if (registry != null) {
                registry.close();
            }
        }
        if (console.out().checkError() && code == 0) {
            console.message("error: standard output could not be written. Check the file or the pipe that it goes to.");
            code = Failure.OTHER;
        }
        console.err().flush();
        return code;
    }

    /** A parser that knows every command. */
    CommandLine parser() {
        return parser(COMMANDS);
    }

    Path resolve(Path path) {
        return directory.resolve(path);
    }

    /** The built-in plugins, those of the installation's own folder, and those in some more folders. */
    Registry plugins(List<Path> folders) {
        if (registry == null) {
            registry = Registry.discover();
        }
        String installed = System.getProperty("lcbc.plugins");
        if (installed != null && Files.isDirectory(Path.of(installed))) {
            registry = registry.withDirectory(Path.of(installed));
        }
        for (Path folder : folders) {
            registry = registry.withDirectory(resolve(folder));
        }
        return registry;
    }

    private int dispatch(CommandLine parser, CommandLine.ParseResult parsed) {
        CommandLine chosen =
                parsed.hasSubcommand() ? parsed.subcommand().commandSpec().commandLine() : parser;
        if (help) {
            chosen.usage(console.out(), CommandLine.Help.Ansi.OFF);
            return 0;
        }
        if (version) {
            console.print("lcbc "
                    + PackagedText.read(RootCommand.class, "version.txt").strip());
            return 0;
        }
        if (chosen.getCommand() instanceof Subcommand command) {
            return command.execute(this);
        }
        parser.usage(console.err(), CommandLine.Help.Ansi.OFF);
        return Failure.INPUT;
    }

    private CommandLine parser(List<String> names) {
        CommandLine parser = new CommandLine(this);
        for (String name : names) {
            parser.addSubcommand(name, command(name));
        }
        return parser.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    private static Subcommand command(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "converge" -> new ConvergeCommand();
            case "sweep" -> new SweepCommand();
            case "check" -> new CheckCommand();
            case "plugins" -> new PluginsCommand();
            case "stencil" -> new StencilCommand();
            case "new" -> new NewCommand();
            case "completion" -> new CompletionCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}
