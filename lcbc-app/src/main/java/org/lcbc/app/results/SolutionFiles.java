package org.lcbc.app.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.EquationKind;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** Writes the snapshots and the final solution of one run as they arrive. It holds none of them. */
public final class SolutionFiles {
    private final ResultsFolder folder;
    private final Model model;
    private final List<Geometry> blocks;

    /** The extension of the file that ParaView opens. */
    private final String vtk;

    private final SeriesIndex index;
    private final Formats formats;
    private final WriteFailures failures;

    public SolutionFiles(ResultsFolder folder, Simulation simulation, Formats formats, WriteFailures failures) {
        this.folder = folder;
        this.formats = formats;
        this.failures = failures;
        model = simulation.model();
        blocks = simulation.blocks();
        vtk = blocks.size() > 1 ? "vtm" : "vts";
        index = new SeriesIndex(folder);
    }

    /** Takes up so many snapshots of a run that stopped, and returns the files of theirs that are lost or changed. */
    public List<String> resume(int taken) {
        List<String> lost = new ArrayList<>();
        for (int number = 0; number < taken; number++) {
            List<String> missing =
                    filesOf(number).filter(name -> !folder.holds(name)).toList();
            lost.addAll(missing);
            if (formats.snapshots().contains("vts")
                    && missing.stream().noneMatch(name -> name.matches(".*\\.vt[sm]"))) {
                note(number);
            }
        }
        return lost;
    }

    private Stream<String> filesOf(int number) {
        return Stream.of("csv", "vts", "npy")
                .filter(formats.snapshots()::contains)
                .flatMap(format -> switch (format) {
                    case "npy" ->
                        model.parts().stream()
                                .map(part -> ResultNames.ofBlock(part)
                                        + ResultNames.of(part)
                                        + ResultNames.snapshot(number, format));
                    case "vts" ->
                        Stream.concat(
                                        Stream.of(ResultNames.snapshot(number, vtk)),
                                        model.eachBlock().stream()
                                                .map(block -> ResultNames.ofBlock(block)
                                                        + ResultNames.snapshot(number, format)))
                                .distinct();
                    default -> Stream.of(ResultNames.snapshot(number, format));
                });
    }

    /** The last solution stands for a snapshot at the end, if it is written too. */
    private void note(int number) {
        double time = model.snapshots().get(number);
        if (time < model.time().orElseThrow().end() || !formats.last().contains("vts")) {
            index.add(model.clock(time), ResultNames.snapshot(number, vtk));
        }
    }

    /** Writes the model's snapshot with this number. After a failure the index stays as it was, so that it lists no missing file. */
    public void snapshot(int number, Frame frame) {
        write(formats.snapshots(), extension -> ResultNames.snapshot(number, extension), frame, Frame::error);
        if (formats.snapshots().contains("vts") && failures.first().isEmpty()) {
            note(number);
            failures.attempt(index::flush);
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
                            ResultNames.ofBlock(block.model()) + "coordinates.npy",
                            out -> NpyFormat.coordinates(out, block.geometry())));
            for (Frame part : frame.parts()) {
                String own = ResultNames.ofBlock(part.model()) + ResultNames.of(part.model());
                if (model.kind() == EquationKind.WAVE
                        && !frame.velocities().get().isEmpty()) {
                    attempt(
                            own + "velocity.npy",
                            out -> NpyFormat.values(
                                    out, part.grid(), frame.velocities().get().get(part.part())));
                }
                if (model.output().gradient()) {
                    attempt(own + "gradient.npy", out -> NpyFormat.vectors(out, part.grid(), gradient(part)));
                }
            }
        }
        if (formats.snapshots().contains("vts")
                && formats.last().contains("vts")
                && model.time().isPresent()
                && failures.first().isEmpty()) {
            index.add(frame.clock(), "solution." + vtk);
            failures.attempt(index::finish);
        }
    }

    private static List<double[]> gradient(Frame frame) {
        return IntStream.range(0, frame.grid().dimension())
                .mapToObj(axis -> frame.derivative(axis).withGhosts())
                .toList();
    }

    /** The smallest file comes first, since it is the likeliest to fit on a disk that is nearly full. */
    private void write(
            Set<String> chosen, UnaryOperator<String> name, Frame frame, Function<Frame, Optional<double[]>> error) {
        List<Map<String, double[]>> columns = new ArrayList<>();
        Map<String, String> pieces = new LinkedHashMap<>();
        for (Frame block : frame.blocks()) {
            Map<String, double[]> arrays = new LinkedHashMap<>();
            Map<String, List<double[]>> vectors = new LinkedHashMap<>();
            Map<String, double[]> components = new LinkedHashMap<>();
            String own = ResultNames.ofBlock(block.model());
            block.each().forEach(each -> arrays.put(each.name(), each.values()));
            for (Frame each : block.each()) {
                if (chosen.contains("vts") || chosen.contains("csv")) {
                    error.apply(each)
                            .ifPresent(values ->
                                    arrays.put(each.unknown() == 0 ? "error" : "error_" + each.name(), values));
                    if (model.output().gradient()) {
                        List<double[]> gradient = gradient(each);
                        vectors.put("grad(" + each.name() + ")", gradient);
                        IntStream.range(0, gradient.size())
                                .forEach(axis ->
                                        components.put(each.name() + "_" + "xyz".charAt(axis), gradient.get(axis)));
                    }
                }
                if (chosen.contains("npy")) {
                    attempt(
                            own + ResultNames.of(each.model()) + name.apply("npy"),
                            out -> NpyFormat.values(out, each.grid(), each.values()));
                }
            }
            if (chosen.contains("vts")) {
                attempt(
                        own + name.apply("vts"),
                        out -> VtkFormat.grid(out, block.geometry(), frame.clock(), arrays, vectors));
                pieces.put(
                        block.model().block().name(),
                        (name.apply("vtm").contains("/") ? "../" : "") + own + name.apply("vts"));
            }
            arrays.putAll(components);
            columns.add(arrays);
        }
        if (pieces.size() > 1) {
            failures.attempt(() -> folder.write(name.apply("vtm"), VtkFormat.blocks(pieces)));
        }
        if (chosen.contains("csv")) {
            attempt(name.apply("csv"), out -> CsvFormat.write(out, blocks, columns));
        }
    }

    private void attempt(String name, AtomicFile.Content content) {
        failures.attempt(() -> folder.write(name, content));
    }
}
