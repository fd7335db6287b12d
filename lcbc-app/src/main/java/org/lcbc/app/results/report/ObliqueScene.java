package org.lcbc.app.results.report;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** A 3D domain seen from above one corner of its bounding box, with scales along three edges of the box. */
final class ObliqueScene {
    private static final double AZIMUTH = Math.toRadians(-58);
    private static final double ELEVATION = Math.toRadians(27);

    /** The directions of the picture's right and down, and of the eye. */
    private static final double[][] CAMERA = {
        {-Math.sin(AZIMUTH), Math.cos(AZIMUTH), 0},
        {Math.sin(ELEVATION) * Math.cos(AZIMUTH), Math.sin(ELEVATION) * Math.sin(AZIMUTH), -Math.cos(ELEVATION)},
        {Math.cos(ELEVATION) * Math.cos(AZIMUTH), Math.cos(ELEVATION) * Math.sin(AZIMUTH), Math.sin(ELEVATION)}
    };

    private ObliqueScene() {}

    /** The scene of a view, with so many pixels to spare on the right. */
    static Scene of(View view, double spare) {
        double[] stretch = Scene.stretch(view);
        List<Span> box = List.of(view.bounds(0), view.bounds(1), view.bounds(2));
        double[] low = new double[3];
        double[] size = new double[3];
        for (int row = 0; row < 3; row++) {
            for (int axis = 0; axis < 3; axis++) {
                double factor = CAMERA[row][axis] * stretch[axis];
                low[row] += Math.min(
                        factor * box.get(axis).low(), factor * box.get(axis).high());
                size[row] += Math.abs(factor) * box.get(axis).length();
            }
        }
        double scale = Math.min(720 / size[0], 660 / size[1]);
        List<Axis> axes = IntStream.range(0, 3)
                .mapToObj(axis -> {
                    double pixels = scale
                            * stretch[axis]
                            * box.get(axis).length()
                            * Math.hypot(CAMERA[0][axis], CAMERA[1][axis]);
                    return Axis.linear("xyz".substring(axis, axis + 1), box.get(axis), Math.min(6, pixels / 75));
                })
                .toList();
        double room = Math.max(300, scale * size[1]);
        double left = Math.max(axes.get(0).widestTick(), axes.get(2).widestTick()) + 64;
        double[] origin = {left, Scene.HEAD + (room - scale * size[1]) / 2, 0};
        double[][] projection = new double[3][4];
        for (int row = 0; row < 3; row++) {
            for (int axis = 0; axis < 3; axis++) {
                projection[row][axis] = scale * CAMERA[row][axis] * stretch[axis];
            }
            projection[row][3] = origin[row] - scale * low[row];
        }
        double right = left + scale * size[0] + axes.get(1).widestTick() + 30;
        Scene scene = new Scene(new Raster((int) (right + spare), (int) (Scene.HEAD + room + 64)), projection, right);
        scale(scene, axes, 0, new double[] {0, box.get(1).low(), box.get(2).low()}, -0.55, 0.83);
        scale(scene, axes, 1, new double[] {box.get(0).high(), 0, box.get(2).low()}, 0.85, 0.5);
        scale(scene, axes, 2, new double[] {box.get(0).low(), box.get(1).low(), 0}, -1, 0);
        return scene;
    }

    /** Draws the scale of one axis along the edge through a point. Its ticks point along (dx, dy) in the picture. */
    private static void scale(Scene scene, List<Axis> axes, int along, double[] through, double dx, double dy) {
        Axis axis = axes.get(along);
        Raster raster = scene.raster();
        DoubleFunction<double[]> at = value -> {
            through[along] = value;
            return scene.project(through);
        };
        double[] from = at.apply(axis.span().low());
        double[] to = at.apply(axis.span().high());
        raster.line(from[0], from[1], to[0], to[1], 1.4, 0x8a939c);
        double anchor = dx < 0 ? 1 : 0;
        for (double tick : axis.ticks()) {
            double[] p = at.apply(tick);
            raster.line(p[0], p[1], p[0] + 9 * dx, p[1] + 9 * dy, 1.6, Raster.INK);
            Lettering.draw(raster, axis.text(tick), p[0] + 17 * dx, p[1] + 28 * dy, anchor);
        }
        double reach = axis.widestTick() + 44;
        Lettering.draw(raster, axis.label(), (from[0] + to[0]) / 2 + reach * dx, (from[1] + to[1]) / 2 + 76 * dy, 0.5);
    }
}
