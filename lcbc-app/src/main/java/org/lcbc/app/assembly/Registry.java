package org.lcbc.app.assembly;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.api.Plugin;

/** The plugins that a problem may name. Immutable, but for the files that it holds open. */
public final class Registry implements AutoCloseable {
    /**
     * The built-in plugins that release 0.1.0 lacked. A third party may have used such a name first, so its plugin is
     * found in their place. Any other clash of names is an error.
     */
    private static final Set<String> YIELDING = Set.of(
            "kernel plugin 'vector'",
            "integrator plugin 'laguerre'",
            "integrator plugin 'rk8'",
            "integrator plugin 'rk45'",
            "integrator plugin 'imex'",
            "field plugin 'besselj'",
            "field plugin 'table'",
            "field plugin 'bessely'",
            "mapping plugin 'disc'",
            "mapping plugin 'cylinder'",
            "boundary plugin 'absorbing'",
            "boundary plugin 'coolant'",
            "boundary plugin 'open'",
            "boundary plugin 'radiation'",
            "boundary plugin 'tank'");

    private final List<Provider<?>> providers;
    private final Map<Path, PluginDirectory> directories;

    private Registry(List<Provider<?>> providers, Map<Path, PluginDirectory> directories) {
        this.providers = providers;
        this.directories = directories;
    }

    /** No plugins. */
    public static Registry empty() {
        return new Registry(List.of(), Map.of());
    }

    /** The plugins on the module path and the class path, and those that the context class loader sees. */
    public static Registry discover() {
        return empty().plus(Discovery.providers(), Map.of());
    }

    /** These and the plugins in a directory of jars or classes, or in one jar. One that is given again adds nothing. */
    public Registry withDirectory(Path directory) {
        try {
            Path real = directory.toRealPath();
            if (directories.containsKey(real)) {
                return this;
            }
            PluginDirectory opened = new PluginDirectory(directory);
            Map<Path, PluginDirectory> more = new LinkedHashMap<>(directories);
            more.put(real, opened);
            try {
                return plus(opened.load(), more);
            } catch (InputException refusal) {
                opened.close();
                throw refusal;
            }
        } catch (NoSuchFileException e) {
            throw new InputException(directory + ": There is no such plugin directory. Check the path.", e);
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    directory + ": The plugin directory cannot be read: " + e + ". Check its permissions.", e);
        }
    }

    /** These and one more, under every service interface that it implements. */
    public Registry with(Plugin<?> plugin) {
        List<Provider<?>> added = new ArrayList<>();
        for (PluginKind kind : PluginKind.values()) {
            if (kind.service().isInstance(plugin)) {
                added.add(new Provider<>(kind, plugin, null));
            }
        }
        if (added.isEmpty()) {
            throw new InputException(plugin.getClass().getName()
                    + " provides no service. Implement one of the subinterfaces of Plugin, such as BoundaryPlugin.");
        }
        return plus(added, directories);
    }

    /** Every plugin, by kind and then by name. */
    public List<Provider<?>> list() {
        List<Provider<?>> sorted = new ArrayList<>(providers);
        sorted.sort(Comparator.<Provider<?>, PluginKind>comparing(Provider::kind)
                .thenComparing(Provider::name, String.CASE_INSENSITIVE_ORDER));
        return List.copyOf(sorted);
    }

    /** The names of one service's plugins, in alphabetical order. */
    public List<String> names(Class<? extends Plugin<?>> service) {
        PluginKind kind = PluginKind.of(service);
        return list().stream()
                .filter(p -> p.kind() == kind)
                .map(Provider::name)
                .distinct()
                .toList();
    }

    /** The plugin of a service with this name in any letter case, if there is one. */
    @SuppressWarnings("unchecked") // a provider of this kind holds a plugin that implements this service
    public <T> Optional<Provider<T>> find(Class<? extends Plugin<T>> service, String name) {
        return Optional.ofNullable((Provider<T>) search(providers, PluginKind.of(service), name.strip()));
    }

    /**
     * The plugin of a service with this name in any letter case.
     *
     * @throws InputException with the nearest name and all that exist, if there is none
     */
    public <T> Provider<T> get(Class<? extends Plugin<T>> service, String name) {
        Optional<Provider<T>> found = find(service, name);
        if (found.isPresent()) {
            return found.get();
        }
        List<String> names = names(service);
        PluginKind kind = PluginKind.of(service);
        String undeclared = directories.values().stream()
                .map(opened -> opened.undeclared(kind))
                .collect(Collectors.joining());
        throw new InputException("There is no " + kind + " plugin " + Spelling.quote(name) + "."
                + Spelling.hint(name, names)
                + (names.isEmpty() ? " None is installed." : " There are: " + String.join(", ", names) + ".")
                + (undeclared.isEmpty()
                        ? " Add others with --plugins DIR; a jar declares its plugins under META-INF/services."
                        : undeclared));
    }

    /** These, with every name that has yielded to a third party's plugin given back to the built-in one. */
    public Registry builtInFirst() {
        return new Registry(
                providers.stream()
                        .sorted(Comparator.comparing(provider -> !yields(provider)))
                        .toList(),
                directories);
    }

    /** Closes the files of every directory. */
    @Override
    public void close() {
        try {
            for (PluginDirectory opened : directories.values()) {
                opened.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Registry plus(List<Provider<?>> added, Map<Path, PluginDirectory> allDirectories) {
        List<Provider<?>> all = new ArrayList<>(providers);
        for (Provider<?> provider : added) {
            Provider<?> rival = search(all, provider.kind(), provider.name());
            if (rival != null && yields(rival) == yields(provider)) {
                throw new InputException("Duplicate name: the " + provider + " comes from both " + rival.origin()
                        + " and " + provider.origin() + ". Remove one, or rename it.");
            }
            all.add(yields(provider) ? all.size() : 0, provider);
        }
        return new Registry(all, allDirectories);
    }

    private static boolean yields(Provider<?> provider) {
        return provider.isBuiltIn() && YIELDING.contains(provider.toString());
    }

    private static @Nullable Provider<?> search(List<Provider<?>> providers, PluginKind kind, String name) {
        for (Provider<?> provider : providers) {
            if (provider.kind() == kind && provider.name().equalsIgnoreCase(name)) {
                return provider;
            }
        }
        return null;
    }
}
