package org.lcbc.app.assembly;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lcbc.api.InputException;

/**
 * What one jar declares, or one directory of classes that stands for a jar.
 *
 * @param descriptor absent for a plain jar
 * @param providers the names of its provider classes; empty for a library
 */
record PluginJar(Path path, Optional<ModuleDescriptor> descriptor, Map<PluginKind, Set<String>> providers) {
    static final String SERVICES = "META-INF/services/";

    /** The class file version of a Java release exceeds its number by this much. */
    private static final int CLASS_VERSION_OFFSET = 44;

    private static final String CLASS = ".class";

    static PluginJar read(Path path) {
        try (JarEntries jar = JarEntries.open(path)) {
            Optional<ModuleDescriptor> descriptor =
                    jar.read("module-info.class").map(bytes -> descriptor(path, bytes));
            Map<PluginKind, Set<String>> providers = new EnumMap<>(PluginKind.class);
            for (PluginKind kind : PluginKind.values()) {
                String service = kind.service().getName();
                Set<String> names = new LinkedHashSet<>();
                for (var provides : descriptor.map(ModuleDescriptor::provides).orElse(Set.of())) {
                    if (provides.service().equals(service)) {
                        names.addAll(provides.providers());
                    }
                }
                jar.read(SERVICES + service).ifPresent(list -> names.addAll(classNames(list)));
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
    static List<String> classNames(byte[] list) {
        return new String(list, StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .map(line -> (line.contains("#") ? line.substring(0, line.indexOf('#')) : line).strip())
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** The classes that implement a service and are not declared for it. No class is initialised. */
    List<String> undeclared(PluginKind kind, ClassLoader loader) throws IOException {
        try (JarEntries jar = JarEntries.open(path)) {
            return jar.names().stream()
                    .filter(name -> name.endsWith(CLASS) && !name.contains("-"))
                    .map(name ->
                            name.substring(0, name.length() - CLASS.length()).replace('/', '.'))
                    .filter(name ->
                            !providers.getOrDefault(kind, Set.of()).contains(name) && serves(name, kind, loader))
                    .sorted()
                    .toList();
        }
    }

    private static boolean serves(String className, PluginKind kind, ClassLoader loader) {
        try {
            Class<?> type = Class.forName(className, false, loader);
            return kind.service().isAssignableFrom(type)
                    && !Modifier.isAbstract(type.getModifiers())
                    && type.getClassLoader() == loader;
        } catch (ClassNotFoundException | LinkageError notLoadable) {
            return false;
        }
    }

    private static ModuleDescriptor descriptor(Path path, byte[] file) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        int release = bytes.getShort(6) - CLASS_VERSION_OFFSET;
        if (bytes.getInt(0) == 0xCAFEBABE && release > Runtime.version().feature()) {
            throw new InputException(path + ": The jar needs Java " + release + ". " + Origin.newerJava());
        }
        return ModuleDescriptor.read(bytes);
    }
}
