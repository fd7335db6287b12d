package org.lcbc.app.input;

import java.util.stream.IntStream;
import org.lcbc.api.InputException;
import org.lcbc.app.input.formula.Typography;

/**
 * Typed or pasted text, prepared for the TOML parser. Line ends become LF, and outside strings typographic spaces,
 * dashes and quotes become plain.
 *
 * <p>The parser recurses, takes hundreds of bytes for each character, and needs minutes for a few thousand blank lines
 * in a row. So length and nesting are limited here, and comments and blank lines are dropped.
 */
final class TomlText {
    private static final int MOST_CHARACTERS = 100_000;

    private final String text;
    private final StringBuilder out = new StringBuilder();
    private int next;

    /** For each blank line dropped, the number of characters kept before it. */
    private final IntStream.Builder dropped = IntStream.builder();

    private int[] lines = {1};

    private TomlText(String text) {
        this.text = text;
    }

    static TomlText clean(String raw, String name) {
        int start = 0;
        while (raw.startsWith("\uFEFF", start)) {
            start++;
        }
        int end = raw.endsWith("\u001A") ? raw.length() - 1 : raw.length();
        String text = raw.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf('\0') >= 0) {
            throw new InputException(name + ": The file holds zero bytes, so it is not text. Save it as plain UTF-8.");
        }
        TomlText cleaned = new TomlText(text);
        cleaned.scan(name);
        cleaned.numberLines();
        return cleaned;
    }

    /** What the parser is to read. */
    String kept() {
        return out.toString();
    }

    /** The number in the original of a line that was kept. Both count from one. */
    int originalLine(int line) {
        return lines[Math.max(0, Math.min(line, lines.length) - 1)];
    }

    private void numberLines() {
        int[] offsets = dropped.build().toArray();
        IntStream.Builder numbers = IntStream.builder();
        for (int i = 0, line = 0, skipped = 0; i <= out.length(); i++) {
            if (i == 0 || out.charAt(i - 1) == '\n') {
                while (skipped < offsets.length && offsets[skipped] <= i) {
                    skipped++;
                }
                numbers.add(++line + skipped);
            }
        }
        lines = numbers.build().toArray();
    }

    private void scan(String name) {
        int brackets = 0;
        int dots = 0;
        while (next < text.length()) {
            char c = Typography.plain(text.charAt(next));
            if (c == '#') {
                int end = text.indexOf('\n', next);
                next = end < 0 ? text.length() : end;
            } else if (c == '"' || c == '\'') {
                string(c);
            } else if ((c == '\n' || c == ' ' || c == '\t')
                    && (out.isEmpty() || out.charAt(out.length() - 1) == '\n')) {
                if (c == '\n') {
                    dropped.add(out.length());
                }
                next++;
            } else {
                brackets += c == '[' || c == '{' ? 1 : brackets > 0 && (c == ']' || c == '}') ? -1 : 0;
                dots = c == '.' ? dots + 1 : "=,\n".indexOf(c) >= 0 ? 0 : dots;
                if (Math.max(brackets, dots) > Entry.MOST_NESTING) {
                    long line = text.substring(0, next + 1).lines().count();
                    throw Entry.emptyTable("", name + ":" + line).tooDeep();
                }
                out.append(c);
                next++;
            }
        }
        if (out.length() > MOST_CHARACTERS) {
            throw new InputException(name + ": The problem has " + out.length() + " characters besides comments; the"
                    + " limit is " + MOST_CHARACTERS + ". Long data belong in a field plugin.");
        }
    }

    /** Copies a string. One that a curly quote opens may also be closed by one. */
    private void string(char quote) {
        boolean curly = text.charAt(next) != quote;
        String triple = String.valueOf(quote).repeat(3);
        boolean block = text.startsWith(triple, next);
        out.append(block ? triple : String.valueOf(quote));
        next += block ? 3 : 1;
        while (next < text.length()) {
            if (block && text.startsWith(triple, next)) {
                while (next < text.length() && text.charAt(next) == quote) {
                    out.append(text.charAt(next++));
                }
                return;
            }
            char c = text.charAt(next++);
            boolean closes = !block && (curly ? Typography.plain(c) : c) == quote;
            out.append(closes ? quote : c);
            if (closes || (!block && c == '\n')) {
                return;
            }
            if (c == '\\' && quote == '"' && next < text.length()) {
                out.append(text.charAt(next++));
            }
        }
    }
}
