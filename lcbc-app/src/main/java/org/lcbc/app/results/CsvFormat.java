package org.lcbc.app.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.lcbc.engine.grid.Geometry;

/** One line per node: the coordinates, then each array. Every number reads back to the same double. */
final class CsvFormat {
    private CsvFormat() {}

    static void write(OutputStream out, Geometry geometry, Map<String, double[]> arrays) throws IOException {
        int dimension = geometry.dimension();
        double[][] columns = arrays.values().toArray(new double[0][]);
        StringBuilder text = new StringBuilder("x,y,z,".substring(0, 2 * dimension));
        text.append(String.join(",", arrays.keySet())).append('\n');
        Positions.forEach(geometry, (index, position) -> {
            for (int axis = 0; axis < dimension; axis++) {
                text.append(position[axis]).append(',');
            }
            for (int k = 0; k < columns.length; k++) {
                text.append(columns[k][index]).append(k + 1 < columns.length ? ',' : '\n');
            }
            if (text.length() > 1 << 15) {
                drain(text, out);
            }
        });
        drain(text, out);
    }

    private static void drain(StringBuilder text, OutputStream out) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        text.setLength(0);
    }
}
