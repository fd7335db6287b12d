package org.lcbc.app.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java in the tutorials is that of the example projects and the starter project, and those compile. */
class JavaBlocksTest {
    private static final Set<String> TUTORIALS = Set.of("plugins.md", "embedding.md");
    private static final Path EXAMPLES = CodeBlock.ROOT.resolve("examples");
    private static final Path STARTER = Path.of("src/main/resources/org/lcbc/app/cli/plugin");

    static List<CodeBlock> snippets() throws IOException {
        return CodeBlock.all("java").stream()
                .filter(block -> TUTORIALS.contains(block.page().getFileName().toString()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("snippets")
    void isARunOfLinesInASource(CodeBlock block) throws IOException {
        List<String> sources = new ArrayList<>();
        for (Path root : List.of(EXAMPLES.resolve("plugin/src"), EXAMPLES.resolve("embedding/src"), STARTER)) {
            for (Path source : sources(root)) {
                sources.add(unindented(Files.readString(source)));
            }
        }
        assertThat(sources.stream().anyMatch(source -> source.contains(unindented(block.text()))))
                .as("%s is in an example project or the starter project", block)
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plugin", "embedding"})
    void theProjectCompiles(String project, @TempDir Path classes) throws IOException {
        String path =
                System.getProperty("jdk.module.path", "") + File.pathSeparator + System.getProperty("java.class.path");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", path, "-d", classes.toString()));
        sources(EXAMPLES.resolve(project).resolve("src/main/java/com"))
                .forEach(source -> arguments.add(source.toString()));
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log);
        int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertThat(status).as("%s", log).isZero();
    }

    private static List<Path> sources(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }

    private static String unindented(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
    }
}
