package org.lcbc.app.assembly;

import java.io.Closeable;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.module.ResolutionException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lcbc.api.InputException;

/** The child module layer of a directory's named plugin modules and the modules that they require. */
final class PluginLayer implements Closeable {
    private final ModuleLayer.Controller controller;

    private final ModuleReaders readers;

    private PluginLayer(ModuleLayer.Controller controller, ModuleReaders readers) {
        this.controller = controller;
        this.readers = readers;
    }

    /**
     * Resolves one plugin module against the framework and the jars beside it.
     *
     * @param plain the loader of classes that no module holds
     */
    static PluginLayer of(PluginJar plugin, List<PluginJar> jars, ModuleLayer parent, ClassLoader plain) {
        Set<String> required = new HashSet<>();
        for (PluginJar jar : jars) {
            for (var requires : jar.descriptor().map(ModuleDescriptor::requires).orElse(Set.of())) {
                required.add(requires.name());
            }
        }
        List<ModuleFinder> libraries = new ArrayList<>();
        for (PluginJar jar : jars) {
            ModuleFinder finder = ModuleFinder.of(jar.path());
            if (holdsAny(finder, required)) {
                libraries.add(finder);
            }
        }
        ModuleReaders readers = new ModuleReaders();
        try {
            Configuration configuration = parent.configuration()
                    .resolve(
                            readers.watching(ModuleFinder.of(plugin.path())),
                            readers.watching(ModuleFinder.compose(libraries.toArray(new ModuleFinder[0]))),
                            Set.of(plugin.descriptor().orElseThrow().name()));
            return new PluginLayer(
                    ModuleLayer.defineModulesWithOneLoader(configuration, List.of(parent), plain), readers);
        } catch (FindException | ResolutionException | LayerInstantiationException e) {
            throw new InputException(
                    plugin.path() + ": The module cannot be loaded: " + e.getMessage()
                            + (e.getCause() == null ? "" : ": " + e.getCause().getMessage())
                            + ". Put the modules that it requires beside it; add one of the JDK with"
                            + " JAVA_OPTS=--add-modules=NAME.",
                    e);
        }
    }

    /** A provider class, which the framework may construct even if its package is not exported. */
    Class<?> load(String module, String className) throws ClassNotFoundException {
        Class<?> type = Class.forName(className, false, controller.layer().findLoader(module));
        if (controller.layer().equals(type.getModule().getLayer())) {
            controller.addExports(type.getModule(), type.getPackageName(), PluginLayer.class.getModule());
        }
        return type;
    }

    @Override
    public void close() throws IOException {
        readers.close();
    }

    private static boolean holdsAny(ModuleFinder finder, Set<String> names) {
        try {
            for (ModuleReference module : finder.findAll()) {
                if (names.contains(module.descriptor().name())) {
                    return true;
                }
            }
            return false;
        } catch (FindException noAutomaticModule) {
            return false;
        }
    }
}
