package org.lcbc.app.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.lcbc.api.InputException;
import org.lcbc.app.assembly.Spelling;

/** The values of a problem as a tree, each with its origin. The {@link Interpreter} checks them. Immutable. */
public final class Settings {
    private static final String PROGRAM = "program";

    private final Entry top;

    private Settings(Entry top) {
        this.top = top;
    }

    /** No values. */
    public static Settings empty() {
        return new Settings(Entry.emptyTable("", PROGRAM));
    }

    /** The values in a problem file. */
    public static Settings read(Path file) {
        return parse(TextFile.read(file), file.toString());
    }

    /** The values in the text of a problem file, which messages call by the given name. */
    public static Settings parse(String text, String name) {
        return new Settings(TomlReader.document(text, name));
    }

    /** These with an assignment "key.path=value" applied. The value is TOML, or else a bare string. */
    public Settings withOverride(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 0) {
            throw new InputException(Overrides.ORIGIN + ": " + Spelling.quote(assignment)
                    + " has no '='. Write key.path=value, as in method.order=6.");
        }
        List<String> path = Overrides.path(assignment.substring(0, equals), Overrides.ORIGIN);
        Entry value = Overrides.value(assignment.substring(equals + 1), String.join(".", path));
        return new Settings(Overrides.put(top, path, value));
    }

    /**
     * These with one value set.
     *
     * @param value a String, Number, Boolean, List, array or Map, which is copied; or a Field, Operator,
     *     BoundaryCondition, Mapping or Integrator
     */
    public Settings with(String keyPath, Object value) {
        Objects.requireNonNull(value, keyPath);
        List<String> path = Overrides.path(keyPath, PROGRAM);
        return new Settings(Overrides.put(top, path, Entry.of(String.join(".", path), PROGRAM, value)));
    }

    /**
     * A problem file with these values. An object from a program, unless it is a constant field, is written as a
     * placeholder that the interpreter refuses.
     */
    public String toToml() {
        return TomlWriter.document(top);
    }

    Entry top() {
        return top;
    }

    /** The words that name a key in a message. A key that was left out takes the origin of the table above it. */
    String place(String key) {
        Entry entry = top;
        String shown = key;
        for (String name : key.split("\\.", -1)) {
            Optional<Entry> child = entry.isTable() ? entry.find(name) : Optional.empty();
            if (child.isEmpty() && entry.key().endsWith("boundary") && entry.isTable()) {
                child = entry.find("all");
                shown = child.isPresent() ? key + " (from all)" : key;
            }
            if (child.isEmpty()) {
                break;
            }
            entry = child.get();
        }
        return entry.origin() + ": " + shown;
    }
}
