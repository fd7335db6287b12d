package org.lcbc.app.input;

import java.util.List;
import java.util.Optional;
import org.lcbc.app.assembly.Spelling;
import org.lcbc.app.input.formula.Unknowns;

/** Reads {@code unknowns}, and the lists that have an item for each of them. */
final class UnknownsReader {
    private static final int MOST = 32;

    private UnknownsReader() {}

    static Unknowns read(Entry top) {
        Optional<Entry> list = top.find("unknowns");
        if (list.isEmpty()) {
            return Unknowns.U;
        }
        List<Entry> items = list.get().items();
        if (items.isEmpty() || items.size() > MOST) {
            throw list.get().expected("a list of 1 to " + MOST + " names, as in [\"u\", \"v\"]");
        }
        Unknowns unknowns = new Unknowns(items.stream().map(Entry::text).toList(), 0);
        for (Entry item : items) {
            unknowns.fault(item.text()).ifPresent(fault -> {
                throw item.refuse("An unknown cannot have the name " + Spelling.quote(item.text()) + ". " + fault);
            });
        }
        return unknowns;
    }

    /** The item of each unknown. */
    static List<Entry> each(Entry list, Unknowns unknowns, String what) {
        List<String> names = unknowns.names();
        if (list.items().size() != names.size()) {
            throw list.refuse(
                    names.size() == 1
                            ? "There is one unknown, so give one " + what
                                    + ". For a system, name its unknowns at the top, as in unknowns = [\"u\", \"v\"]."
                            : "Give a list with one " + what + " for each of " + String.join(", ", names)
                                    + ", in that order.");
        }
        return list.items();
    }
}
