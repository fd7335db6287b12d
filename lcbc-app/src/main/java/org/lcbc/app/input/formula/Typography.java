package org.lcbc.app.input.formula;

/** The characters that word processors and web pages put in place of plain ones. */
public final class Typography {
    private Typography() {}

    /** The text with each character made plain. */
    public static String plain(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = plain(characters[i]);
        }
        return new String(characters);
    }

    /** The ASCII character that one stands for, or else the character itself. */
    public static char plain(char c) {
        return switch (c) {
            case '−', '‐', '‑', '‒', '–', '—', '﹣' -> '-';
            case '×', '·', '⋅', '∙', '∗', '•' -> '*';
            case '÷', '∕', '⁄' -> '/';
            case '“', '”', '„', '«', '»' -> '"';
            case '‘', '’', '‚' -> '\'';
            default -> {
                if (c >= '！' && c <= '～') {
                    yield (char) (c - '！' + '!');
                }
                yield Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT ? ' ' : c;
            }
        };
    }
}
