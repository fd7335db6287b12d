package org.lcbc.app.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;
import org.lcbc.app.assembly.Spelling;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Integrand;
import org.lcbc.engine.model.Model;

/** Reads [output.integrals] into what each block adds to them. */
final class IntegralReader {
    private static final int MOST = 64;

    private final Map<String, Entry> entries;

    IntegralReader(Entry top) {
        Entry table = top.table("output").table("integrals");
        entries = table.entries();
        if (entries.size() > MOST) {
            throw table.refuse("Give at most " + MOST + " integrals.");
        }
        Set<String> seen = new HashSet<>(Set.of("t"));
        entries.forEach((name, entry) -> {
            if (!name.matches("[A-Za-z][\\w-]{0,31}") || !seen.add(name.toLowerCase(Locale.ROOT))) {
                throw entry.refuse(
                        "An integral's name is that of a column and of a file. Use up to 32 ASCII letters, digits, _ and -, but not t, and let names differ in more than letter case.");
            }
            if (entry.isTable()) {
                Keys.only(entry, List.of("of", "over"));
            }
        });
    }

    List<String> names() {
        return List.copyOf(entries.keySet());
    }

    /** The places that cover a block's volume, or one of its faces. A face's name alone covers no interface, and no seam. */
    private static List<String> placesOf(Block block, Optional<Face> face, boolean joined) {
        List<String> owners = Stream.of(block.name(), block.name().replaceFirst("\\..*", ""))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        return Stream.concat(
                        face.isEmpty()
                                ? Stream.of("domain")
                                : joined
                                                || block.mapping()
                                                        .isPeriodic(face.get().axis())
                                        ? Stream.empty()
                                        : Stream.of(face.get().toString(), "boundary"),
                        owners.stream()
                                .filter(owner -> face.isEmpty() || !joined || owner.equals(block.name()))
                                .map(owner ->
                                        owner + face.map(side -> "." + side).orElse("")))
                .toList();
    }

    private static List<Optional<Face>> parts(Block block) {
        return Stream.concat(
                        Stream.of(Optional.<Face>empty()),
                        Face.all(block.mapping().dimension()).stream().map(Optional::of))
                .toList();
    }

    private static List<Entry> places(Entry entry) {
        return entry.isTable()
                ? entry.orElse("over", "domain").items()
                : List.of(new Entry(entry.key(), entry.origin(), "domain"));
    }

    /** Given a block's joined faces, and the means to read a formula inside it or on a face. */
    List<Integrand> of(Block block, Set<Face> joined, BiFunction<Entry, Boolean, Field> reader) {
        List<Integrand> integrands = new ArrayList<>();
        entries.forEach((name, entry) -> {
            for (Optional<Face> face : parts(block)) {
                if (places(entry).stream()
                        .map(Entry::text)
                        .anyMatch(placesOf(
                                block, face, face.filter(joined::contains).isPresent())::contains)) {
                    integrands.add(new Integrand(
                            names().indexOf(name),
                            face,
                            reader.apply(
                                    entry.isTable() ? entry.require("of", "{ of = \"u_n\", over = \"left\" }") : entry,
                                    face.isPresent())));
                }
            }
        });
        return List.copyOf(integrands);
    }

    /** Refuses a place that the model does not have. */
    void checkPlaces(Model model) {
        Set<String> known = new LinkedHashSet<>();
        model.partsOf(0)
                .forEach(each -> parts(each.block())
                        .forEach(face -> known.addAll(placesOf(
                                each.block(), face, face.flatMap(each::join).isPresent()))));
        for (Entry entry : entries.values()) {
            if (places(entry).isEmpty()) {
                throw entry.refuse("'over' names no place. Give one, or leave it out for the whole domain.");
            }
            for (Entry place : places(entry)) {
                if (!known.contains(place.text())) {
                    throw place.refuse("There is no place " + Spelling.quote(place.text()) + "."
                            + Spelling.hint(place.text(), known) + " Use one of "
                            + known.stream().limit(24).collect(Collectors.joining(", "))
                            + (known.size() > 24 ? " and the like." : "."));
                }
            }
        }
    }
}
