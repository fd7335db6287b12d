package org.lcbc.app.assembly;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The application reaches implementations only through ServiceLoader. */
class IndependenceTest {
    private static final List<String> IMPLEMENTATIONS = List.of("face", "corner", "schemes", "mappings");

    @Test
    void theModuleRequiresOnlyTheApiAndTheEngine() {
        assertThat(Registry.class.getModule().getDescriptor().requires())
                .extracting(ModuleDescriptor.Requires::name)
                .filteredOn(name -> name.startsWith("org.lcbc."))
                .containsExactlyInAnyOrder("org.lcbc.api", "org.lcbc.engine");
    }

    @Test
    void noClassNamesAnImplementationPackage() throws Exception {
        List<Path> classes;
        try (Stream<Path> files = Files.walk(Jars.location(Registry.class))) {
            classes = files.filter(file -> file.toString().endsWith(".class")).toList();
        }
        assertThat(classes).isNotEmpty();
        for (Path file : classes) {
            String constants = Files.readString(file, ISO_8859_1).replace('/', '.');
            assertThat(IMPLEMENTATIONS).as("%s", file).noneMatch(name -> constants.contains("org.lcbc." + name + "."));
        }
    }
}
