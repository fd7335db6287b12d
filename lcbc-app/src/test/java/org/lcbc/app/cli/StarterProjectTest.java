package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcbc.api.Plugin;

class StarterProjectTest {
    @TempDir
    Path folder;

    @Test
    void theProjectCompilesAndLoads() throws Exception {
        Invocation.of(folder, "new", "plugin", "--out", "my plugin").succeeds();
        Path project = folder.resolve("my plugin");
        String version = Invocation.of(folder, "--version").out().strip().substring("lcbc ".length());
        assertThat(project.resolve("pom.xml")).content().contains("<lcbc.version>" + version + "<");

        String api = Path.of(Plugin.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        String contents = project.resolve("src/main/resources").toString();
        String source =
                project.resolve("src/main/java/com/example/Convection.java").toString();
        run("javac", "-proc:none", "-cp", api, "-d", contents, source);
        run("jar", "cf", project.resolve("convection.jar").toString(), "-C", contents, ".");
        JsonValue summary = Invocation.of(project, "run", "problem.toml", "--plugins", ".", "--json", "--no-output")
                .json();
        assertThat(summary.number("min")).isCloseTo(40, within(1e-8));
    }

    @Test
    void writesNothingIfOneFileIsInTheWay() throws IOException {
        Path mine = Files.writeString(folder.resolve("problem.toml"), "mine");
        Invocation.of(folder, "new", "plugin", "--out", ".").fails(2, "problem.toml", "exists");
        assertThat(mine).hasContent("mine");
        assertThat(folder.toFile().list()).containsExactly("problem.toml");
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
