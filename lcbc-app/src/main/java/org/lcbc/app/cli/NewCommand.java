package org.lcbc.app.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.lcbc.api.InputException;
import org.lcbc.app.assembly.Spelling;
import org.lcbc.app.results.OutputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Write a commented starter. It never overwrites anything.",
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  lcbc new wave --out drum.toml")
final class NewCommand implements Subcommand {
    @Parameters(
            paramLabel = "KIND",
            completionCandidates = Kinds.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    String kind = "";

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "Where to write it (default: here, named after the kind).")
    Path out = Path.of("");

    /** The names of the templates, for the help and for completion. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return names().iterator();
        }
    }

    @Override
    public int execute(RootCommand root) {
        Template template = Template.ALL.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(kind))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no starter " + Spelling.quote(kind) + "."
                        + Spelling.hint(kind, names()) + " There are: " + String.join(", ", names()) + "."));
        Path target = template.target(root.resolve(out));
        try {
            Path parent = target.getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            root.console.print("Wrote " + target + ". " + template.write(target));
        } catch (FileAlreadyExistsException e) {
            throw new InputException(
                    e.getFile() + ": This exists already, and is left as it is. Pick another place with --out.", e);
        } catch (IOException e) {
            throw new OutputException(target, e);
        }
        return 0;
    }

    private static List<String> names() {
        return Template.ALL.stream().map(Template::name).toList();
    }
}
