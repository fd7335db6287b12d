package org.lcbc.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of every command that loads plugins. */
final class CommonOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "Load the plugin jars or classes in a folder. Repeatable.")
    List<Path> plugins = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object and nothing else.")
    boolean json;
}
