package org.lcbc.app.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.ranks.DistributedBox;

/** One line per node that shapes leave: the coordinates, then each array, and then the number of the block if there are several. Every number reads back to the same double. */
final class CsvFormat {
    private CsvFormat() {}

    /** Given the nodes of each block, and its arrays by their names. */
    static void write(
            OutputStream out, List<Geometry> blocks, List<DistributedBox> nodes, List<Map<String, double[]>> arrays)
            throws IOException {
        int dimension = blocks.get(0).dimension();
        StringBuilder text = new StringBuilder("x,y,z,".substring(0, 2 * dimension));
        text.append(String.join(",", arrays.get(0).keySet())).append(blocks.size() > 1 ? ",block\n" : "\n");
        for (int block = 0; block < blocks.size(); block++) {
            Geometry geometry = blocks.get(block);
            LatticeSampler sampler = geometry.uncut().sampler(geometry.mapping().coordinates());
            String end = blocks.size() > 1 ? "," + block + "\n" : "\n";
            for (DistributedBox.Band band : nodes.get(block).bands()) {
                double[][] columns = Stream.concat(
                                Arrays.stream(sampler.values(Lattice.of(geometry.partition(), band.box), 0)),
                                arrays.get(block).values().stream().map(band::read))
                        .toArray(double[][]::new);
                for (int node = 0; node < columns[0].length; node++) {
                    if (geometry.region().isPresent() && !geometry.holds(band.box.point(node))) {
                        continue;
                    }
                    for (int k = 0; k < columns.length; k++) {
                        text.append(columns[k][node]).append(k + 1 < columns.length ? "," : end);
                    }
                    if (text.length() > 1 << 15) {
                        drain(text, out);
                    }
                }
            }
        }
        drain(text, out);
    }

    private static void drain(StringBuilder text, OutputStream out) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        text.setLength(0);
    }
}
