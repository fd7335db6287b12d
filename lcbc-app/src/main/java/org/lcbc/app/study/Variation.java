package org.lcbc.app.study;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lcbc.api.InputException;
import org.lcbc.app.assembly.Spelling;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.Digits;

/**
 * One key of a problem, and the values that a sweep gives it.
 *
 * @param name as the user wrote it
 * @param values each as it would follow the = of an override
 */
public record Variation(String name, String key, List<String> values) {
    /** With more cases, a sweep is better split. */
    public static final int MOST = 10_000;

    private static final Pattern RANGE = Pattern.compile("([^:,]+):([^:,]+):\\s*(\\d{1,9})\\s*(:\\s*log\\s*)?");

    /** From NAME=a,b,c or NAME=FROM:TO:COUNT, which may end in :log. A name without a dot is that of a parameter. */
    public static Variation parse(String option, Settings settings) {
        int equals = option.indexOf('=');
        String name = option.substring(0, Math.max(0, equals)).strip();
        String list = option.substring(equals + 1).strip();
        if (name.isEmpty() || list.isEmpty()) {
            throw refuse(option, "Write a name and its values, as in k=1,2,5 or k=0:10:21.");
        }
        if (!name.contains(".") && settings.texts("parameters", name).isEmpty()) {
            throw refuse(
                    option,
                    "There is no parameter " + Spelling.quote(name)
                            + ". Define it under [parameters], or give a whole key, such as domain.cells.");
        }
        return new Variation(
                name,
                name.contains(".") ? name : "parameters." + name,
                list.contains(":")
                        ? range(option, list)
                        : Settings.items(list)
                                .orElseThrow(() -> refuse(
                                        option,
                                        "Part the values with commas, leave none empty, and close every bracket.")));
    }

    private static List<String> range(String option, String text) {
        Matcher range = RANGE.matcher(text);
        double from = range.matches() ? number(range.group(1)) : Double.NaN;
        double to = range.matches() ? number(range.group(2)) : Double.NaN;
        int count = range.matches() ? Integer.parseInt(range.group(3)) : 0;
        if (Double.isNaN(from + to) || count < 2 || count > MOST || (range.group(4) != null && !(from * to > 0))) {
            throw refuse(
                    option,
                    "A range is FROM:TO:COUNT, with two numbers and 2 to " + MOST
                            + " values. With :log after it they have equal ratios, and one sign.");
        }
        boolean logarithmic = range.group(4) != null;
        return IntStream.range(0, count)
                .mapToDouble(k -> logarithmic
                        ? from * Math.pow(to / from, (double) k / (count - 1))
                        : (from * (count - 1 - k) + to * k) / (count - 1))
                .mapToObj(value -> Digits.of(value, 14))
                .toList();
    }

    /** The number that a value is, or NaN. */
    public static double number(String value) {
        return value.strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                ? Double.parseDouble(value)
                : Double.NaN;
    }

    private static InputException refuse(String option, String message) {
        return new InputException("--vary " + Spelling.quote(option) + ": " + message);
    }
}
