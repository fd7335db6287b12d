package org.lcbc.app.input;

import org.lcbc.api.InputException;
import org.lcbc.app.formula.Typography;

/**
 * Prepares typed or pasted text for the TOML parser: line ends become LF, and outside strings and comments
 * typographic spaces, dashes and quotes become plain. Comments are dropped. Length and nesting are limited
 * here, because the parser recurses and takes hundreds of bytes for each character.
 */
final class TomlText {
    private static final int MOST_CHARACTERS = 100_000;

    private final String text;
    private final StringBuilder out = new StringBuilder();
    private int next;

    private TomlText(String text) {
        this.text = text;
    }

    static String clean(String raw, String name) {
        int start = 0;
        while (raw.startsWith("\uFEFF", start)) {
            start++;
        }
        int end = raw.endsWith("\u001A") ? raw.length() - 1 : raw.length();
        String text = raw.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf('\0') >= 0) {
            throw new InputException(name + ": The file holds zero bytes, so it is not text. Save it as plain UTF-8.");
        }
        return new TomlText(text).scan(name);
    }

    private String scan(String name) {
        int brackets = 0;
        int dots = 0;
        while (next < text.length()) {
            char c = Typography.plain(text.charAt(next));
            if (c == '#') {
                int end = text.indexOf('\n', next);
                next = end < 0 ? text.length() : end;
            } else if (c == '"' || c == '\'') {
                string(c);
            } else {
                brackets += c == '[' || c == '{' ? 1 : brackets > 0 && (c == ']' || c == '}') ? -1 : 0;
                dots = c == '.' ? dots + 1 : "=,\n".indexOf(c) >= 0 ? 0 : dots;
                if (Math.max(brackets, dots) > Entry.MOST_NESTING) {
                    long line =
                            1 + out.chars().filter(written -> written == '\n').count();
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
        return out.toString();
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
