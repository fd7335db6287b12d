package org.lcbc.app.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcbc.api.Decision;

/** The decisions of a run, as programs and people read them. */
public final class Decisions {
    private Decisions() {}

    public static List<Map<String, Object>> json(List<Decision> decisions) {
        return decisions.stream()
                .map(decision -> Json.object(
                        "name", decision.name(),
                        "choice", decision.choice(),
                        "place", decision.place(),
                        "finding", decision.finding(),
                        "force", decision.force(),
                        "forbid", decision.forbid()))
                .toList();
    }

    /** A heading and two lines for each; nothing if there is none. */
    public static List<String> lines(List<Decision> decisions) {
        List<String> lines = new ArrayList<>(decisions.isEmpty() ? List.of() : List.of("Decisions"));
        for (Decision decision : decisions) {
            lines.add("  " + decision);
            if (!control(decision).isEmpty()) {
                lines.add("    " + control(decision));
            }
        }
        return lines;
    }

    /** The options that force it and forbid it, as they can be pasted into a shell. */
    public static String control(Decision decision) {
        return Stream.of(options("force", decision.force()), options("forbid", decision.forbid()))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining("; "));
    }

    private static String options(String verb, List<String> settings) {
        return settings.isEmpty()
                ? ""
                : settings.stream()
                        .map(setting -> setting.matches("[\\w.=+-]*") ? setting : "'" + setting + "'")
                        .collect(Collectors.joining(" --set ", verb + " with --set ", ""));
    }
}
