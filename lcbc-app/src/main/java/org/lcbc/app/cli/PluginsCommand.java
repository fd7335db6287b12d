package org.lcbc.app.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.app.assembly.Provider;
import org.lcbc.app.assembly.Spelling;
import org.lcbc.app.results.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "List the plugins, their origin and their parameters.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  lcbc plugins --plugins my-jars", "  lcbc plugins annulus"})
final class PluginsCommand implements Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "A plugin, or a kind such as 'mapping', to describe in full.")
    @Nullable
    String name;

    @Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public int execute(RootCommand root) {
        List<Provider<?>> all = root.plugins(common.plugins).list();
        List<Provider<?>> chosen = name == null ? all : named(all, name);
        if (common.json) {
            root.console.print(Json.text(Json.object(
                    "plugins", chosen.stream().map(PluginListing::json).toList())));
        } else if (name == null) {
            root.console.print(PluginListing.overview(all));
        } else {
            root.console.print(chosen.stream().map(PluginListing::details).collect(Collectors.joining("\n\n")));
        }
        return 0;
    }

    private static List<Provider<?>> named(List<Provider<?>> all, String name) {
        List<Provider<?>> found = all.stream()
                .filter(provider -> provider.name().equalsIgnoreCase(name)
                        || provider.kind().toString().equalsIgnoreCase(name))
                .toList();
        if (found.isEmpty()) {
            throw new InputException("There is no plugin " + Spelling.quote(name) + "."
                    + Spelling.hint(name, all.stream().map(Provider::name).toList())
                    + " 'lcbc plugins' lists all; add others with --plugins DIR.");
        }
        return found;
    }
}
