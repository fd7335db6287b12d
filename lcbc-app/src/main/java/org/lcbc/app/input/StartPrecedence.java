package org.lcbc.app.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcbc.api.BoundaryCondition;

/**
 * Lets what is stated later win between an earlier result and the rest of a start. Within one file, initial.u and time.start overrule
 * initial.from, and that overrules the walls' initial values. So a later statement is turned into keys that say the same in one file.
 */
final class StartPrecedence {
    /** The key of [initial] that lists the keys which the earlier result overrules, as far as it has values for them. */
    static final String OVERRULES = "overrules";

    static final String START = "time.start";

    /** The key of [initial] that lists the conditions whose variables start as they state. */
    static final String RESET = "reset";

    static final Pattern WALL = Pattern.compile("(blocks\\.[^.]+\\.)?boundary\\.[^.]+|variables\\.[^.]+");

    private static final String INITIAL = "initial";
    private static final String FROM = "from";

    private StartPrecedence() {}

    /** Given the problem before and after a value was put at a path. */
    static Entry settle(Entry before, Entry after, List<String> path, Entry value) {
        Entry initial = after.table(INITIAL);
        if (!initial.isTable() || initial.find(FROM).isEmpty() || isUnknown(after, FROM)) {
            return after;
        }
        String key = String.join(".", path);
        Stream<String> overruled =
                listed(after, OVERRULES).stream().filter(other -> !other.equals(key) && !other.startsWith(key + "."));
        Stream<String> start = Stream.of(START).filter(any -> displacesStart(before));
        if (key.equals(INITIAL + "." + FROM)) {
            Stream<String> data = initial.entries().keySet().stream()
                    .filter(name -> !List.of(FROM, OVERRULES, RESET).contains(name))
                    .map(initial::keyOf);
            return listing(listing(after, OVERRULES, Stream.concat(data, start), value), RESET, Stream.empty(), value);
        }
        if (key.equals(INITIAL)) {
            return listing(after, OVERRULES, Stream.concat(listed(after, OVERRULES).stream(), start), value);
        }
        Stream<String> reset = Stream.concat(listed(after, RESET).stream(), restarted(key, value));
        return listing(listing(after, OVERRULES, overruled, value), RESET, reset, value);
    }

    /** The items of one of the two lists. */
    static List<Entry> items(Entry top, String list) {
        return top.find(INITIAL).filter(Entry::isTable).filter(any -> !isUnknown(top, list)).stream()
                .flatMap(initial -> initial.find(list).stream())
                .flatMap(entry -> entry.items().stream())
                .toList();
    }

    static List<String> listed(Entry top, String list) {
        return items(top, list).stream().map(Entry::text).toList();
    }

    /** The problem with other keys in one of the two lists, because of a value. */
    private static Entry listing(Entry top, String list, Stream<String> keys, Entry cause) {
        List<String> all = keys.distinct().toList();
        Entry initial = top.table(INITIAL);
        if (isUnknown(top, list) || all.equals(listed(top, list))) {
            return top;
        }
        return top.with(
                INITIAL,
                all.isEmpty()
                        ? initial.without(list)
                        : initial.with(list, Entry.of(initial.keyOf(list), cause.origin(), all)));
    }

    static boolean isUnknown(Entry top, String name) {
        return top.find("unknowns").stream()
                .flatMap(list -> list.items().stream())
                .anyMatch(item -> item.value().equals(name));
    }

    /**
     * Whether time.start is the time of initial data that a new earlier result takes the place of. It is if both come from the file,
     * or both from a program. Otherwise it was set for the restart.
     */
    private static boolean displacesStart(Entry top) {
        Optional<Entry> start = top.find("time").filter(Entry::isTable).flatMap(time -> time.find("start"));
        Optional<Entry> initial = top.find(INITIAL).filter(Entry::isTable);
        if (initial.flatMap(table -> table.find(FROM)).isPresent()) {
            return listed(top, OVERRULES).contains(START);
        }
        return start.filter(entry -> !entry.origin().equals(Overrides.ORIGIN))
                .filter(entry -> Stream.concat(
                                initial.stream().flatMap(table -> table.entries().values().stream()),
                                top.find("exact").stream())
                        .anyMatch(data -> data.origin().equals(Settings.PROGRAM)
                                || !entry.origin().equals(Settings.PROGRAM)))
                .isPresent();
    }

    /** The keys of the conditions to whose variables a value at a key gives initial values. */
    private static Stream<String> restarted(String key, Entry value) {
        String above = key.substring(0, Math.max(0, key.lastIndexOf('.')));
        if (WALL.matcher(above).matches()) {
            return Stream.of(above).filter(any -> key.endsWith("." + INITIAL));
        }
        if (WALL.matcher(key).matches()) {
            return Stream.of(key).filter(any -> statesInitialValue(value));
        }
        return value.isTable()
                ? value.entries().entrySet().stream()
                        .flatMap(each -> restarted(key + "." + each.getKey(), each.getValue()))
                : Stream.empty();
    }

    private static boolean statesInitialValue(Entry entry) {
        if (entry.value() instanceof BoundaryCondition condition) {
            return condition.parts().stream()
                    .anyMatch(part -> part.declared().stream()
                            .anyMatch(each -> !each.initial().isEmpty()));
        }
        if (entry.value() instanceof Entry.Items items) {
            return items.entries().stream().anyMatch(StartPrecedence::statesInitialValue);
        }
        return entry.isTable()
                && (entry.find(INITIAL).isPresent()
                        || entry.entries().values().stream().anyMatch(StartPrecedence::statesInitialValue));
    }
}
