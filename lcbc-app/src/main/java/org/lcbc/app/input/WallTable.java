package org.lcbc.app.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lcbc.engine.cut.WallSamples;
import org.lcbc.engine.grid.CutValues;

/** The file of a field on a cut wall. Its points form no grid, so it is a table: the position, the value, and the outward normal. */
public final class WallTable {

    private static final String NORMAL = ",normal.";

    private WallTable() {}

    public static void write(OutputStream out, CutValues wall) throws IOException {
        int d = wall.geometry().dimension();
        StringBuilder text = new StringBuilder("x,y,z,".substring(0, 2 * d)).append(wall.name());
        List.of("x", "y", "z").subList(0, d).forEach(axis -> text.append(NORMAL).append(axis));
        for (WallSamples.Sample sample : wall.samples()) {
            text.append('\n');
            Arrays.stream(sample.position(), 0, d).forEach(x -> text.append(x).append(','));
            text.append(sample.value());
            Arrays.stream(sample.normal(), 0, d).forEach(n -> text.append(',').append(n));
        }
        out.write(text.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Whether there is such a file, and not the table of a face's nodes. */
    static boolean isAt(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            return String.valueOf(in.readLine()).contains(NORMAL);
        }
    }

    /** Empty if it is not as it was written. */
    static Optional<List<WallSamples.Sample>> read(Path file, int dimension) throws IOException {
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        List<WallSamples.Sample> samples = new ArrayList<>();
        for (String line : text.lines().skip(1).toList()) {
            double[] row = numbers(line);
            if (row.length != 2 * dimension + 1 || !Arrays.stream(row).allMatch(Double::isFinite)) {
                return Optional.empty();
            }
            samples.add(new WallSamples.Sample(
                    Arrays.copyOf(Arrays.copyOf(row, dimension), 3),
                    Arrays.copyOfRange(row, dimension + 1, dimension + 4),
                    row[dimension]));
        }
        return Optional.of(samples).filter(any -> text.endsWith("\n"));
    }

    private static double[] numbers(String line) {
        try {
            return Arrays.stream(line.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException damaged) {
            return new double[0];
        }
    }
}
