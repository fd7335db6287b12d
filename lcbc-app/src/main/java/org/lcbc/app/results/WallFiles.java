package org.lcbc.app.results;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.lcbc.app.input.WallTable;
import org.lcbc.engine.grid.CutValues;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.WallValues;
import org.lcbc.engine.ranks.DistributedBox;
import org.lcbc.engine.run.Frame;

/** Writes the fields on walls: each face of each has a folder, with the files that a solution has. One rank holds them whole. */
final class WallFiles {
    private WallFiles() {}

    /** In some formats, given the name of the file of each. */
    static void write(
            ResultsFolder folder,
            WriteFailures failures,
            Set<String> formats,
            UnaryOperator<String> name,
            Frame frame) {
        for (CutValues wall : formats.isEmpty() ? List.<CutValues>of() : frame.cutFields()) {
            failures.attempt(() -> folder.write(
                    ResultNames.ofBlock(frame.simulation().model().part(wall.block(), 0))
                            + ResultNames.ofWallField(wall.name()) + wall.side() + "/" + name.apply("csv"),
                    out -> WallTable.write(out, wall)));
        }
        for (WallValues wall : frame.wallFields()) {
            Geometry geometry = wall.geometry().whole().uncut();
            DistributedBox nodes = DistributedBox.local(wall.nodes(), wall.nodes(), 0);
            Map<String, double[]> arrays = Map.of(wall.name(), wall.values());
            Map<String, AtomicFile.Content> contents = Map.of(
                    "npy", out -> NpyFormat.values(out, nodes, wall.values()),
                    "vts", out -> VtkFormat.grid(out, geometry, nodes, frame.clock(), arrays, Map.of()),
                    "csv", out -> CsvFormat.write(out, List.of(geometry), List.of(nodes), List.of(arrays)));
            String prefix = ResultNames.ofBlock(frame.simulation().model().part(wall.block(), 0))
                    + ResultNames.ofWallField(wall.name()) + wall.face() + "/";
            contents.keySet().stream()
                    .sorted()
                    .filter(formats::contains)
                    .forEach(format -> failures.attempt(() ->
                            folder.write(prefix + name.apply(format), Objects.requireNonNull(contents.get(format)))));
        }
    }
}
