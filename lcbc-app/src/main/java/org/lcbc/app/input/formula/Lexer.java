package org.lcbc.app.input.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lcbc.app.assembly.Spelling;

/** Splits a formula into tokens, reading pasted mathematical characters as their plain equivalents. */
final class Lexer {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final String BASELINE = "0123456789+-";

    private final Source source;
    private final List<Token> tokens = new ArrayList<>();
    private int next;

    private final boolean comparing;

    private Lexer(Source source, boolean comparing) {
        this.comparing = comparing;
        this.source = source;
    }

    static List<Token> tokens(Source source, boolean comparing) {
        Lexer lexer = new Lexer(source, comparing);
        while (lexer.next < source.text().length()) {
            lexer.read();
        }
        lexer.tokens.add(new Token(Token.Kind.END, "", lexer.next));
        return lexer.tokens;
    }

    /** Whether the text is exactly one name. */
    static boolean isName(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Typography.plain(c) != c || !(i == 0 ? startsName(c) : continuesName(c))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    private void read() {
        int start = next;
        char c = at(next);
        if (Character.isWhitespace(c)) {
            next++;
        } else if (isDigit(c) || (c == '.' && isDigit(at(next + 1)))) {
            number();
        } else if (c == 'π') {
            next++;
            tokens.add(new Token(Token.Kind.NAME, "pi", start));
        } else if (startsName(c)) {
            while (continuesName(at(next))) {
                next++;
            }
            tokens.add(new Token(Token.Kind.NAME, plain(start), start));
        } else if (SUPERSCRIPTS.indexOf(c) >= 0) {
            exponent();
        } else if (c == '*' && at(next + 1) == '*') {
            next += 2;
            symbol('^', start);
        } else if (comparing && "<>≤≥".indexOf(c) >= 0) {
            boolean spelt = at(next + 1) == '=' && (c == '<' || c == '>');
            next += spelt ? 2 : 1;
            tokens.add(new Token(
                    Token.Kind.SYMBOL,
                    (c == '<' || c == '≤' ? "<" : ">") + (spelt || c == '≤' || c == '≥' ? "=" : ""),
                    start));
        } else if ("+-*/^(),=".indexOf(c) >= 0) {
            symbol(c, next++);
        } else {
            throw source.refuse(start, stray(c, source.text().codePointAt(start)));
        }
    }

    private void number() {
        int start = next;
        digits();
        if (at(next) == '.') {
            next++;
            digits();
        }
        if (at(next) == 'e' || at(next) == 'E') {
            int first = at(next + 1) == '-' || at(next + 1) == '+' ? next + 2 : next + 1;
            if (isDigit(at(first))) {
                next = first;
                digits();
            }
        }
        tokens.add(new Token(Token.Kind.NUMBER, plain(start), start));
    }

    private void exponent() {
        int start = next;
        symbol('^', start);
        if (at(next) == '⁺' || at(next) == '⁻') {
            symbol(BASELINE.charAt(SUPERSCRIPTS.indexOf(at(next))), next++);
        }
        StringBuilder digits = new StringBuilder();
        for (int d = SUPERSCRIPTS.indexOf(at(next)); d >= 0 && d < 10; d = SUPERSCRIPTS.indexOf(at(++next))) {
            digits.append(BASELINE.charAt(d));
        }
        if (digits.isEmpty()) {
            throw source.refuse(start, "A raised sign needs raised digits. Write the power with ^.");
        }
        tokens.add(new Token(Token.Kind.NUMBER, digits.toString(), start));
    }

    private static String stray(char plain, int codePoint) {
        String remedy = switch (plain) {
            case '[', ']', '{', '}' -> "Group with round brackets.";
            case '"', '\'' -> "Remove the quotation mark; a derivative is written like u_x.";
            case '<', '>', '?' -> "Use step(), min() or max() for a condition.";
            case '|' -> "Write abs(...).";
            case '√' -> "Write sqrt(...).";
            case '∇', '∆', '∂' -> "Write laplacian(u), div(k*grad(u)) or u_x.";
            case '°' -> "Angles are in radians: multiply degrees by pi/180.";
            case '\uFFFD' -> "The text was damaged by a wrong encoding. Retype it and save as UTF-8.";
            default -> "Use numbers, names, brackets and + - * / ^.";
        };
        return String.format(
                Locale.ROOT,
                "The character %s (U+%04X) has no meaning in a formula. %s",
                Spelling.quote(Character.toString(codePoint)),
                codePoint,
                remedy);
    }

    private void symbol(char symbol, int start) {
        tokens.add(new Token(Token.Kind.SYMBOL, String.valueOf(symbol), start));
    }

    private void digits() {
        while (isDigit(at(next))) {
            next++;
        }
    }

    private String plain(int start) {
        StringBuilder word = new StringBuilder();
        for (int i = start; i < next; i++) {
            word.append(at(i));
        }
        return word.toString();
    }

    private char at(int offset) {
        return offset < source.text().length() ? Typography.plain(source.text().charAt(offset)) : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean startsName(char c) {
        return c == '_' || (Character.isLetter(c) && c != 'π');
    }

    private static boolean continuesName(char c) {
        return startsName(c) || isDigit(c);
    }
}
