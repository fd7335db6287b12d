package org.lcbc.engine.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers as messages show them, whatever the locale. */
public final class Figures {
    private Figures() {}

    /** Four significant digits, without trailing zeros. */
    public static String brief(double value) {
        return digits(value, 4);
    }

    /** Two significant digits, for an estimate. */
    public static String rough(double value) {
        return digits(value, 2);
    }

    private static String digits(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-3 && size < 1e7)
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    /** As {@link #brief}, but a reading of a clock keeps all its digits. */
    public static String exact(double value) {
        return Math.abs(value) < 1e4 || !(Math.abs(value) < 1e15)
                ? brief(value)
                : new BigDecimal(value, new MathContext(15))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** A point, with coordinates that are rounding noise beside the others shown as zero. */
    public static String point(double[] x) {
        double size = Arrays.stream(x).map(Math::abs).max().orElse(0);
        return Arrays.stream(x)
                .mapToObj(v -> brief(Double.isFinite(size) && Math.abs(v) < 1e-14 * size ? 0 : v))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** Such as "a, b and c". There must be an item. */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    public static String bytes(double bytes) {
        return bytes >= 1e9 ? brief(bytes / 1e9) + " GB" : brief(Math.ceil(bytes / 1e6)) + " MB";
    }

    /** Some names to choose from, as far as a message has room. */
    public static String choices(Collection<String> names) {
        return names.stream().limit(24).collect(Collectors.joining(", ")) + (names.size() > 24 ? " and the like" : "");
    }
}
