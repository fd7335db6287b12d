package org.lcbc.app.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        description = "Print a completion script for bash and zsh.",
        footerHeading = "%nExample:%n",
        footer = "  source <(lcbc completion)")
final class CompletionCommand implements Subcommand {
    @Override
    public int execute(RootCommand root) {
        root.console.out().print(AutoComplete.bash("lcbc", root.parser()));
        return 0;
    }
}
