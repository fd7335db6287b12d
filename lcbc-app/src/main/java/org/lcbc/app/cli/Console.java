package org.lcbc.app.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Results go to standard output. Messages go to standard error, and on a terminal so does one line of status. */
final class Console {
    private static final String ERASE_LINE = "\r\033[K";
    private static final String NO_WRAP = "\033[?7l";
    private static final String WRAP = "\033[?7h";

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final Set<String> warned = new LinkedHashSet<>();
    private boolean statusShown;
    private boolean holding;
    private boolean muted;

    Console(PrintWriter out, PrintWriter err, boolean terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    PrintWriter out() {
        clearStatus();
        return muted ? new PrintWriter(Writer.nullWriter()) : out;
    }

    PrintWriter err() {
        clearStatus();
        return muted ? new PrintWriter(Writer.nullWriter()) : err;
    }

    /** Sets whether all output is dropped, since another rank prints the same. */
    void mute(boolean silent) {
        muted = silent;
    }

    boolean isTerminal() {
        return terminal;
    }

    void print(String line) {
        out().println(printable(line));
        out.flush();
    }

    /** Prints values beside their names. */
    void print(Map<String, String> facts) {
        int width = facts.keySet().stream().mapToInt(String::length).max().orElse(0);
        facts.forEach((name, value) -> print("  " + name + " ".repeat(width + 2 - name.length()) + value));
    }

    /** Prints rows with their columns flush right. */
    void printTable(List<List<String>> rows) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < row.size(); k++) {
                int column = k;
                int width = rows.stream()
                        .mapToInt(cells -> cells.get(column).length())
                        .max()
                        .orElse(0);
                line.append(" ".repeat(width + 2 - row.get(k).length())).append(row.get(k));
            }
            print(line.toString());
        }
    }

    void message(String line) {
        err().println(printable(line));
        err.flush();
    }

    /** Sets whether warnings are passed over for now, and returns this. */
    Console holdingWarnings(boolean hold) {
        holding = hold;
        return this;
    }

    /** Prints a warning, unless it was printed before. */
    void warn(String warning) {
        if (!holding && warned.add(warning)) {
            message("warning: " + warning);
        }
    }

    /** The warnings printed so far. */
    List<String> warnings() {
        return List.copyOf(warned);
    }

    /** Shows a line that the next output replaces. */
    void status(String line) {
        if (terminal && !muted) {
            err.print(ERASE_LINE + NO_WRAP + line + WRAP);
            err.flush();
            statusShown = true;
        }
    }

    void clearStatus() {
        if (statusShown) {
            statusShown = false;
            err.print(ERASE_LINE);
            err.flush();
        }
    }

    /** A title must not be able to send commands to the terminal. */
    private static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] =
                    Character.isISOControl(characters[i]) && "\n\t".indexOf(characters[i]) < 0 ? ' ' : characters[i];
        }
        return new String(characters);
    }
}
