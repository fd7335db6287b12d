package org.lcbc.app.results.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Values or grid lines on the physical domain: a curve in 1D, a colour map in 2D, and coloured slices in 3D. */
final class DomainPlot {
    private static final int BAR = 26;
    private static final int MOST_MARKS = 65;
    private static final List<Integer> SHADES = List.of(0xdce8f5, 0xeef3f9, 0xffffff);

    private final View view;

    DomainPlot(View view) {
        this.view = view;
    }

    /** Draws a {@link View#sample} on the given scale. */
    Raster values(String label, double[] values, Span range, ColourMap map) {
        if (view.dimension() > 1) {
            return sheets(view.sheets(), label, values, range, map);
        }
        return curves(values).draw("x", label, range);
    }

    /** Draws a sample on some of the view's sheets only. */
    Raster sheets(List<View.Sheet> sheets, String label, double[] values, Span range, ColourMap map) {
        Axis scale = Axis.linear(label, range.padded(0), 10);
        Scene scene = scene(BAR + 50 + scale.widestTick());
        Surfaces surfaces = new Surfaces(scene.raster());
        List<double[][]> points = sheets.stream().map(scene::project).toList();
        for (int k = 0; k < sheets.size(); k++) {
            View.Sheet sheet = sheets.get(k);
            double[] shares = new double[sheet.size()];
            Arrays.setAll(shares, node -> scale.share(values[sheet.start() + node]));
            surfaces.sheet(points.get(k), sheet.columns(), shares, map::at);
        }
        for (int k = 0; view.dimension() == 3 && k < sheets.size(); k++) {
            lines(surfaces, sheets.get(k), points.get(k), true);
        }
        outline(scene, surfaces);
        colourBar(scene, scale, map);
        return scene.raster();
    }

    /** Draws the grid's lines, or in 1D the distances between its nodes. */
    Raster grid() {
        if (view.dimension() == 1) {
            return spacing();
        }
        Scene scene = scene(10);
        Surfaces surfaces = new Surfaces(scene.raster());
        List<double[][]> points = view.sheets().stream().map(scene::project).toList();
        for (int k = 0; view.dimension() == 3 && k < points.size(); k++) {
            int shade = SHADES.get(view.sheets().get(k).across());
            surfaces.sheet(
                    points.get(k), view.sheets().get(k).columns(), new double[points.get(k).length], value -> shade);
        }
        for (int k = 0; k < points.size(); k++) {
            lines(surfaces, view.sheets().get(k), points.get(k), false);
        }
        scene.raster().paint(0x4a7db5);
        outline(scene, surfaces);
        return scene.raster();
    }

    private Raster spacing() {
        double[] widths = view.sheets().stream()
                .flatMapToDouble(line -> IntStream.range(0, line.columns()).mapToDouble(k -> {
                    int before = Math.max(0, k - 1);
                    int after = Math.min(line.columns() - 1, k + 1);
                    return Math.abs(line.position()[0][after] - line.position()[0][before])
                            / (line.nodes()[0][after] - line.nodes()[0][before]);
                }))
                .toArray();
        return curves(widths).draw("x", "cell width", new Span(0, 0).with(widths));
    }

    /** Each block has a colour of its own. */
    private LinePlot curves(double[] sample) {
        LinePlot plot = new LinePlot();
        view.sheets()
                .forEach(line -> plot.add(
                        "",
                        line.position()[0],
                        Arrays.copyOfRange(sample, line.start(), line.start() + line.columns()),
                        line.block() % LinePlot.COLOURS.size(),
                        sample.length <= MOST_MARKS ? LinePlot.Style.MARKED : LinePlot.Style.PLAIN));
        return plot;
    }

    private Scene scene(double spare) {
        return view.dimension() == 2 ? Scene.flat(view, spare) : ObliqueScene.of(view, spare);
    }

    private static void lines(Surfaces surfaces, View.Sheet sheet, double[][] points, boolean onlyBorder) {
        for (int row = 0; row < sheet.rows(); row += onlyBorder ? sheet.rows() - 1 : 1) {
            surfaces.curve(points, row * sheet.columns(), 1, sheet.columns(), 1);
        }
        for (int column = 0; column < sheet.columns(); column += onlyBorder ? sheet.columns() - 1 : 1) {
            surfaces.curve(points, column, sheet.columns(), sheet.rows(), 1);
        }
    }

    private void outline(Scene scene, Surfaces surfaces) {
        for (View.Sheet edge : view.edges()) {
            surfaces.curve(scene.project(edge), 0, 1, edge.columns(), 1.6);
        }
        scene.raster().paint(Raster.INK);
    }

    private static void colourBar(Scene scene, Axis scale, ColourMap map) {
        Raster raster = scene.raster();
        int left = (int) scene.right() + 16;
        int right = left + BAR;
        int top = Scene.HEAD + 12;
        int bottom = raster.height() - PlotArea.FOOT - 12;
        for (int row = top; row < bottom; row++) {
            int start = row * raster.width();
            Arrays.fill(raster.pixels(), start + left, start + right, map.at((bottom - row - 0.5) / (bottom - top)));
        }
        raster.segment(left, top, right, top, 1.2);
        raster.segment(left, bottom, right, bottom, 1.2);
        raster.segment(left, top, left, bottom, 1.2);
        raster.line(right, top, right, bottom, 1.2, Raster.INK);
        for (double tick : scale.ticks()) {
            double y = bottom - (bottom - top) * scale.share(tick);
            raster.line(right, y, right + 7, y, 1.6, Raster.INK);
            Lettering.draw(raster, scale.text(tick), right + 14, y, 0);
        }
        double width = Lettering.width(scale.label());
        Lettering.draw(
                raster, scale.label(), Math.min(left + (BAR - width) / 2, raster.width() - 10 - width), top - 36, 0);
    }
}
