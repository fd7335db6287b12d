package org.lcbc.app.input;

import java.util.Locale;
import java.util.stream.Collectors;
import org.lcbc.api.field.Field;

/** Writes entries as TOML that reads back to the same values. */
final class TomlWriter {
    private TomlWriter() {}

    static String document(Entry top) {
        StringBuilder values = new StringBuilder();
        StringBuilder tables = new StringBuilder();
        top.entries().forEach((name, entry) -> {
            if (entry.isTable()) {
                tables.append("\n[").append(key(name)).append("]\n");
                entry.entries()
                        .forEach((inner, value) ->
                                tables.append(pair(inner, value)).append('\n'));
            } else {
                values.append(pair(name, entry)).append('\n');
            }
        });
        return values.append(tables).toString();
    }

    private static String pair(String name, Entry entry) {
        return key(name) + " = " + value(entry);
    }

    private static String value(Entry entry) {
        Object value = entry.value();
        if (value instanceof Entry.Table table) {
            return table.entries().entrySet().stream()
                    .map(inner -> pair(inner.getKey(), inner.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof Entry.Items items) {
            return items.entries().stream().map(TomlWriter::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Field field && field.constantValue().isPresent()) {
            value = field.constantValue().getAsDouble();
        }
        if (value instanceof Double number && !Double.isFinite(number)) {
            return number.isNaN() ? "nan" : number > 0 ? "inf" : "-inf";
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        return string(value instanceof String text ? text : "<" + Entry.objectType(value) + " from a program>");
    }

    private static String key(String name) {
        boolean bare = name.chars().allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || c == '_' || c == '-'));
        return bare && !name.isEmpty() ? name : string(name);
    }

    private static String string(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
            } else if (Character.isISOControl(c)) {
                out.append(String.format(Locale.ROOT, "\\u%04X", c));
            } else {
                out.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c);
            }
        });
        return out.append('"').toString();
    }
}
