package org.lcbc.app.results;

import java.io.IOException;
import java.nio.file.Files;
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
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.run.ErrorField;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;

/** Writes the snapshots and the final solution of one run as they arrive. It holds none of them. */
public final class SolutionFiles {
    private final SharedFolder folder;
    private final Model model;
    private final List<Geometry> blocks;

    /** The extension of the file that ParaView opens. */
    private final String vtk;

    /** That of the file of one block and rank. */
    private final String piece;

    private final Optional<SeriesIndex> index;
    private final Formats formats;
    private final WriteFailures failures;

    public SolutionFiles(SharedFolder folder, Simulation simulation, Formats formats, WriteFailures failures) {
        this.folder = folder;
        this.formats = formats;
        this.failures = failures;
        model = simulation.model();
        blocks = simulation.blocks();
        piece = model.drawing().isPresent() ? "vtu" : "vts";
        vtk = blocks.size() > 1 ? "vtm" : simulation.geometry().partition().count() > 1 ? "p" + piece : piece;
        index = folder.own().map(SeriesIndex::new);
    }

    /** Takes up so many snapshots of a run that stopped, and returns the files of theirs that are lost or changed. */
    public List<String> resume(ResultsFolder own, int taken) {
        List<String> lost = new ArrayList<>();
        for (int number = 0; number < taken; number++) {
            int k = number;
            // That run may have had another number of ranks.
            String opened = Stream.of(vtk, "p" + piece, piece)
                    .map(extension -> ResultNames.snapshot(k, extension))
                    .filter(own::holds)
                    .findFirst()
                    .orElse(ResultNames.snapshot(k, vtk));
            List<String> missing = filesOf(own, number, opened)
                    .filter(name -> !own.holds(name))
                    .toList();
            lost.addAll(missing);
            if (formats.snapshots().contains("vts") && missing.stream().noneMatch(name -> name.matches(".*vt[smu]"))) {
                note(number, opened);
            }
        }
        return lost;
    }

    private Stream<String> filesOf(ResultsFolder own, int number, String opened) {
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
                                Stream.of(opened),
                                opened.endsWith("." + piece) || !own.holds(opened) ? Stream.empty() : sources(opened));
                    default -> Stream.of(ResultNames.snapshot(number, format));
                });
    }

    private Stream<String> sources(String name) {
        try {
            return VtkFormat.sources(Files.readString(folder.path().resolve(name)))
                    .map(source -> source.substring(up(name).length()));
        } catch (IOException e) {
            throw new OutputException(folder.path().resolve(name), e);
        }
    }

    /** The way from a file back to the folder of results. */
    private static String up(String name) {
        return name.contains("/") ? "../" : "";
    }

    /** The last solution stands for a snapshot at the end, if it is written too. */
    private void note(int number, String name) {
        double time = model.snapshots().get(number);
        if (time < model.time().orElseThrow().end() || !formats.last().contains("vts")) {
            index.ifPresent(series -> series.add(model.clock(time), name));
        }
    }

    /** Writes the model's snapshot with this number. After a failure the index stays as it was, so that it lists no missing file. */
    public void snapshot(int number, Frame frame) {
        write(formats.snapshots(), extension -> ResultNames.snapshot(number, extension), frame, Frame::error);
        if (formats.snapshots().contains("vts") && failures.first().isEmpty()) {
            note(number, ResultNames.snapshot(number, vtk));
            index.ifPresent(series -> failures.attempt(series::flush));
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
                            ResultNames.ofBlock(block.part()) + "coordinates.npy",
                            out -> NpyFormat.coordinates(out, block.geometry())));
            summary.legacy().ifPresent(error -> writeEstimate(frame, error));
            for (Frame part : frame.parts()) {
                String own = ResultNames.ofBlock(part.part()) + ResultNames.of(part.part());
                if (model.kind() == EquationKind.WAVE
                        && !frame.velocities().get().isEmpty()) {
                    attempt(
                            own + "velocity.npy",
                            out -> NpyFormat.values(
                                    out,
                                    part.geometry(),
                                    frame.velocities().get().get(part.number())));
                }
                if (model.output().gradient()) {
                    attempt(own + "gradient.npy", out -> NpyFormat.vectors(out, part.geometry(), gradient(part)));
                }
            }
        }
        if (formats.snapshots().contains("vts")
                && formats.last().contains("vts")
                && model.time().isPresent()
                && failures.first().isEmpty()) {
            index.ifPresent(series -> {
                series.add(frame.clock(), "solution." + vtk);
                failures.attempt(series::finish);
            });
        }
    }

    private void writeEstimate(Frame frame, ErrorField error) {
        attempt(
                "estimate.json",
                Json.text(Json.object("complete", error.complete(), "unlocated", error.unlocated())) + "\n");
        for (Frame part : frame.parts()) {
            String own = ResultNames.ofBlock(part.part()) + ResultNames.of(part.part());
            for (int k = 0; k < error.located().size(); k++) {
                NodalValues values = error.located().get(k).get(part.number()).get();
                attempt(
                        own + (k == 0 ? "estimate.npy" : "velocity-estimate.npy"),
                        out -> NpyFormat.values(out, part.geometry(), values.withGhosts(part.grid())));
            }
        }
    }

    private static List<double[]> gradient(Frame frame) {
        return IntStream.range(0, frame.grid().dimension())
                .mapToObj(axis -> frame.derivative(axis).withGhosts(frame.grid()))
                .toList();
    }

    /** The smallest file comes first, since it is the likeliest to fit on a disk that is nearly full. */
    private void write(
            Set<String> chosen, UnaryOperator<String> name, Frame frame, Function<Frame, Optional<double[]>> error) {
        List<Map<String, double[]>> columns = new ArrayList<>();
        Map<String, List<String>> pieces = new LinkedHashMap<>();
        for (Frame block : frame.blocks()) {
            Map<String, double[]> arrays = new LinkedHashMap<>();
            Map<String, List<double[]>> vectors = new LinkedHashMap<>();
            Map<String, double[]> components = new LinkedHashMap<>();
            String own = ResultNames.ofBlock(block.part());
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
                            own + ResultNames.of(each.part()) + name.apply("npy"),
                            out -> NpyFormat.values(out, each.geometry(), each.values()));
                }
            }
            if (chosen.contains("vts")) {
                pieces.put(block.part().block().name(), writeVtk(block, name, arrays, vectors));
            }
            arrays.putAll(components);
            columns.add(arrays);
        }
        if (pieces.size() > 1) {
            attempt(name.apply("vtm"), VtkFormat.blocks(pieces));
        }
        if (chosen.contains("csv")) {
            attempt(
                    name.apply("csv"),
                    out -> CsvFormat.write(
                            out,
                            blocks,
                            blocks.stream().map(Geometry::distributed).toList(),
                            columns));
        }
        folder.own().ifPresent(own -> WallFiles.write(own, failures, chosen, name, frame));
    }

    /** Returns the file of each rank, as an index names it. */
    private List<String> writeVtk(
            Frame block,
            UnaryOperator<String> name,
            Map<String, double[]> arrays,
            Map<String, List<double[]>> vectors) {
        Partition partition = block.geometry().partition();
        List<String> files = IntStream.range(0, partition.count())
                .mapToObj(rank ->
                        ResultNames.ofBlock(block.part()) + ResultNames.ofRank(partition, rank) + name.apply(piece))
                .toList();
        List<String> sources =
                files.stream().map(file -> up(name.apply("vts")) + file).toList();
        AtomicFile.Content content = block.geometry().region().isPresent()
                ? VtkCells.of(block.geometry().places(), block.clock(), arrays, vectors)
                : out -> VtkFormat.grid(out, block.geometry(), block.clock(), arrays, vectors);
        if (files.size() == 1) {
            attempt(files.get(0), content);
            return sources;
        }
        Stream.concat(arrays.values().stream(), vectors.values().stream().flatMap(List::stream))
                .forEach(array -> partition.withoutSeams().exchange(block.grid(), array));
        failures.attempt(() -> {
            folder.writeEach(files, content);
            folder.own()
                    .filter(any -> blocks.size() == 1)
                    .ifPresent(own -> own.write(
                            name.apply(vtk),
                            VtkFormat.pieces(
                                    Optional.of(partition).filter(any -> piece.equals("vts")),
                                    block.clock(),
                                    arrays.keySet(),
                                    vectors.keySet(),
                                    sources)));
        });
        return sources;
    }

    private void attempt(String name, String text) {
        folder.own().ifPresent(own -> failures.attempt(() -> own.write(name, text)));
    }

    private void attempt(String name, AtomicFile.Content content) {
        failures.attempt(() -> folder.write(name, content));
    }
}
