package org.lcbc.app.results;

import java.util.Collection;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.run.Simulation;

/** The names of the files in a folder of results, relative to that. */
public final class ResultNames {
    public static final String PROBLEM = "resolved.toml";
    public static final String PART = ".part";

    static final String FIELDS = "fields";
    static final String BLOCKS = "blocks";
    static final String WALLS = "walls";
    static final String RANKS = "ranks";
    static final String SNAPSHOTS = "snapshots";

    private static final Pattern SNAPSHOT = Pattern.compile("snapshots/u-(\\d{4,9})\\.\\w+");

    private ResultNames() {}

    /** The file of one snapshot, counted from 0. */
    public static String snapshot(int number, String extension) {
        String digits = Integer.toString(number);
        return SNAPSHOTS + "/u-" + "0".repeat(Math.max(0, 4 - digits.length())) + digits + "." + extension;
    }

    /** The folder of the files that hold one unknown alone, as a prefix. The first has none. */
    public static String of(Part part) {
        return part.unknownNumber() == 0 ? "" : FIELDS + "/" + part.name(0) + "/";
    }

    /** The same for a field on a wall. */
    public static String ofWallField(String name) {
        return WALLS + "/" + name + "/";
    }

    /** The same for one block of several. */
    static String ofBlock(Part part) {
        return part.model().blocks().size() == 1
                ? ""
                : BLOCKS + "/" + part.block().name() + "/";
    }

    /** The same for the piece of one rank of several. */
    static String ofRank(Partition partition, int rank) {
        return partition.count() == 1 ? "" : RANKS + "/" + rank + "/";
    }

    static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** The names that a run may write. */
    public static Predicate<String> ofRun(Simulation simulation, Formats formats) {
        Model model = simulation.model();
        boolean timed = model.time().isPresent();
        boolean drawn = model.drawing().isPresent();
        Map<String, Boolean> optional = Map.of(
                "checkpoint\\.bin|solution\\.pvd|velocity\\.npy|variable-\\d\\.png",
                timed,
                "probes\\.csv",
                !Readings.names(simulation).isEmpty(),
                "probes\\.png",
                timed && !model.probes().isEmpty(),
                "integrals\\.csv|integral-(" + String.join("|", model.output().integrals()) + ")\\.png",
                !model.output().integrals().isEmpty(),
                "gradient\\.npy",
                model.output().gradient(),
                "error\\.png",
                model.parts().stream().anyMatch(part -> part.exact().isPresent()),
                "estimate\\.png",
                model.method().accuracy().estimate(),
                "estimate\\.(npy|json)" + (timed ? "|velocity-estimate\\.npy" : ""),
                model.method().accuracy().estimate() && formats.last().contains("npy"),
                "slice-[rsw]\\.png" + (drawn ? "|(surface|shapes)\\.png" : ""),
                model.dimension() == 3);
        return ofRun(
                formats,
                model.snapshots().size(),
                optional.entrySet().stream()
                        .filter(Map.Entry::getValue)
                        .map(entry -> "|" + entry.getKey())
                        .collect(Collectors.joining(
                                "",
                                "summary\\.json|report\\.html|solution\\.(csv|vt[sm]|pvt[su]|npy|png)|coordinates\\.npy|grid\\.png"
                                        + (drawn ? "|solution\\.vtu" : ""),
                                "")));
    }

    /** The problem, so many snapshots, and the names of a pattern, as far as their formats are wanted. */
    static Predicate<String> ofRun(Formats formats, int snapshots, String pattern) {
        Pattern others = Pattern.compile(pattern);
        return whole -> {
            String name = withoutPart(whole)
                    .replaceFirst(
                            "^(" + BLOCKS + "/[^/]+/)?((" + FIELDS + "|" + RANKS + ")/[^/]+/|" + WALLS
                                    + "/[^/]+/([\\w.-]+/)?)?",
                            "");
            Matcher snapshot = SNAPSHOT.matcher(name);
            return snapshot.matches()
                    ? Integer.parseInt(snapshot.group(1)) < snapshots
                            && isWanted(name, name.matches(".*(png|view)") ? formats.last() : formats.snapshots())
                    : name.equals(PROBLEM)
                            || (others.matcher(name).matches()
                                    && (name.matches("(probes|integrals)\\.csv") || isWanted(name, formats.last())));
        };
    }

    /** Those that a check may write. */
    public static Predicate<String> ofCheck() {
        return whole -> withoutPart(whole).matches("report\\.html|(grid|shapes)\\.png");
    }

    /** Those that a study may write, given their stem. */
    public static Predicate<String> ofStudy(String stem, Collection<String> formats) {
        return whole -> withoutPart(whole).matches("resolved\\.toml|" + stem + "\\.(csv|json)")
                || (withoutPart(whole).matches("report\\.html|" + stem + "(-(order-)?\\d+)?\\.png")
                        && isWanted(withoutPart(whole), formats));
    }

    private static String withoutPart(String name) {
        return name.endsWith(PART) ? name.substring(0, name.length() - PART.length()) : name;
    }

    private static boolean isWanted(String name, Collection<String> formats) {
        return switch (extension(name)) {
            case "json", "bin" -> true;
            case "vtu", "vtm", "pvts", "pvtu", "pvd" -> formats.contains("vts");
            case "view" -> formats.contains("png") || formats.contains("html");
            default -> formats.contains(extension(name));
        };
    }
}
