package org.lcbc.app.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.lcbc.app.results.PackagedText;

/**
 * A Maven project that builds against the repository of the installed archive.
 *
 * @param files each is packaged under its last name, in a folder that is named as the project is
 */
record StarterProject(String name, String artifact, String pom, List<String> files, String command)
        implements Template {
    static final StarterProject PLUGIN = plugin("plugin", "convection", "Convection", "org.lcbc.api.BoundaryPlugin");
    static final StarterProject STEPPER =
            plugin("stepper", "backward-euler", "BackwardEuler", "org.lcbc.api.time.IntegratorPlugin");
    static final StarterProject ASSEMBLY = new StarterProject(
            "assembly",
            "assembly",
            "assembly/pom.xml",
            List.of(
                    "pom.xml",
                    "README.md",
                    "src/main/java/com/example/Assembly.java",
                    "src/test/java/com/example/AssemblyTest.java"),
            "java -cp 'target/classes:target/lib/*' com.example.Assembly");

    private static StarterProject plugin(String name, String artifact, String type, String service) {
        return new StarterProject(
                name,
                artifact,
                "plugin/pom.xml",
                List.of(
                        "pom.xml",
                        "README.md",
                        "problem.toml",
                        "src/main/java/com/example/" + type + ".java",
                        "src/main/resources/META-INF/services/" + service,
                        "src/test/java/com/example/" + type + "Test.java"),
                "lcbc run problem.toml --plugins target");
    }

    @Override
    public Path target(Path out) {
        return out.toString().isEmpty() ? out.resolve(name()) : out;
    }

    /** The folder may exist and hold other things. If it holds any of the project's files, nothing is written. */
    @Override
    public String write(Path target) throws IOException {
        for (String file : files) {
            if (Files.exists(target.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                throw new FileAlreadyExistsException(target.resolve(file).toString());
            }
        }
        String version = PackagedText.read(StarterProject.class, "version.txt").strip();
        // The launcher names the archive's folder of plugins, which lies beside the repository.
        Path repository = Path.of(System.getProperty("lcbc.plugins", "plugins"))
                .toAbsolutePath()
                .normalize()
                .resolveSibling("repository");
        for (String file : files) {
            Path path = target.resolve(file);
            String text = PackagedText.read(
                            StarterProject.class, file.equals("pom.xml") ? pom : name + "/" + path.getFileName())
                    .replace("@version@", version)
                    .replace("@artifact@", artifact)
                    .replace("@repository@", repository.toUri().toASCIIString().replace("&", "&amp;"));
            Files.createDirectories(path.getParent());
            Files.writeString(path, text, StandardOpenOption.CREATE_NEW);
        }
        return "In that folder, run: mvn package && " + command
                + (Files.isDirectory(repository)
                        ? ""
                        : "\nThis is no unpacked archive, so Maven finds LCBC once 'mvn install' has been run in its checkout.");
    }
}
