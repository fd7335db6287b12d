package org.lcbc.app.input.formula;

import org.lcbc.api.InputException;
import org.lcbc.app.assembly.Spelling;

/**
 * The text of a formula and where it was written.
 *
 * @param place the words that name it in a message
 */
record Source(String text, String place) {
    private static final int CONTEXT = 30;

    /** A refusal that quotes the text about an offset. */
    InputException refuse(int offset, String message) {
        int from = Math.max(0, offset - CONTEXT);
        String excerpt = (from > 0 ? "..." : "") + text.substring(from);
        return new InputException(
                place + ": " + message + " (at character " + (offset + 1) + " of " + Spelling.quote(excerpt) + ")");
    }
}
