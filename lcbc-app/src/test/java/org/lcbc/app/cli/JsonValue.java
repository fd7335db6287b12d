package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A strict reader of JSON, which shares nothing with the writer. */
record JsonValue(Object value) {
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*([\\[\\]{}:,]|true|false|null"
                    + "|-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][-+]?\\d+)?|\"(?:[^\"\\\\\\x00-\\x1f]|\\\\[\"\\\\]|\\\\u\\p{XDigit}{4})*+\")");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(....)|(.))");

    static JsonValue parse(String text) {
        Deque<String> tokens = new ArrayDeque<>();
        Matcher matcher = TOKEN.matcher(text);
        while (matcher.lookingAt()) {
            tokens.add(matcher.group(1));
            matcher.region(matcher.end(), text.length());
        }
        assertThat(text.substring(matcher.regionStart()))
                .as("text that is not JSON")
                .isBlank();
        JsonValue value = read(tokens);
        assertThat(tokens).as("more than one value").isEmpty();
        return value;
    }

    private static JsonValue read(Deque<String> tokens) {
        String token = tokens.remove();
        if (token.equals("[") || token.equals("{")) {
            boolean array = token.equals("[");
            Map<Object, JsonValue> members = new LinkedHashMap<>();
            while (!tokens.element().equals(array ? "]" : "}")) {
                assertThat(members.isEmpty() || tokens.remove().equals(",")).isTrue();
                Object key = array ? members.size() : read(tokens).text();
                assertThat(array || tokens.remove().equals(":")).isTrue();
                members.put(key, read(tokens));
            }
            tokens.remove();
            return new JsonValue(members);
        }
        if (token.startsWith("\"")) {
            return new JsonValue(ESCAPE.matcher(token.substring(1, token.length() - 1))
                    .replaceAll(escape -> Matcher.quoteReplacement(
                            escape.group(1) == null
                                    ? escape.group(2)
                                    : Character.toString(Integer.parseInt(escape.group(1), 16)))));
        }
        return new JsonValue(
                token.equals("null") ? null : token.endsWith("e") ? Boolean.valueOf(token) : Double.valueOf(token));
    }

    /** The member of an object by its name, or of an array by its number. */
    JsonValue get(Object key) {
        return (JsonValue) Objects.requireNonNull(((Map<?, ?>) value).get(key), key::toString);
    }

    List<String> keys() {
        return ((Map<?, ?>) value).keySet().stream().map(Object::toString).toList();
    }

    List<JsonValue> items() {
        return ((Map<?, ?>) value).values().stream().map(JsonValue.class::cast).toList();
    }

    double number() {
        return (Double) value;
    }

    double number(String key) {
        return get(key).number();
    }

    double[] numbers() {
        return items().stream().mapToDouble(JsonValue::number).toArray();
    }

    String text() {
        return (String) value;
    }
}
