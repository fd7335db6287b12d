package org.lcbc.app.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Curves on two axes, with a legend below for those that have a label. */
final class LinePlot {
    /** Colours that readers with any common kind of colour blindness can tell apart. */
    static final List<Integer> COLOURS =
            List.of(0x1f64a8, 0xd4570f, 0x12906f, 0xb85c9e, 0xd9a400, 0x4fb0e0, 0x22272e, 0x8a939c);

    private static final int WIDTH = 1000;
    private static final int HEIGHT = 540;
    private static final int HEAD = 56;
    private static final int LEGEND_LINE = 34;
    private static final int SAMPLE = 48;
    private static final double DASH = 9;

    enum Style {
        PLAIN,
        MARKED,
        DASHED
    }

    private record Curve(String label, double[] x, double[] y, int colour, Style style) {}

    private final List<Curve> curves = new ArrayList<>();

    /** Adds a curve in one of the {@link #COLOURS}. It has gaps where a value is not finite. */
    LinePlot add(String label, double[] x, double[] y, int colour, Style style) {
        curves.add(new Curve(label, x, y, COLOURS.get(colour % COLOURS.size()), style));
        return this;
    }

    /** The span of all values on the vertical axis. */
    Span values() {
        Span span = Span.EMPTY;
        for (Curve curve : curves) {
            span = span.with(curve.y());
        }
        return span;
    }

    /** Draws on linear axes: along all curves' x, and over the given values. */
    Raster draw(String across, String up, Span values) {
        Span along = Span.EMPTY;
        for (Curve curve : curves) {
            along = along.with(curve.x());
        }
        return draw(Axis.across(across, along.padded(0), 0.85 * WIDTH), Axis.linear(up, values.padded(0.05), 10));
    }

    Raster draw(Axis across, Axis up) {
        double left = Math.max(PlotArea.margin(up), across.widestTick() / 2 + 8);
        PlotArea area = new PlotArea(across, up, left, HEAD, WIDTH - left - across.widestTick() / 2 - 20, HEIGHT);
        List<Curve> named =
                curves.stream().filter(curve -> !curve.label().isEmpty()).toList();
        double entry = SAMPLE
                + 44
                + named.stream()
                        .mapToDouble(curve -> Lettering.width(curve.label()))
                        .max()
                        .orElse(0);
        int fitting = Math.max(1, (int) ((WIDTH - left) / entry));
        int lines = (named.size() + fitting - 1) / fitting;
        int foot = HEAD + HEIGHT + PlotArea.FOOT;
        Raster raster = new Raster(WIDTH, foot + LEGEND_LINE * lines + 6);
        area.draw(raster, true);
        for (Curve curve : curves) {
            trace(
                    raster,
                    Arrays.stream(curve.x()).map(area::x).toArray(),
                    Arrays.stream(curve.y()).map(area::y).toArray(),
                    curve);
        }
        for (int k = 0; k < named.size(); k++) {
            int column = k / lines;
            double x = left + entry * column;
            double y = foot + LEGEND_LINE * (k % lines + 0.5);
            trace(raster, new double[] {x, x + SAMPLE}, new double[] {y, y}, named.get(k));
            Lettering.draw(raster, named.get(k).label(), x + SAMPLE + 14, y, 0);
        }
        return raster;
    }

    private static void trace(Raster raster, double[] x, double[] y, Curve curve) {
        for (int k = 0; k < x.length; k++) {
            if (k > 0 && curve.style() == Style.DASHED) {
                dash(raster, x[k - 1], y[k - 1], x[k] - x[k - 1], y[k] - y[k - 1]);
            } else if (k > 0) {
                raster.segment(x[k - 1], y[k - 1], x[k], y[k], 3);
            }
            if (curve.style() == Style.MARKED) {
                raster.segment(x[k], y[k], x[k], y[k], 11);
            }
        }
        raster.paint(curve.colour());
    }

    private static void dash(Raster raster, double x, double y, double dx, double dy) {
        double length = Math.hypot(dx, dy);
        for (double from = 0; from < length && Double.isFinite(length); from += 2 * DASH) {
            double to = Math.min(length, from + DASH);
            raster.segment(
                    x + dx * from / length, y + dy * from / length, x + dx * to / length, y + dy * to / length, 1.8);
        }
    }
}
