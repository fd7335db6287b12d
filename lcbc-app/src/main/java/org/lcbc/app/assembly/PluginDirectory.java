package org.lcbc.app.assembly;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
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
import org.lcbc.engine.model.Figures;

/**
 * The plugins in a directory of jars, and the files that stay open for them. A named module gets a child layer. Plain
 * jars share one class loader with the libraries beside them, and so do named modules when the framework itself runs on
 * the class path. A directory without jars is taken for one of classes, as a build tool leaves them.
 */
final class PluginDirectory implements Closeable {
    private final Path path;
    private final List<PluginJar> jars = new ArrayList<>();
    private final URLClassLoader plain;
    private final List<PluginLayer> layers = new ArrayList<>();

    /** Opens a directory, or a single jar. */
    PluginDirectory(Path path) throws IOException {
        this.path = path;
        List<URL> urls = new ArrayList<>();
        for (Path jar : jarsIn(path)) {
            jars.add(PluginJar.read(jar));
            urls.add(jar.toUri().toURL());
        }
        plain = new URLClassLoader(urls.toArray(new URL[0]), Plugin.class.getClassLoader());
    }

    /** Makes every plugin that is declared. */
    List<Provider<?>> load() {
        List<Provider<?>> found = new ArrayList<>();
        for (PluginJar jar : jars) {
            if (!jar.providers().isEmpty()) {
                found.addAll(load(jar));
            }
        }
        return found;
    }

    /** A sentence on each jar that holds a plugin of this kind without declaring it. */
    String undeclared(PluginKind kind) {
        StringBuilder text = new StringBuilder();
        String service = kind.service().getName();
        for (PluginJar jar : jars) {
            try {
                List<String> classes = jar.undeclared(kind, plain);
                if (!classes.isEmpty()) {
                    text.append(" " + jar.path() + " holds " + Figures.list(classes)
                            + ", but does not declare it. List it in "
                            + PluginJar.SERVICES + service
                            + (jar.descriptor().isPresent() ? ", or under 'provides' in module-info.java." : "."));
                }
            } catch (IOException | UncheckedIOException e) {
                text.append(" " + path + " could not be searched: " + e + ".");
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        try (plain) {
            for (PluginLayer layer : layers) {
                layer.close();
            }
        }
    }

    private static List<Path> jarsIn(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of(directory);
        }
        try (Stream<Path> files = Files.list(directory)) {
            List<Path> found = files.filter(PluginDirectory::isJar).sorted().toList();
            return found.isEmpty() ? List.of(directory) : found;
        }
    }

    /** Hidden files are skipped: macOS leaves a ._name.jar beside each jar that it copies. */
    private static boolean isJar(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(".jar") && !name.startsWith(".") && !Files.isDirectory(file);
    }

    private List<Provider<?>> load(PluginJar jar) {
        ModuleLayer parent = Plugin.class.getModule().getLayer();
        PluginLayer layer =
                parent == null || jar.descriptor().isEmpty() ? null : PluginLayer.of(jar, jars, parent, plain);
        if (layer != null) {
            layers.add(layer);
        }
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
