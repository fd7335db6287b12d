package org.lcbc.app.results;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** JSON text of maps, lists, arrays, strings, numbers and flags. It is pure ASCII, and what is not finite is null. */
public final class Json {
    private Json() {}

    /** An object with the given keys and values in turn. It keeps their order and can be added to. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    /** The text of a value, on one line. Anything of another type is written as its string. */
    public static String text(Object value) {
        StringBuilder text = new StringBuilder();
        append(text, value);
        return text.toString();
    }

    private static void append(StringBuilder text, Object value) {
        if (value instanceof Double number) {
            text.append(Double.isFinite(number) ? number.toString() : "null");
        } else if (value instanceof Number || value instanceof Boolean) {
            text.append(value);
        } else if (value instanceof double[] numbers) {
            append(text, Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof int[] numbers) {
            text.append(Arrays.toString(numbers));
        } else if (value instanceof List<?> items) {
            text.append('[');
            for (int i = 0; i < items.size(); i++) {
                append(text.append(i == 0 ? "" : ", "), items.get(i));
            }
            text.append(']');
        } else if (value instanceof Map<?, ?> members) {
            String separator = "";
            text.append('{');
            for (Map.Entry<?, ?> member : members.entrySet()) {
                quote(text.append(separator), member.getKey().toString());
                append(text.append(": "), member.getValue());
                separator = ", ";
            }
            text.append('}');
        } else {
            quote(text, value.toString());
        }
    }

    private static void quote(StringBuilder text, String string) {
        text.append('"');
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            if (c == '"' || c == '\\') {
                text.append('\\').append(c);
            } else if (c < ' ' || c > '~') {
                text.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                text.append(c);
            }
        }
        text.append('"');
    }
}
