package org.lcbc.app.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.lcbc.app.results.clip.Clipping;
import org.lcbc.app.results.clip.Vertices;
import org.lcbc.engine.grid.Fetch;
import org.lcbc.engine.grid.RegionPlaces;

/** VTK's XML unstructured grid with raw appended data: the cells of one material, clipped at its walls. */
final class VtkCells {
    /** VTK's numbers for a line; a triangle and a quadrilateral; a tetrahedron, a pyramid and a hexahedron: by dimension and by vertices. */
    private static final byte[][] TYPES = {{}, {0, 0, 3}, {0, 0, 0, 5, 9}, {0, 0, 0, 0, 10, 14, 0, 0, 12}};

    private final Clipping clipping;
    private final Vertices vertices;
    private final LongSummaryStatistics sizes;

    /** Those of an integer in the list of the cells' ends. */
    private final int endBytes;

    private final StringBuilder header = new StringBuilder();
    private long offset;

    private VtkCells(Clipping clipping) {
        this.clipping = clipping;
        vertices = clipping.vertices();
        sizes = clipping.cells().mapToLong(cell -> cell.length).summaryStatistics();
        endBytes = sizes.getSum() > Integer.MAX_VALUE ? Long.BYTES : Integer.BYTES;
    }

    /** Of this rank's cells, given grid arrays, and vectors with one such for each axis. All ranks call it together. */
    static AtomicFile.Content of(
            RegionPlaces places, double time, Map<String, double[]> arrays, Map<String, List<double[]>> vectors) {
        Clipping clipping = Clipping.of(places.region, places.ownNodes());
        Fetch fetch = clipping.vertices().fetch(places, true);
        Map<String, List<IntToDoubleFunction>> all = new LinkedHashMap<>();
        arrays.forEach((name, array) -> all.put(name, List.of(fetch.values(array, 0))));
        vectors.forEach((name, vector) -> all.put(
                name, vector.stream().map(array -> fetch.values(array, 0)).toList()));
        return out -> write(out, clipping, time, all, vectors.keySet());
    }

    private static void write(
            OutputStream out,
            Clipping clipping,
            double time,
            Map<String, List<IntToDoubleFunction>> arrays,
            Set<String> vectors)
            throws IOException {
        VtkCells file = new VtkCells(clipping);
        out.write(file.header(time, arrays.keySet(), vectors).getBytes(StandardCharsets.US_ASCII));
        LittleEndian data = new LittleEndian(out);
        for (Map.Entry<String, List<IntToDoubleFunction>> each : arrays.entrySet()) {
            file.values(data, each.getValue(), vectors.contains(each.getKey()) ? 3 : 1);
        }
        file.points(data);
        file.cells(data);
        data.flush();
        out.write(VtkFormat.END.getBytes(StandardCharsets.US_ASCII));
    }

    private long bytes(int components) {
        return (long) Double.BYTES * components * vertices.count();
    }

    private String header(double time, Set<String> names, Set<String> vectors) {
        header.append(VtkFormat.DECLARATION + "<VTKFile type=\"UnstructuredGrid\"" + VtkFormat.LAYOUT
                + "<UnstructuredGrid>\n" + VtkFormat.time(time) + "<Piece NumberOfPoints=\"" + vertices.count()
                + "\" NumberOfCells=\"" + sizes.getCount() + "\">\n<PointData Scalars=\""
                + names.iterator().next() + "\">\n");
        for (String name : names) {
            int components = vectors.contains(name) ? 3 : 1;
            declare("Float64", name, components, bytes(components));
        }
        header.append("</PointData>\n<Points>\n");
        declare("Float64", "Points", 3, bytes(3));
        header.append("</Points>\n<Cells>\n");
        declare("Int32", "connectivity", 1, Integer.BYTES * sizes.getSum());
        declare("Int" + Byte.SIZE * endBytes, "offsets", 1, endBytes * sizes.getCount());
        declare("UInt8", "types", 1, sizes.getCount());
        return header + "</Cells>\n</Piece>\n</UnstructuredGrid>\n" + VtkFormat.DATA;
    }

    private void declare(String type, String name, int components, long bytes) {
        header.append(VtkFormat.appended(type, name, components, offset));
        offset += Long.BYTES + bytes;
    }

    private void values(LittleEndian data, List<IntToDoubleFunction> components, int count) throws IOException {
        data.putLong(bytes(count));
        data.interleave(components.stream().map(vertices::read).toArray(double[][]::new), count);
    }

    private void points(LittleEndian data) throws IOException {
        data.putLong(bytes(3));
        for (int vertex = 0; vertex < vertices.count(); vertex++) {
            for (double x : vertices.position(vertex)) {
                data.putLong(Double.doubleToRawLongBits(x));
            }
        }
    }

    private void cells(LittleEndian data) throws IOException {
        byte[] counts = new byte[Math.toIntExact(sizes.getCount())];
        data.putLong(Integer.BYTES * sizes.getSum());
        Iterator<int[]> cells = clipping.cells().iterator();
        for (int k = 0; k < counts.length; k++) {
            int[] cell = cells.next();
            counts[k] = (byte) cell.length;
            for (int vertex : cell) {
                data.putInteger(vertex, Integer.BYTES);
            }
        }
        data.putLong((long) endBytes * counts.length);
        long end = 0;
        for (byte count : counts) {
            end += count;
            data.putInteger(end, endBytes);
        }
        data.putLong(counts.length);
        for (byte count : counts) {
            data.putInteger(TYPES[clipping.region.canvas.dimension][count], 1);
        }
    }
}
