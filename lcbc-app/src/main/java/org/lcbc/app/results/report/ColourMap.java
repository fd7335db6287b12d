package org.lcbc.app.results.report;

/** Colours for values from 0 to 1. They are laid out in the Oklab space, so equal steps in value are equal steps in lightness. */
final class ColourMap {
    private static final int LEVELS = 255;

    /** From dark violet through teal to light yellow. Each row holds lightness, chroma and hue in degrees. */
    static final ColourMap SEQUENTIAL = new ColourMap(new double[][] {
        {0.28, 0.12, 312},
        {0.36, 0.12, 290},
        {0.44, 0.10, 264},
        {0.52, 0.083, 230},
        {0.60, 0.092, 194},
        {0.68, 0.13, 166},
        {0.76, 0.165, 145},
        {0.84, 0.18, 124},
        {0.92, 0.175, 103}
    });

    /** From dark blue through near white to dark red, with the same lightness at the same distance from the middle. */
    static final ColourMap DIVERGING = new ColourMap(
            new double[][] {{0.40, 0.14, 260}, {0.685, 0.11, 245}, {0.97, 0, 0}, {0.685, 0.14, 38}, {0.40, 0.15, 24}});

    private final int[] colours = new int[LEVELS];

    /** The anchors are evenly spaced, and joined by straight lines in Oklab. */
    private ColourMap(double[][] anchors) {
        for (int level = 0; level < LEVELS; level++) {
            double place = level * (anchors.length - 1) / (LEVELS - 1.0);
            int k = Math.min((int) place, anchors.length - 2);
            double[] mix = new double[3];
            add(mix, k + 1 - place, anchors[k]);
            add(mix, place - k, anchors[k + 1]);
            colours[level] = rgb(mix[0], mix[1], mix[2]);
        }
    }

    int at(double value) {
        return colours[Math.max(0, Math.min(LEVELS - 1, (int) (value * LEVELS)))];
    }

    private static void add(double[] mix, double weight, double[] anchor) {
        mix[0] += weight * anchor[0];
        mix[1] += weight * anchor[1] * Math.cos(Math.toRadians(anchor[2]));
        mix[2] += weight * anchor[1] * Math.sin(Math.toRadians(anchor[2]));
    }

    private static int rgb(double lightness, double a, double b) {
        double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
        double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
        double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
        return (channel(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16)
                | (channel(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8)
                | channel(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    }

    private static int channel(double linear) {
        double encoded = linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
        return (int) Math.round(255 * Math.max(0, Math.min(1, encoded)));
    }
}
