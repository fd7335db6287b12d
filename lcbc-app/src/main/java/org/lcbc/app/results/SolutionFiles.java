package org.lcbc.app.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** Writes the snapshots and the final solution of one run as they arrive. It holds none of them. */
public final class SolutionFiles {
    private final Path folder;
    private final List<Geometry> blocks;

    /** The extension of the file that ParaView opens. */
    private final String vtk;

    private final List<Double> times;
    private final Formats formats;
    private final WriteFailures failures;

    public SolutionFiles(Path folder, Simulation simulation, Formats formats, WriteFailures failures) {
        this.folder = folder;
        this.formats = formats;
        this.failures = failures;
        blocks = simulation.blocks();
        vtk = blocks.size() > 1 ? "vtm" : "vts";
        times = simulation.model().snapshots();
    }

    /** Writes the model's snapshot with this number. */
    public void snapshot(int number, Frame frame) {
        Set<String> chosen = formats.snapshots();
        write(chosen, extension -> ResultsFolder.snapshot(number, extension), frame, Frame::error);
        if (chosen.contains("vts")) {
            index(series(number + 1));
        }
    }

    public void last(Summary summary) {
        Frame frame = summary.last();
        write(
                formats.last(),
                extension -> "solution." + extension,
                frame,
                each -> summary.error(each.unknown()).stream()
                        .skip(each.block())
                        .findFirst());
        if (formats.last().contains("npy")) {
            frame.blocks()
                    .forEach(block -> attempt(
                            ResultsFolder.ofBlock(block.model()) + "coordinates.npy",
                            out -> NpyFormat.coordinates(out, block.geometry())));
        }
        if (formats.snapshots().contains("vts")
                && formats.last().contains("vts")
                && frame.simulation().steps() > 0) {
            Map<Double, String> series = series(times.size());
            series.put(frame.time(), "solution." + vtk);
            index(series);
        }
    }

    /** The smallest file comes first, since it is the likeliest to fit on a disk that is nearly full. */
    private void write(
            Set<String> chosen, UnaryOperator<String> name, Frame frame, Function<Frame, Optional<double[]>> error) {
        List<Map<String, double[]>> all = new ArrayList<>();
        Map<String, String> pieces = new LinkedHashMap<>();
        for (Frame block : frame.blocks()) {
            Map<String, double[]> arrays = new LinkedHashMap<>();
            String own = ResultsFolder.ofBlock(block.model());
            block.each().forEach(each -> arrays.put(each.name(), each.values()));
            for (Frame each : block.each()) {
                if (chosen.contains("vts") || chosen.contains("csv")) {
                    error.apply(each)
                            .ifPresent(values ->
                                    arrays.put(each.unknown() == 0 ? "error" : "error_" + each.name(), values));
                }
                if (chosen.contains("npy")) {
                    attempt(
                            own + ResultsFolder.of(each.model()) + name.apply("npy"),
                            out -> NpyFormat.values(out, each.grid(), each.values()));
                }
            }
            if (chosen.contains("vts")) {
                attempt(own + name.apply("vts"), out -> VtkFormat.grid(out, block.geometry(), frame.time(), arrays));
                pieces.put(
                        block.model().block().name(),
                        (name.apply("vtm").contains("/") ? "../" : "") + own + name.apply("vts"));
            }
            all.add(arrays);
        }
        if (pieces.size() > 1) {
            failures.attempt(() -> AtomicFile.write(folder.resolve(name.apply("vtm")), VtkFormat.blocks(pieces)));
        }
        if (chosen.contains("csv")) {
            attempt(name.apply("csv"), out -> CsvFormat.write(out, blocks, all));
        }
    }

    private Map<Double, String> series(int count) {
        Map<Double, String> files = new LinkedHashMap<>();
        for (int number = 0; number < count; number++) {
            files.put(times.get(number), ResultsFolder.snapshot(number, vtk));
        }
        return files;
    }

    /** After a failure the index stays as it was, so that it lists no file that is missing. */
    private void index(Map<Double, String> series) {
        if (failures.first().isEmpty()) {
            failures.attempt(() -> AtomicFile.write(folder.resolve("solution.pvd"), VtkFormat.series(series)));
        }
    }

    private void attempt(String name, AtomicFile.Content content) {
        failures.attempt(() -> AtomicFile.write(folder.resolve(name), content));
    }
}
