package org.lcbc.app.assembly;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the known name that a mistyped one most likely stands for. */
public final class Spelling {
    private static final int LONGEST = 64;

    private Spelling() {}

    /** The known name within a few slips of the word, letter case apart. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        if (word.length() > LONGEST) {
            return Optional.empty();
        }
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        int least = (typed.length() + 1) / 3 + 1;
        for (String name : known) {
            String candidate = name.toLowerCase(Locale.ROOT);
            int slips = candidate.length() > LONGEST ? LONGEST : distance(typed, candidate);
            if (typed.length() >= 3 && candidate.contains(typed)) {
                slips = Math.min(slips, 1);
            }
            if (slips < least) {
                least = slips;
                best = name;
            }
        }
        return Optional.ofNullable(best);
    }

    /** " Did you mean 'name'?", or nothing if no name is near. */
    public static String hint(String word, Collection<String> known) {
        return nearest(word, known).map(name -> " Did you mean '" + name + "'?").orElse("");
    }

    /** A user's text in quotes, on one line, and cut short if it is long. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("'");
        text.codePoints().limit(80).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return shown.append(text.codePointCount(0, text.length()) > 80 ? "...'" : "'")
                .toString();
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
