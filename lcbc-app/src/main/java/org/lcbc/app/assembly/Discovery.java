package org.lcbc.app.assembly;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.lcbc.api.Plugin;

/** Finds the plugins on the module path and the class path. */
final class Discovery {
    private Discovery() {}

    /** The plugins that the framework's own class loader or the thread's context class loader sees, each once. */
    static List<Provider<?>> providers() {
        Set<ClassLoader> loaders = new LinkedHashSet<>();
        loaders.add(Discovery.class.getClassLoader());
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        if (context != null) {
            loaders.add(context);
        }
        List<Provider<?>> found = new ArrayList<>();
        for (PluginKind kind : PluginKind.values()) {
            Set<Class<?>> seen = new HashSet<>();
            for (ClassLoader loader : loaders) {
                try {
                    for (Plugin<?> plugin : ServiceLoader.load(kind.service(), loader)) {
                        if (seen.add(plugin.getClass())) {
                            found.add(new Provider<>(kind, plugin, null));
                        }
                    }
                } catch (ServiceConfigurationError | LinkageError e) {
                    throw Origin.fault(culprit(kind, loader, e), "Cannot load its " + kind + " plugin", e);
                }
            }
        }
        return found;
    }

    /** ServiceLoader does not say whose provider failed, so this looks for the class that the failure names. */
    private static String culprit(PluginKind kind, ClassLoader loader, Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        String report = trace.toString().replace('/', '.');
        String service = kind.service().getName();
        ModuleLayer layer = Discovery.class.getModule().getLayer();
        for (Module module : (layer == null ? ModuleLayer.boot() : layer).modules()) {
            for (var provides : module.getDescriptor().provides()) {
                if (provides.service().equals(service)
                        && provides.providers().stream().anyMatch(report::contains)) {
                    return "module " + module.getName() + location(module);
                }
            }
        }
        List<String> suspects = new ArrayList<>();
        try {
            for (URL list : Collections.list(loader.getResources(PluginJar.SERVICES + service))) {
                try (InputStream in = list.openStream()) {
                    if (PluginJar.classNames(in.readAllBytes()).stream().anyMatch(report::contains)) {
                        return Origin.of(list);
                    }
                }
                suspects.add(Origin.of(list));
            }
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
        return suspects.isEmpty() ? "A jar on the class path" : String.join(" or ", suspects);
    }

    private static String location(Module module) {
        return module.getLayer()
                .configuration()
                .findModule(module.getName())
                .flatMap(resolved -> resolved.reference().location())
                .map(uri -> " (" + uri.getPath() + ")")
                .orElse("");
    }
}
