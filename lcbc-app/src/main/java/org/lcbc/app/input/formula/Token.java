package org.lcbc.app.input.formula;

/**
 * One word of a formula.
 *
 * @param text its plain spelling
 * @param start its offset in the formula
 */
record Token(Kind kind, String text, int start) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }
}
