package org.lcbc.app.cli;

import com.google.common.base.Throwables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.app.assembly.Processors;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.results.PackagedText;
import org.lcbc.engine.ranks.Group;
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
    private final Job job;
    private Processors processors = Processors.of(Group.ALONE);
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
        this(console, directory, interruption, Job.alone());
    }

    RootCommand(Console console, Path directory, Interruption interruption, Job job) {
        this.job = job;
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
        String message = "";
        Throwable cause = null;
        console.mute(!job.isFirst());
        try {
            code = dispatch(parser, parser.parseArgs(args), args);
        } catch (ParameterException misuse) {
            console.message("error: " + misuse.getMessage());
            UnmatchedArgumentException.printSuggestions(misuse, console.err());
            console.message("See '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            code = job.isFirst() ? Failure.INPUT : 0;
        } catch (Exception | Error thrown) {
            Failure failure = Failure.of(thrown, registry == null ? Registry.empty() : registry);
            message = failure.message();
            cause = thrown;
            code = failure.code();
        } finally {
            if (registry != null) {
                registry.close();
            }
        }
        if (console.out().checkError() && code == 0) {
            message = "standard output could not be written. Check the file or the pipe that it goes to.";
            code = Failure.OTHER;
        }
        code = job.conclude(
                code,
                stacktrace && cause != null
                        ? message + "\n"
                                + Throwables.getStackTraceAsString(cause).stripTrailing()
                        : message,
                console);
        console.err().flush();
        job.leave(code != 0 && interruption.isRequested());
        return code;
    }

    /** A parser that knows every command. */
    CommandLine parser() {
        return parser(COMMANDS);
    }

    /** The ranks of the command, with the threads that each has unless the user says otherwise. */
    Processors processors() {
        return processors;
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

    private int dispatch(CommandLine parser, CommandLine.ParseResult parsed, String... args) {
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
            if (command.isShared()) {
                processors = Processors.of(job.join(console, args));
            }
            return command.isShared() || job.isFirst() ? command.execute(this) : 0;
        }
        parser.usage(console.err(), CommandLine.Help.Ansi.OFF);
        return job.isFirst() ? Failure.INPUT : 0;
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
