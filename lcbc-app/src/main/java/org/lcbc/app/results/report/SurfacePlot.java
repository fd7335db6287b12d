package org.lcbc.app.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.app.results.clip.Clipping;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Drawing;

/** The walls of shapes in 3D, as lit surfaces. The domain's own faces would hide them, and are left out unless a shape keeps its inside. */
final class SurfacePlot {
    private static final int MOST_CELLS = 128;
    private static final double[] LIGHT = {0.28, -0.62, 0.733};
    private static final int FACE = 0xd5dae0;

    /** A polygon with its outward normal. That on a face of the domain has no name. */
    private record Patch(int[] vertices, double[] normal, String name) {}

    private record Skin(int block, Clipping clipping, List<Patch> patches) {}

    private final View view;
    private final List<Skin> skins = new ArrayList<>();

    SurfacePlot(List<Geometry> blocks) {
        view = new View(blocks, MOST_CELLS);
        IntStream.range(0, blocks.size())
                .forEach(block -> add(block, blocks.get(block).region().orElseThrow()));
    }

    private void add(int block, CutRegion region) {
        int[][] kept = view.kept(block, MOST_CELLS);
        Clipping volume = CutLayers.clip(region, kept);
        skins.add(new Skin(
                block,
                volume,
                volume.walls().stream()
                        .filter(wall -> region.material
                                == Math.max(
                                        wall.passage().from(), wall.passage().to()))
                        .map(wall -> new Patch(wall.vertices(), wall.normal(), WallLabels.name(volume, wall)))
                        .toList()));
        if (region.canvas.drawing.shapes().stream().anyMatch(shape -> shape.role() == Drawing.Role.REMOVES_OUTSIDE)) {
            for (Face face : Face.all(3)) {
                int[][] nodes = kept.clone();
                nodes[face.axis()] = new int[] {face.isHigh() ? region.canvas.grid.cells(face.axis()) : 0};
                double[] normal = new double[3];
                normal[face.axis()] = face.isHigh() ? 1 : -1;
                Clipping plane = CutLayers.clip(region, nodes);
                skins.add(new Skin(
                        block,
                        plane,
                        plane.cells().map(cell -> new Patch(cell, normal, "")).toList()));
            }
        }
    }

    /** What it shows of a grid array of each block. All ranks give theirs, and the first gets them. */
    List<double[]> sample(List<double[]> arrays) {
        return skins.stream()
                .map(skin -> view.read(skin.block, skin.clipping, arrays.get(skin.block)))
                .toList();
    }

    /** Coloured by a {@link #sample}, on a scale that holds at least some range. */
    Raster values(String label, List<double[]> values, Span least) {
        Span range = least;
        for (int k = 0; k < skins.size(); k++) {
            range = range.with(skins.get(k).clipping, values.get(k), 0);
        }
        Axis scale = Axis.linear(label, range.padded(0), 10);
        CutPainter painter = painter(DomainPlot.roomFor(scale));
        for (int k = 0; k < skins.size(); k++) {
            double[] own = values.get(k);
            for (Patch patch : skins.get(k).patches) {
                double[] shares = Arrays.stream(patch.vertices)
                        .mapToDouble(vertex -> scale.share(own[vertex]))
                        .toArray();
                paint(painter, skins.get(k), patch, shares, ColourMap.SEQUENTIAL::at, 0.35);
            }
        }
        new DomainPlot(view).frame(painter);
        DomainPlot.colourBar(painter.scene(), scale, ColourMap.SEQUENTIAL);
        return painter.scene().raster();
    }

    /** Each wall has a colour of its own, and its name. */
    Raster names() {
        CutPainter painter = painter(10);
        Map<String, Integer> colours = new HashMap<>(Map.of("", FACE));
        for (Skin skin : skins) {
            for (Patch patch : skin.patches) {
                int colour = colours.computeIfAbsent(patch.name, any -> DomainPlot.tint(colours.size() - 1, 0.55));
                paint(painter, skin, patch, new double[patch.vertices.length], any -> colour, 0.5);
            }
        }
        new DomainPlot(view).frame(painter);
        WallLabels.draw(painter, skins.stream().map(Skin::clipping).toList());
        return painter.scene().raster();
    }

    private CutPainter painter(double spare) {
        Scene scene = ObliqueScene.of(view, spare);
        return new CutPainter(scene, new Surfaces(scene.raster()));
    }

    /** A patch that faces away from the light loses some share of its brightness. */
    private static void paint(
            CutPainter painter, Skin skin, Patch patch, double[] values, DoubleToIntFunction colour, double shadow) {
        double lit = Math.signum(Canvas.dot(patch.normal, painter.scene().projection()[2]))
                * Canvas.dot(patch.normal, LIGHT);
        double shade = shadow * Math.min(1, 1 - lit);
        painter.surfaces()
                .polygon(
                        Arrays.stream(patch.vertices)
                                .mapToObj(vertex -> painter.project(skin.clipping, vertex))
                                .toArray(double[][]::new),
                        values,
                        IntStream.range(0, values.length).toArray(),
                        value -> Raster.blend(colour.applyAsInt(value), 0, (int) (255 * shade)));
    }
}
