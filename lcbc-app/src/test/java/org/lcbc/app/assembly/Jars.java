package org.lcbc.app.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.lcbc.api.FieldPlugin;
import org.lcbc.api.Plugin;

/** Compiles sources into the contents of jars. */
final class Jars {
    static final String FIELDS = "META-INF/services/" + FieldPlugin.class.getName();

    private Jars() {}

    static Path location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    /** The source of a field plugin, given the bodies of its constructor, name() and create(). */
    static String plugin(String className, String constructor, String name, String create) {
        return "import org.lcbc.api.*; import org.lcbc.api.field.Field;"
                + " public class " + className + " implements FieldPlugin {"
                + " public " + className + "() {" + constructor + "}"
                + " public String name() {" + name + "}"
                + " public String description() { return \"For a test\"; }"
                + " public Field create(Context context) {" + create + "} }";
    }

    /** Class files by their paths in a jar. */
    static Map<String, byte[]> compile(Path scratch, Map<String, String> sources, Path... libraries) throws Exception {
        Path root = Files.createTempDirectory(scratch, "build");
        Path classes = root.resolve("classes");
        StringBuilder path = new StringBuilder(location(Plugin.class).toString());
        for (Path library : libraries) {
            path.append(File.pathSeparator).append(library);
        }
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-d",
                classes.toString(),
                sources.containsKey("module-info") ? "-p" : "-cp",
                path.toString()));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            arguments.add(Files.writeString(root.resolve(source.getKey() + ".java"), source.getValue())
                    .toString());
        }
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log);
        int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments.toArray(new String[0]));
        assertThat(status).as("%s", log).isZero();
        Map<String, byte[]> contents = new HashMap<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(classes.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        }
        return contents;
    }

    /** A plain jar with one class of the unnamed package, listed as a field plugin. */
    static Path plain(Path jar, Map<String, byte[]> classes, String className) throws IOException {
        byte[] list = ("# providers\r\n" + className + " # one\r\n").getBytes(UTF_8);
        return write(jar, Map.of(className + ".class", classes.get(className + ".class"), FIELDS, list));
    }

    static Path write(Path jar, Map<String, byte[]> contents) throws IOException {
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> entry : contents.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return jar;
    }

    /** The contents with one class marked as built for a Java that does not exist yet. */
    static Map<String, byte[]> fromTheFuture(Map<String, byte[]> contents, String file) {
        Map<String, byte[]> changed = new HashMap<>(contents);
        byte[] bytes = contents.get(file).clone();
        bytes[7] = 120;
        changed.put(file, bytes);
        return changed;
    }
}
