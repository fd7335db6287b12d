package org.lcbc.app.results.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.lcbc.app.results.PackagedText;

/** Draws the labels of plots in a small stroke font: digits, ASCII letters and a few signs. Anything else is a space. */
final class Lettering {
    /** Pixels to a unit of the font, whose digits are 7 units high. */
    private static final double SCALE = 2.3;

    private static final double THICKNESS = 1.9;
    private static final double GAP = 1.55;
    private static final Glyph SPACE = new Glyph(1.6, List.of());
    private static final Map<Character, Glyph> GLYPHS = load();

    /** Each stroke lists x and y in turn. */
    private record Glyph(double width, List<double[]> strokes) {}

    private Lettering() {}

    static double width(String text) {
        double width = -GAP;
        for (int i = 0; i < text.length(); i++) {
            width += GLYPHS.getOrDefault(text.charAt(i), SPACE).width() + GAP;
        }
        return SCALE * Math.max(0, width);
    }

    /** Draws a text centred on the height y. Its start is at x if {@code anchor} is 0, and its end if that is 1. */
    static void draw(Raster raster, String text, double x, double y, double anchor) {
        double left = x - anchor * width(text);
        double base = y + 3.5 * SCALE;
        for (int i = 0; i < text.length(); i++) {
            Glyph glyph = GLYPHS.getOrDefault(text.charAt(i), SPACE);
            for (double[] p : glyph.strokes()) {
                for (int k = 2; k < p.length; k += 2) {
                    raster.segment(
                            left + SCALE * p[k - 2],
                            base - SCALE * p[k - 1],
                            left + SCALE * p[k],
                            base - SCALE * p[k + 1],
                            THICKNESS);
                }
            }
            left += SCALE * (glyph.width() + GAP);
        }
        raster.paint(Raster.INK);
    }

    private static Map<Character, Glyph> load() {
        Map<Character, Glyph> glyphs = new HashMap<>();
        for (String line : PackagedText.read(Lettering.class, "font.txt").split("\n", -1)) {
            if (!line.isBlank() && !line.startsWith("#")) {
                String[] parts = line.split(" ", 3);
                List<double[]> strokes = Arrays.stream(parts[2].split("\\|", -1))
                        .map(Lettering::stroke)
                        .toList();
                glyphs.put(line.charAt(0), new Glyph(Double.parseDouble(parts[1]), strokes));
            }
        }
        return glyphs;
    }

    private static double[] stroke(String text) {
        DoubleStream.Builder points = DoubleStream.builder();
        for (String token : text.strip().split(" ", -1)) {
            double[] n = Arrays.stream(token.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (n.length == 2) {
                points.add(n[0]).add(n[1]);
                continue;
            }
            int pieces = (int) Math.ceil(Math.abs(n[5] - n[4]) / 18);
            for (int k = 0; k <= pieces; k++) {
                double angle = Math.toRadians(n[4] + (n[5] - n[4]) * k / pieces);
                points.add(n[0] + n[2] * Math.cos(angle)).add(n[1] + n[3] * Math.sin(angle));
            }
        }
        return points.build().toArray();
    }
}
