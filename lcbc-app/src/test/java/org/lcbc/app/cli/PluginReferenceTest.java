package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lcbc.api.Parameter;
import org.lcbc.app.assembly.PluginKind;
import org.lcbc.app.assembly.Provider;
import org.lcbc.app.assembly.Registry;

/** docs/plugin-reference.md is what the installed plugins declare. */
class PluginReferenceTest {
    private static final Path PAGE = Path.of("../docs/plugin-reference.md");
    private static final String REGENERATE =
            "mvn -q test -pl lcbc-app -am -Dtest=PluginReferenceTest -Dsurefire.failIfNoSpecifiedTests=false -Dlcbc.regenerate";

    @Test
    void thePageIsCurrent() throws IOException {
        String page = page(Registry.discover().list());
        if (Boolean.getBoolean("lcbc.regenerate")) {
            Files.writeString(PAGE, page);
        }
        assertThat(PAGE)
                .as("Regenerate it with: %s", REGENERATE)
                .content(StandardCharsets.UTF_8)
                .isEqualToNormalizingNewlines(page);
    }

    private static String page(List<Provider<?>> providers) {
        StringBuilder page = new StringBuilder("""
                # Plugin reference

                The built-in plugins. A problem file picks one with `{ type = "name", ...parameters }`, or by its bare name.
                `lcbc plugins` lists the same, along with your own; [Plugins](plugins.md) tells how to write one.
                """);
        PluginKind kind = null;
        for (Provider<?> provider : providers) {
            if (provider.kind() != kind) {
                kind = provider.kind();
                String words = kind.toString();
                page.append("\n## " + Character.toUpperCase(words.charAt(0)) + words.substring(1) + " plugins\n");
            }
            page.append(section(provider));
        }
        return page + "\n---\n\nThis page is generated from the plugins' declarations. After changing one, run:\n\n    "
                + REGENERATE + "\n";
    }

    private static String section(Provider<?> provider) {
        String limits = provider.capabilities().toString();
        StringBuilder section =
                new StringBuilder("\n### `" + provider.name() + "`\n\n" + escaped(provider.description()) + "\n");
        section.append(limits.isEmpty() ? "" : "\nOnly for " + limits + ".\n");
        section.append(provider.parameters().isEmpty() ? "" : "\n| Parameter | Value | Meaning |\n|---|---|---|\n");
        for (Parameter<?> parameter : provider.parameters()) {
            section.append("| `" + parameter.name() + "` | " + escaped(PluginListing.terms(parameter)) + " | "
                    + escaped(parameter.description()) + " |\n");
        }
        return section.toString();
    }

    private static String escaped(String text) {
        return text.replaceAll("[*|<]", "\\\\$0");
    }
}
