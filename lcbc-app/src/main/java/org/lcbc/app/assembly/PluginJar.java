package org.lcbc.app.assembly;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.lcbc.api.InputException;

/**
 * What one jar in a plugin directory declares.
 *
 * @param descriptor absent for a plain jar
 * @param providers the names of its provider classes; empty for a library
 */
record PluginJar(Path path, Optional<ModuleDescriptor> descriptor, Map<PluginKind, Set<String>> providers) {
    static final String SERVICES = "META-INF/services/";

    /** The class file version of a Java release exceeds its number by this much. */
    private static final int CLASS_VERSION_OFFSET = 44;

    static PluginJar read(Path path) {
        try (JarFile jar = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            Optional<ModuleDescriptor> descriptor = descriptor(path, jar);
            Map<PluginKind, Set<String>> providers = new EnumMap<>(PluginKind.class);
            for (PluginKind kind : PluginKind.values()) {
                String service = kind.service().getName();
                Set<String> names = new LinkedHashSet<>();
                for (var provides : descriptor.map(ModuleDescriptor::provides).orElse(Set.of())) {
                    if (provides.service().equals(service)) {
                        names.addAll(provides.providers());
                    }
                }
                ZipEntry list = jar.getEntry(SERVICES + service);
                if (list != null) {
                    names.addAll(classNames(jar.getInputStream(list)));
                }
                if (!names.isEmpty()) {
                    providers.put(kind, names);
                }
            }
            return new PluginJar(path, descriptor, providers);
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    path + ": The jar is corrupt or unreadable: " + e + ". Build or copy it again, or remove it.", e);
        }
    }

    /** The classes that a file under META-INF/services lists. */
    static List<String> classNames(InputStream list) throws IOException {
        return new String(list.readAllBytes(), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .map(line -> (line.contains("#") ? line.substring(0, line.indexOf('#')) : line).strip())
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private static Optional<ModuleDescriptor> descriptor(Path path, JarFile jar) throws IOException {
        ZipEntry entry = jar.getEntry("module-info.class");
        if (entry == null) {
            return Optional.empty();
        }
        ByteBuffer bytes = ByteBuffer.wrap(jar.getInputStream(entry).readAllBytes());
        int release = bytes.getShort(6) - CLASS_VERSION_OFFSET;
        if (bytes.getInt(0) == 0xCAFEBABE && release > Runtime.version().feature()) {
            throw new InputException(path + ": The jar needs Java " + release + ". " + Origin.newerJava());
        }
        return Optional.of(ModuleDescriptor.read(bytes));
    }
}
