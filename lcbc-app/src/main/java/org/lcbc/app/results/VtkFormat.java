package org.lcbc.app.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.ranks.DistributedBox;
import org.lcbc.engine.ranks.Partition;

/** VTK's XML structured grid with raw appended data, and its indexes of pieces and of blocks. */
final class VtkFormat {
    static final String DECLARATION = "<?xml version=\"1.0\"?>\n";

    static final String LAYOUT = " version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n";

    /** What comes before the appended data, and after them. */
    static final String DATA = "<AppendedData encoding=\"raw\">\n_";

    static final String END = "\n</AppendedData>\n</VTKFile>\n";

    private VtkFormat() {}

    /** The nodes in the file of a rank. Pieces share their faces, so that no cell is missing. */
    private static Box extent(Partition partition, int rank) {
        Box box = partition.piece(rank);
        for (int axis = 0; axis < box.dimension(); axis++) {
            box = box.with(axis, box.low(axis), Math.min(partition.cells(axis), box.high(axis) + 1));
        }
        return box;
    }

    /** This rank's piece of grid arrays whose halos are filled at the cuts, and of vectors with one such for each axis. */
    static void grid(
            OutputStream out,
            Geometry geometry,
            double time,
            Map<String, double[]> arrays,
            Map<String, List<double[]>> vectors)
            throws IOException {
        DistributedBox nodes = DistributedBox.local(
                extent(geometry.partition(), geometry.partition().rank()), Partition.places(geometry.grid()), 0);
        grid(out, geometry, nodes, time, arrays, vectors);
    }

    /** The same for any box of its nodes. */
    static void grid(
            OutputStream out,
            Geometry geometry,
            DistributedBox nodes,
            double time,
            Map<String, double[]> arrays,
            Map<String, List<double[]>> vectors)
            throws IOException {
        long bytes = Double.BYTES * nodes.size();
        out.write(header(text(nodes.whole()), time, arrays.keySet(), vectors.keySet(), bytes)
                .getBytes(StandardCharsets.US_ASCII));
        LittleEndian data = new LittleEndian(out);
        for (double[] values : arrays.values()) {
            data.putLong(bytes);
            data.put(nodes, values);
        }
        for (List<double[]> vector : vectors.values()) {
            data.putLong(3 * bytes);
            data.putVectors(nodes, vector, 3);
        }
        data.putLong(3 * bytes);
        data.putPositions(nodes, geometry, 3);
        data.flush();
        out.write(END.getBytes(StandardCharsets.US_ASCII));
    }

    /** The grid that is made of the file of each rank. A structured one comes with its pieces. */
    static String pieces(
            Optional<Partition> structured, double time, Set<String> names, Set<String> vectors, List<String> files) {
        String type = structured.isPresent() ? "PStructuredGrid" : "PUnstructuredGrid";
        StringBuilder text = new StringBuilder(DECLARATION + "<VTKFile type=\"" + type + "\"" + LAYOUT + "<" + type
                + structured
                        .map(partition -> " WholeExtent=\"" + text(partition.all()) + "\"")
                        .orElse("") + " GhostLevel=\"0\">\n" + time(time) + "<PPointData Scalars=\""
                + names.iterator().next() + "\">\n");
        names.forEach(name -> text.append("<P" + array("Float64", name, 1) + "/>\n"));
        vectors.forEach(name -> text.append("<P" + array("Float64", name, 3) + "/>\n"));
        text.append("</PPointData>\n<PPoints>\n<P" + array("Float64", "Points", 3) + "/>\n</PPoints>\n");
        for (int rank = 0; rank < files.size(); rank++) {
            int own = rank;
            text.append("<Piece"
                    + structured
                            .map(partition -> " Extent=\"" + text(extent(partition, own)) + "\"")
                            .orElse("") + " Source=\"" + files.get(rank) + "\"/>\n");
        }
        return text.append("</" + type + ">\n</VTKFile>\n").toString();
    }

    /** The data set that holds several blocks, given by their names the file of each rank. */
    static String blocks(Map<String, List<String>> files) {
        StringBuilder text = new StringBuilder(
                DECLARATION + "<VTKFile type=\"vtkMultiBlockDataSet\" version=\"1.0\">\n<vtkMultiBlockDataSet>\n");
        int index = 0;
        for (Map.Entry<String, List<String>> block : files.entrySet()) {
            String label = " index=\"" + index++ + "\" name=\"" + block.getKey() + "\"";
            List<String> pieces = block.getValue();
            text.append(
                    pieces.size() == 1
                            ? "<DataSet" + label + " file=\"" + pieces.get(0) + "\"/>\n"
                            : IntStream.range(0, pieces.size())
                                    .mapToObj(rank ->
                                            "<DataSet index=\"" + rank + "\" file=\"" + pieces.get(rank) + "\"/>\n")
                                    .collect(Collectors.joining("", "<Piece" + label + ">\n", "</Piece>\n")));
        }
        return text.append("</vtkMultiBlockDataSet>\n</VTKFile>\n").toString();
    }

    /** The files that the text of an index names. */
    static Stream<String> sources(String index) {
        return Pattern.compile(" (?:file|Source)=\"([^\"]+)\"")
                .matcher(index)
                .results()
                .map(found -> found.group(1));
    }

    private static String text(Box box) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> axis < box.dimension() ? box.low(axis) + " " + box.high(axis) : "0 0")
                .collect(Collectors.joining(" "));
    }

    static String time(double time) {
        return "<FieldData><DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" format=\"ascii\">" + time
                + "</DataArray></FieldData>\n";
    }

    private static String header(String extent, double time, Set<String> names, Set<String> vectors, long bytes) {
        StringBuilder arrays = new StringBuilder();
        long offset = 0;
        for (String name : names) {
            arrays.append(appended("Float64", name, 1, offset));
            offset += Long.BYTES + bytes;
        }
        for (String name : vectors) {
            arrays.append(appended("Float64", name, 3, offset));
            offset += Long.BYTES + 3 * bytes;
        }
        return DECLARATION
                + "<VTKFile type=\"StructuredGrid\"" + LAYOUT + "<StructuredGrid WholeExtent=\"" + extent + "\">\n"
                + time(time) + "<Piece Extent=\"" + extent + "\">\n"
                + "<PointData Scalars=\"" + names.iterator().next() + "\">\n" + arrays + "</PointData>\n"
                + "<Points>\n" + appended("Float64", "Points", 3, offset) + "</Points>\n"
                + "</Piece>\n</StructuredGrid>\n" + DATA;
    }

    static String appended(String type, String name, int components, long offset) {
        return "<" + array(type, name, components) + " format=\"appended\" offset=\"" + offset + "\"/>\n";
    }

    private static String array(String type, String name, int components) {
        return "DataArray type=\"" + type + "\" Name=\"" + name + "\" NumberOfComponents=\"" + components + "\"";
    }
}
