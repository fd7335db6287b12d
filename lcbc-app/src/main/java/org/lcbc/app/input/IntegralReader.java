package org.lcbc.app.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.lcbc.api.Face;
import org.lcbc.api.field.Field;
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

    /** Given a block's joined faces, and the means to read a formula inside it or on a face. */
    List<Integrand> of(Block block, Set<Face> joined, BiFunction<Entry, Boolean, Field> reader) {
        List<Integrand> integrands = new ArrayList<>();
        entries.forEach((name, entry) -> {
            List<String> over = entry.isTable() ? PlaceNames.listed(entry, "over") : List.of();
            PlaceNames.covered(block, joined, over.isEmpty() ? List.of("domain") : over)
                    .forEach(face -> integrands.add(new Integrand(
                            names().indexOf(name),
                            face,
                            reader.apply(
                                    entry.isTable() ? entry.require("of", "{ of = \"u_n\", over = \"left\" }") : entry,
                                    face.isPresent()))));
        });
        return List.copyOf(integrands);
    }

    /** Refuses a place that the model does not have. */
    void checkPlaces(Model model) {
        entries.values().stream()
                .filter(Entry::isTable)
                .flatMap(entry -> entry.find("over").stream())
                .forEach(over -> PlaceNames.check(model, over, false));
    }
}
