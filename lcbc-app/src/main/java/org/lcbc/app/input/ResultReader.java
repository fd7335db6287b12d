package org.lcbc.app.input;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.grid.StoredError;
import org.lcbc.engine.grid.StoredState;
import org.lcbc.engine.grid.StoredWalls;
import org.lcbc.engine.grid.ThreadWorkers;
import org.lcbc.engine.grid.WallValues;
import org.lcbc.engine.model.Side;

/** Reads the last solution in a folder of results. The stored coordinates give the grid, so no plugin of that run is needed. */
final class ResultReader {
    private static final Pattern SHAPE = Pattern.compile("'<f8', 'fortran_order': True, 'shape': \\(([\\d, ]+)\\)");

    private record Array(List<Integer> shape, double[] values) {}

    private final Entry entry;
    private final Path folder;
    private final List<Path> files = new ArrayList<>();

    ResultReader(Entry entry, Path folder) {
        this.entry = entry;
        this.folder = folder;
    }

    /** The state of some unknowns, to be interpolated at an order. */
    StoredState read(List<String> unknowns, int order, boolean wave) {
        try {
            String summary = Files.readString(need("summary.json"));
            double time = number(summary, "t")
                    .orElse(number(summary, "steps").orElse(0)
                            * number(summary, "dt").orElse(0));
            List<String> blocks = Pattern.compile("\\{\"name\": \"([\\w.-]+)\", \"cells\"")
                    .matcher(summary)
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            List<Geometry> geometries = new ArrayList<>();
            List<double[]> values = new ArrayList<>();
            List<double[]> velocities = new ArrayList<>();
            List<double[]> errors = new ArrayList<>();
            List<double[]> velocityErrors = new ArrayList<>();
            StoredWalls walls = new StoredWalls(new ArrayList<>(), new ArrayList<>());
            for (String prefix : blocks.isEmpty()
                    ? List.of("")
                    : blocks.stream().map(name -> "blocks/" + name + "/").toList()) {
                Geometry geometry = geometry(array(prefix + "coordinates.npy"), order);
                geometries.add(geometry);
                readWalls(prefix, blocks.isEmpty() ? "" : blocks.get(geometries.size() - 1), geometry, walls);
                for (String own : folders(prefix, unknowns)) {
                    values.add(onGrid(own + "solution.npy", geometry.grid()));
                    if (wave && Files.exists(folder.resolve(own + "velocity.npy"))) {
                        velocities.add(onGrid(own + "velocity.npy", geometry.grid()));
                    }
                    if (Files.exists(folder.resolve(own + "estimate.npy"))) {
                        errors.add(onGrid(own + "estimate.npy", geometry.grid()));
                    }
                    if (wave && Files.exists(folder.resolve(own + "velocity-estimate.npy"))) {
                        velocityErrors.add(onGrid(own + "velocity-estimate.npy", geometry.grid()));
                    }
                }
            }
            StoredError error = error(
                    summary,
                    unknowns,
                    errors.size() == values.size() ? errors : List.of(),
                    velocityErrors.size() == values.size() ? velocityErrors : List.of());
            return new StoredState(
                    asStated(time),
                    unknowns,
                    blocks,
                    geometries,
                    values,
                    velocities.size() == values.size() ? velocities : List.of(),
                    numbers(summary, "variables"),
                    walls,
                    files,
                    number(summary, "dt").orElse(0) == 0 && number(summary, "t").isEmpty(),
                    () -> error);
        } catch (IOException e) {
            throw entry.refuse(folder + " cannot be read: " + e + ". Check its permissions.");
        }
    }

    /** Adds the fields on the walls of one block. */
    private void readWalls(String prefix, String block, Geometry geometry, StoredWalls found) throws IOException {
        for (String name : subfolders(prefix + "walls")) {
            for (String side : subfolders(prefix + "walls/" + name)) {
                String own = prefix + "walls/" + name + "/" + side;
                Optional<Face> face = Face.all(geometry.dimension()).stream()
                        .filter(each -> each.toString().equals(side))
                        .findAny();
                if (face.isEmpty() || WallTable.isAt(folder.resolve(own + "/solution.csv"))) {
                    found.onCuts()
                            .add(new StoredWalls.Scattered(
                                    WallValues.key(name, Side.ofShape(side)),
                                    block,
                                    geometry,
                                    WallTable.read(need(own + "/solution.csv"), geometry.dimension())
                                            .orElseThrow(() -> changed(own + "/solution.csv"))));
                    continue;
                }
                double[] values = array(own + "/solution.npy").values;
                if (values.length != geometry.all(face.get()).size()) {
                    throw changed(own + "/solution.npy");
                }
                found.onFaces().add(new WallValues(name, 0, face.get(), geometry, values));
            }
        }
    }

    private List<String> subfolders(String name) throws IOException {
        if (!Files.isDirectory(folder.resolve(name))) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder.resolve(name))) {
            return all.filter(Files::isDirectory)
                    .map(path -> String.valueOf(path.getFileName()))
                    .sorted()
                    .toList();
        }
    }

    /** A sum of steps misses the stated end by a few roundings. A time with more digits, as on a Unix clock, keeps them. */
    private static double asStated(double time) {
        double rounded = new BigDecimal(time, new MathContext(14)).doubleValue();
        return Math.abs(rounded - time) <= 4 * Math.ulp(time) ? rounded : time;
    }

    /** Without the arrays of the estimate, the summary still gives its size. */
    private StoredError error(String summary, List<String> unknowns, List<double[]> values, List<double[]> velocities)
            throws IOException {
        if (number(summary, "estimated_error").isEmpty()) {
            return StoredError.UNKNOWN;
        }
        String estimate = Files.exists(folder.resolve("estimate.json")) ? Files.readString(need("estimate.json")) : "";
        boolean located = !values.isEmpty() && !estimate.isEmpty();
        Map<String, Double> sizes = new HashMap<>();
        for (String name : unknowns) {
            int own = summary.indexOf("\"" + name + "\": {\"min\"");
            sizes.put(
                    name,
                    located
                            ? number(estimate.substring(estimate.lastIndexOf('{') + 1), own < 0 ? "[^\"]*" : name)
                                    .orElse(0)
                            : number(summary.substring(Math.max(0, own)), "estimated_error")
                                    .orElse(0));
        }
        Map<String, Double> ofVariables = new HashMap<>(numbers(summary, "variable_errors"));
        ofVariables.putAll(numbers(summary, "wall_field_errors"));
        return new StoredError(
                located ? values : List.of(),
                located ? velocities : List.of(),
                sizes,
                ofVariables,
                !estimate.contains("\"complete\": false"));
    }

    /** The first unknown of a run has no folder of its own. */
    private List<String> folders(String prefix, List<String> unknowns) {
        List<String> folders = unknowns.stream()
                .map(name -> prefix
                        + (Files.isDirectory(folder.resolve(prefix + "fields/" + name)) ? "fields/" + name + "/" : ""))
                .toList();
        if (Collections.frequency(folders, prefix) > 1) {
            throw entry.refuse("The results in " + folder + " lack some of the unknowns " + String.join(", ", unknowns)
                    + ". Start from a run that has them all.");
        }
        return folders;
    }

    /** The first value of a key, unless that is null. */
    private static OptionalDouble number(String json, String key) {
        Matcher found =
                Pattern.compile("\"" + key + "\": (-?\\d[\\d.E-]*|null)").matcher(json);
        return found.find() && !found.group(1).equals("null")
                ? OptionalDouble.of(Double.parseDouble(found.group(1)))
                : OptionalDouble.empty();
    }

    /** The members of the first object of a key. */
    private static Map<String, Double> numbers(String json, String key) {
        Matcher object = Pattern.compile("\"" + key + "\": \\{([^}]*)").matcher(json);
        return Pattern.compile("\"([^\"]+)\": (-?\\d[\\d.E-]*)")
                .matcher(object.find() ? object.group(1) : "")
                .results()
                .collect(Collectors.toMap(match -> match.group(1), match -> Double.valueOf(match.group(2))));
    }

    private Path need(String name) {
        Path file = folder.resolve(name);
        if (!Files.isRegularFile(file)) {
            throw entry.refuse("There is no " + file
                    + ". Name the folder of a run that finished, with npy among its output.formats.");
        }
        files.add(file);
        return file;
    }

    private Array array(String name) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(need(name))))) {
            byte[] start = in.readNBytes(10);
            byte[] header = in.readNBytes(
                    start.length < 10 ? 0 : Byte.toUnsignedInt(start[8]) + 256 * Byte.toUnsignedInt(start[9]));
            Matcher sizes = SHAPE.matcher(new String(header, StandardCharsets.ISO_8859_1));
            List<Integer> shape = Pattern.compile("\\d{1,9}")
                    .matcher(sizes.find() ? sizes.group(1) : "")
                    .results()
                    .map(size -> Integer.valueOf(size.group()))
                    .toList();
            double count = shape.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b);
            if (shape.isEmpty()
                    || start.length + header.length + Double.BYTES * count != Files.size(folder.resolve(name))) {
                throw changed(name);
            }
            double[] values = new double[(int) count];
            for (int i = 0; i < values.length; i++) {
                values[i] = Double.longBitsToDouble(Long.reverseBytes(in.readLong()));
            }
            return new Array(shape, values);
        }
    }

    private InputException changed(String name) {
        return entry.refuse(
                folder.resolve(name)
                        + " is damaged, or is not as LCBC wrote it. Restore it; or read an array of your own with the field plugin 'table'.");
    }

    private double[] onGrid(String name, Grid grid) throws IOException {
        Array array = array(name);
        if (!array.shape.equals(IntStream.range(0, grid.dimension())
                .mapToObj(axis -> grid.cells(axis) + 1)
                .toList())) {
            throw changed(name);
        }
        return NodalValues.withGhosts(grid, array.values);
    }

    private Geometry geometry(Array coordinates, int order) {
        int dimension = coordinates.shape.get(0);
        List<Integer> cells =
                coordinates.shape.stream().skip(1).map(nodes -> nodes - 1).toList();
        if (dimension != cells.size() || dimension > 3 || cells.contains(0)) {
            throw changed("coordinates.npy");
        }
        List<double[]> ticks = cells.stream()
                .map(n -> IntStream.rangeClosed(0, n)
                        .mapToDouble(i -> (double) i / n)
                        .toArray())
                .toList();
        Field[] mapping = new Field[dimension];
        Arrays.setAll(
                mapping,
                axis -> Field.ofTable(
                        "",
                        ticks,
                        IntStream.range(0, coordinates.values.length / dimension)
                                .mapToDouble(i -> coordinates.values[dimension * i + axis])
                                .toArray(),
                        order + 1));
        return Geometry.of(Mapping.of(mapping), cells, order, 1, new ThreadWorkers(1));
    }
}
