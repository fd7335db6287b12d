package org.lcbc.app.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lcbc.api.Grid;
import org.lcbc.engine.grid.Geometry;

/** VTK's XML structured grid with raw appended data, and its set of blocks. */
final class VtkFormat {
    private static final String DECLARATION = "<?xml version=\"1.0\"?>\n";

    private VtkFormat() {}

    /** Of grid arrays, and of vectors with one such for each axis. */
    static void grid(
            OutputStream out,
            Geometry geometry,
            double time,
            Map<String, double[]> arrays,
            Map<String, List<double[]>> vectors)
            throws IOException {
        Grid grid = geometry.grid();
        long bytes = (long) Double.BYTES * grid.points();
        out.write(header(grid, time, arrays.keySet(), vectors.keySet(), bytes).getBytes(StandardCharsets.US_ASCII));
        LittleEndian data = new LittleEndian(out);
        for (double[] values : arrays.values()) {
            data.putLong(bytes);
            data.putNodes(grid, values);
        }
        for (List<double[]> vector : vectors.values()) {
            data.putLong(3 * bytes);
            data.putVectors(grid, vector, 3);
        }
        data.putLong(3 * bytes);
        Positions.forEach(geometry, (index, position) -> data.putDoubles(position, 0, 3));
        data.flush();
        out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.US_ASCII));
    }

    /** The data set that holds the files of several blocks, by their names. */
    static String blocks(Map<String, String> files) {
        StringBuilder text = new StringBuilder(
                DECLARATION + "<VTKFile type=\"vtkMultiBlockDataSet\" version=\"1.0\">\n<vtkMultiBlockDataSet>\n");
        int index = 0;
        for (Map.Entry<String, String> file : files.entrySet()) {
            text.append("<DataSet index=\"" + index++ + "\" name=\"" + file.getKey() + "\" file=\"" + file.getValue()
                    + "\"/>\n");
        }
        return text.append("</vtkMultiBlockDataSet>\n</VTKFile>\n").toString();
    }

    private static String header(Grid grid, double time, Set<String> names, Set<String> vectors, long bytes) {
        StringBuilder extent = new StringBuilder();
        for (int axis = 0; axis < 3; axis++) {
            extent.append(axis == 0 ? "0 " : " 0 ").append(axis < grid.dimension() ? grid.cells(axis) : 0);
        }
        StringBuilder arrays = new StringBuilder();
        long offset = 0;
        for (String name : names) {
            arrays.append(array(name, 1, offset));
            offset += Long.BYTES + bytes;
        }
        for (String name : vectors) {
            arrays.append(array(name, 3, offset));
            offset += Long.BYTES + 3 * bytes;
        }
        return DECLARATION
                + "<VTKFile type=\"StructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n"
                + "<StructuredGrid WholeExtent=\"" + extent + "\">\n"
                + "<FieldData><DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" format=\"ascii\">"
                + time + "</DataArray></FieldData>\n"
                + "<Piece Extent=\"" + extent + "\">\n"
                + "<PointData Scalars=\"" + names.iterator().next() + "\">\n" + arrays + "</PointData>\n"
                + "<Points>\n" + array("Points", 3, offset) + "</Points>\n"
                + "</Piece>\n</StructuredGrid>\n<AppendedData encoding=\"raw\">\n_";
    }

    private static String array(String name, int components, long offset) {
        return "<DataArray type=\"Float64\" Name=\"" + name + "\" NumberOfComponents=\"" + components
                + "\" format=\"appended\" offset=\"" + offset + "\"/>\n";
    }
}
