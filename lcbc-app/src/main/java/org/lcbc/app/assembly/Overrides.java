package org.lcbc.app.assembly;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Stage;
import com.google.inject.name.Named;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.PrivateElements;
import com.google.inject.spi.ProviderLookup;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.engine.model.Boundary;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;

/** A program's modules, read once, and what they bind. */
final class Overrides {
    private final List<Element> elements;
    private final Set<Key<?>> keys = new LinkedHashSet<>();

    Overrides(List<Module> modules) {
        elements = Elements.getElements(Stage.DEVELOPMENT, modules);
        for (Element element : elements) {
            if (element instanceof Binding<?> binding) {
                keys.add(binding.getKey());
                if (isLcbcType(binding.getKey()) && dependencies(binding).contains(binding.getKey())) {
                    throw new InputException("override: The binding of " + describe(binding.getKey()) + " depends on"
                            + " itself. To wrap the default, ask for it with @Named(\"default\"), or for a condition"
                            + " with @Named(\"default left\") and the like.");
                }
            } else if (element instanceof PrivateElements hidden) {
                keys.addAll(hidden.getExposedKeys());
            }
        }
    }

    Module module() {
        return Elements.getModule(elements);
    }

    Set<Key<?>> keys() {
        return keys;
    }

    /** Warns of each binding of one of our types that neither a stage nor another of the program's bindings reads. */
    void warnOfUnused(Injector injector, Model model, Journal journal) {
        Set<Key<?>> unused = new LinkedHashSet<>(keys);
        unused.removeIf(key -> !isLcbcType(key));
        Parts.REPLACEABLE.forEach(type -> unused.remove(Key.get(type)));
        walls(model).forEach(face -> unused.remove(Parts.key(face)));
        if (unused.isEmpty()) {
            return;
        }
        injector.getAllBindings().values().stream()
                .flatMap(binding -> dependencies(binding).stream())
                .forEach(unused::remove);
        for (Element element : elements) {
            if (element instanceof ProviderLookup<?> lookup) {
                unused.remove(lookup.getKey());
            }
        }
        for (Key<?> key : unused) {
            journal.warn("The override of " + describe(key) + " is ignored. " + remedy(key, model));
        }
    }

    /** The faces whose conditions were read. */
    private static List<Face> walls(Model model) {
        return model.part(0, 0).boundaries().stream()
                .filter(boundary -> !(boundary instanceof Boundary.Seam))
                .map(Boundary::face)
                .toList();
    }

    private static String remedy(Key<?> key, Model model) {
        Class<?> type = key.getTypeLiteral().getRawType();
        if (type == BoundaryCondition.class) {
            List<String> faces = walls(model).stream().map(Face::toString).toList();
            String name = key.getAnnotation() instanceof Named named ? named.value() : "";
            return faces.isEmpty()
                    ? "Every axis is periodic, so no face takes a condition."
                    : "Bind it once for each face, with @Named and one of: " + String.join(", ", faces) + "."
                            + Spelling.hint(name.toLowerCase(Locale.ROOT), faces);
        }
        return Parts.REPLACEABLE.contains(type)
                ? "Bind it without an annotation."
                : "No stage of the solver reads it. The keys are BoundaryCondition, "
                        + Parts.REPLACEABLE.stream().map(Overrides::name).collect(Collectors.joining(", ")) + ".";
    }

    private static List<Key<?>> dependencies(Binding<?> binding) {
        if (binding instanceof LinkedKeyBinding<?> link) {
            return List.of(link.getLinkedKey());
        }
        return binding instanceof HasDependencies dependent
                ? dependent.getDependencies().stream()
                        .<Key<?>>map(Dependency::getKey)
                        .toList()
                : List.of();
    }

    private static boolean isLcbcType(Key<?> key) {
        return key.getTypeLiteral().getRawType().getName().startsWith("org.lcbc.api.");
    }

    private static String describe(Key<?> key) {
        String annotation = key.getAnnotation() instanceof Named named
                ? " named " + Spelling.quote(named.value())
                : key.getAnnotationType() == null
                        ? ""
                        : " with @" + key.getAnnotationType().getSimpleName();
        return name(key.getTypeLiteral().getRawType()) + annotation;
    }

    private static String name(Class<?> type) {
        return type.getName().substring(type.getPackageName().length() + 1).replace('$', '.');
    }
}
