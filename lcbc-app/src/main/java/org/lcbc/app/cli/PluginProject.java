package org.lcbc.app.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.lcbc.app.results.PackagedText;

/** A Maven project with one boundary type, its contract test, and a problem that names it. */
final class PluginProject implements Template {
    /** Each is packaged in the folder "plugin" under its last name. */
    private static final List<String> FILES = List.of(
            "pom.xml",
            "README.md",
            "problem.toml",
            "src/main/java/com/example/Convection.java",
            "src/main/resources/META-INF/services/org.lcbc.api.BoundaryPlugin",
            "src/test/java/com/example/ConvectionTest.java");

    @Override
    public String name() {
        return "plugin";
    }

    @Override
    public Path target(Path out) {
        return out.toString().isEmpty() ? out.resolve(name()) : out;
    }

    /** The folder may exist and hold other things. If it holds any of the project's files, nothing is written. */
    @Override
    public String write(Path target) throws IOException {
        for (String file : FILES) {
            if (Files.exists(target.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                throw new FileAlreadyExistsException(target.resolve(file).toString());
            }
        }
        String version = PackagedText.read(PluginProject.class, "version.txt").strip();
        for (String file : FILES) {
            Path path = target.resolve(file);
            String text = PackagedText.read(PluginProject.class, "plugin/" + path.getFileName());
            Files.createDirectories(path.getParent());
            Files.writeString(path, text.replace("@version@", version), StandardOpenOption.CREATE_NEW);
        }
        return "In that folder, run: mvn package && lcbc run problem.toml --plugins target\n"
                + "Maven finds LCBC once 'mvn install' has been run in a checkout of it.";
    }
}
