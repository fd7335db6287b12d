package org.lcbc.app.assembly;

import java.util.List;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Parameter;
import org.lcbc.api.Plugin;

/**
 * A plugin with its kind and origin. Whatever the plugin throws unexpectedly becomes an {@link InputException} that
 * names the origin.
 *
 * @param <T> what the plugin makes
 */
public final class Provider<T> {
    private static final Pattern BUILT_IN = Pattern.compile("org\\.lcbc\\.(face|corner|schemes|mappings)\\.");

    private final PluginKind kind;
    private final Plugin<T> plugin;
    private final @Nullable String jar;
    private final String name;
    private final boolean builtIn;

    /** The jar is given if it is known better than from the plugin's class. */
    Provider(PluginKind kind, Plugin<T> plugin, @Nullable String jar) {
        this.kind = kind;
        this.plugin = plugin;
        this.jar = jar;
        builtIn = isBuiltIn(plugin.getClass());
        name = call(plugin, jar, "name()", Plugin::name);
        if (name.isBlank() || !name.strip().equals(name) || name.contains("=")) {
            throw new InputException(origin() + ": A problem file could not use the name " + Spelling.quote(name)
                    + " of " + plugin.getClass().getName() + ". Return one word without '=' from name().");
        }
    }

    /** The service that it provides. */
    public PluginKind kind() {
        return kind;
    }

    /** The word that picks it. */
    public String name() {
        return name;
    }

    /** Its jar, or else its module or folder. */
    public String origin() {
        return origin(plugin, jar);
    }

    /** One line for listings. */
    public String description() {
        return call(plugin, jar, "description()", Plugin::description);
    }

    /** Its parameters. */
    public List<Parameter<?>> parameters() {
        return call(plugin, jar, "parameters()", p -> List.copyOf(p.parameters()));
    }

    /** Whether it comes with LCBC. */
    public boolean isBuiltIn() {
        return builtIn;
    }

    /** What it supports. */
    public Capabilities capabilities() {
        return call(plugin, jar, "capabilities()", Plugin::capabilities);
    }

    /** Makes the thing for one problem. The plugin's own refusals pass unchanged. */
    public T create(Context context) {
        try {
            return Objects.requireNonNull(plugin.create(context), "it returned null");
        } catch (InputException | NumericalException refusal) {
            if (refusal.getCause() instanceof MissingResourceException missing
                    && missing.getClassName().equals(Context.class.getName())
                    && parameters().stream()
                            .noneMatch(parameter -> parameter.name().equals(missing.getKey()))) {
                throw new InputException(
                        origin() + ": The " + this + " reads the parameter '" + missing.getKey()
                                + "' but does not declare it. Its author must list it in parameters().",
                        refusal);
            }
            throw refusal;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw Origin.fault(origin(), "The " + this + " failed in create()", e);
        }
    }

    /** The kind and the name, as in "boundary plugin 'robin'". */
    @Override
    public String toString() {
        return kind + " plugin '" + name + "'";
    }

    private static <R> R call(Plugin<?> plugin, @Nullable String jar, String method, Function<Plugin<?>, R> body) {
        try {
            return Objects.requireNonNull(body.apply(plugin), "it returned null");
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw Origin.fault(origin(plugin, jar), plugin.getClass().getName() + " failed in " + method, e);
        }
    }

    private static String origin(Plugin<?> plugin, @Nullable String jar) {
        return jar != null ? jar : Origin.of(plugin.getClass());
    }

    /** Whether a class is of one of LCBC's own implementation modules. */
    public static boolean isBuiltIn(Class<?> type) {
        return BUILT_IN.matcher(type.getName()).lookingAt();
    }
}
