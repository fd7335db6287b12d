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

    @Test
    void noPackageOfAnyModuleDependsOnItself() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        for (String module : List.of("api", "face", "corner", "schemes", "mappings", "engine", "app", "testkit")) {
            try (Stream<Path> files = Files.walk(Path.of("../lcbc-" + module, "src/main/java/org"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String source = Files.readString(file);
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
