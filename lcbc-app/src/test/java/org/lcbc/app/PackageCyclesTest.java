package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageCyclesTest {
    private static final Pattern PACKAGE = Pattern.compile("^package (\\S+);", Pattern.MULTILINE);
    private static final Pattern IMPORT =
            Pattern.compile("^import (?:static )?(org\\.lcbc[a-z.]*)\\.[A-Z]", Pattern.MULTILINE);

    /** Each of the engine's packages may use only those before it. */
    private static final List<String> ENGINE =
            List.of("ranks", "model", "grid", "mapped", "ghost", "space", "checks", "policy", "run");

    private static Map<String, Set<String>> uses() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        for (String module :
                List.of("api", "face", "corner", "schemes", "mappings", "engine", "mpi", "app", "testkit")) {
            try (Stream<Path> files = Files.walk(Path.of("../lcbc-" + module, "src/main/java/org"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    // The package expression is the hidden half of field.
                    String source = Files.readString(file).replace("api.expression", "api.field");
                    String own = PACKAGE.matcher(source)
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group(1);
                    Set<String> used = uses.computeIfAbsent(own, key -> new TreeSet<>());
                    IMPORT.matcher(source).results().forEach(match -> used.add(match.group(1)));
                    used.remove(own);
                }
            }
        }
        return uses;
    }

    @Test
    void theEngineIsLayered() throws IOException {
        List<String> layers =
                ENGINE.stream().map(name -> "org.lcbc.engine." + name).toList();
        Map<String, Set<String>> uses = uses();
        assertThat(uses.keySet())
                .filteredOn(name -> name.startsWith("org.lcbc.engine"))
                .hasSameElementsAs(layers);
        for (String layer : layers) {
            assertThat(uses.get(layer))
                    .as(layer)
                    .allMatch(used -> used.startsWith("org.lcbc.api")
                            || layers.subList(0, layers.indexOf(layer)).contains(used));
        }
    }

    @Test
    void noPackageOfAnyModuleDependsOnItself() throws IOException {
        Map<String, Set<String>> uses = uses();
        assertThat(uses).hasSizeGreaterThan(20);
        // Packages that use none of the rest are peeled off until only cycles, and what leads to them, remain.
        int before;
        do {
            before = uses.size();
            uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet()));
        } while (uses.size() < before);
        assertThat(uses).isEmpty();
    }
}
