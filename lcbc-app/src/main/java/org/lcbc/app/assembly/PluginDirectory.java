package org.lcbc.app.assembly;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.lcbc.api.Plugin;

/**
 * Loads the plugins in a directory of jars. A named module gets a child layer. Plain jars share one class loader with
 * the libraries beside them, and so do named modules when the framework itself runs on the class path.
 */
final class PluginDirectory {
    private PluginDirectory() {}

    /** The plugins in a directory, or in a single jar. */
    static List<Provider<?>> providers(Path directory) throws IOException {
        List<PluginJar> jars = new ArrayList<>();
        List<URL> urls = new ArrayList<>();
        for (Path path : jarsIn(directory)) {
            jars.add(PluginJar.read(path));
            urls.add(path.toUri().toURL());
        }
        ClassLoader plain = new URLClassLoader(urls.toArray(new URL[0]), Plugin.class.getClassLoader());
        List<Provider<?>> found = new ArrayList<>();
        for (PluginJar jar : jars) {
            if (!jar.providers().isEmpty()) {
                found.addAll(load(jar, jars, plain));
            }
        }
        return found;
    }

    private static List<Path> jarsIn(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of(directory);
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(PluginDirectory::isJar).sorted().toList();
        }
    }

    /** Hidden files are skipped: macOS leaves a ._name.jar beside each jar that it copies. */
    private static boolean isJar(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(".jar") && !name.startsWith(".") && !Files.isDirectory(file);
    }

    private static List<Provider<?>> load(PluginJar jar, List<PluginJar> jars, ClassLoader plain) {
        ModuleLayer parent = Plugin.class.getModule().getLayer();
        PluginLayer layer =
                parent == null || jar.descriptor().isEmpty() ? null : PluginLayer.of(jar, jars, parent, plain);
        String origin = jar.path().toString();
        List<Provider<?>> found = new ArrayList<>();
        jar.providers().forEach((kind, classNames) -> {
            for (String className : classNames) {
                Plugin<?> plugin;
                try {
                    Class<?> type = layer == null
                            ? Class.forName(className, false, plain)
                            : layer.load(jar.descriptor().orElseThrow().name(), className);
                    plugin = Objects.requireNonNull(kind.service().cast(instantiate(type)), "provider() returned null");
                } catch (ReflectiveOperationException | RuntimeException | LinkageError | AssertionError e) {
                    throw Origin.fault(origin, "Cannot load the " + kind + " plugin " + className, e);
                }
                found.add(new Provider<>(kind, plugin, origin));
            }
        });
        return found;
    }

    /** As ServiceLoader does: by a static provider() method, or else by the public constructor of no arguments. */
    private static Object instantiate(Class<?> type) throws ReflectiveOperationException {
        for (Method method : type.getMethods()) {
            if (method.getName().equals("provider")
                    && method.getParameterCount() == 0
                    && method.getDeclaringClass() == type
                    && Modifier.isStatic(method.getModifiers())) {
                return method.invoke(null);
            }
        }
        return type.getConstructor().newInstance();
    }
}
