package org.lcbc.app.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;

/** Reads the [domain] table. */
final class DomainReader {
    private static final List<String> AXES = List.of("r", "s", "w", "x", "y", "z");

    private final Entry table;
    private final Values values;

    DomainReader(Entry top, Values values) {
        this.table = top.require("domain", "[domain] with type = \"rectangle\" and cells = 20")
                .asChoice();
        this.values = values;
    }

    Mapping mapping(Choices choices) {
        Mapping mapping = Choices.supplied(Mapping.class, table, Keys.DOMAIN).orElseGet(() -> chosen(choices));
        for (Entry item : table.find("periodic").map(Entry::items).orElse(List.of())) {
            int axis = AXES.indexOf(item.word(AXES)) % 3;
            if (axis >= mapping.dimension()) {
                throw item.expected(
                        "an axis of this domain: " + String.join(", ", AXES.subList(0, mapping.dimension())));
            }
            mapping = mapping.withPeriodic(axis);
        }
        return mapping;
    }

    List<Integer> cells(int dimension) {
        Entry entry = table.require("cells", "cells = 20");
        List<Integer> cells = new ArrayList<>();
        for (Entry item : entry.items()) {
            int count = values.integer(item);
            if (count < 1) {
                throw item.expected("a positive number of cells");
            }
            cells.add(count);
        }
        if (cells.size() != 1 && cells.size() != dimension) {
            throw entry.expected("one number, or one for each axis of this domain of dimension " + dimension);
        }
        return List.copyOf(cells.size() == 1 ? Collections.nCopies(dimension, cells.get(0)) : cells);
    }

    private Mapping chosen(Choices choices) {
        Mapping mapping = choices.choose(MappingPlugin.class, table, Keys.DOMAIN, values.constants(), values)
                .value();
        int dimension = mapping.dimension();
        choices.check(choices.provider(MappingPlugin.class, table.table("type")), table, dimension);
        for (String name : AXES.subList(dimension, 3)) {
            if (values.hasUsedUnitCoordinate(name)) {
                throw table.refuse("There is no unit coordinate '" + name + "' in a domain of dimension " + dimension
                        + ". Use only " + String.join(" and ", AXES.subList(0, dimension)) + ", or add a coordinate.");
            }
        }
        return mapping;
    }
}
