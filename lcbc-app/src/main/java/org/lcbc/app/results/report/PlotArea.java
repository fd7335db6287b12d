package org.lcbc.app.results.report;

/** The rectangle of a picture that two axes span. */
record PlotArea(Axis across, Axis up, double left, double top, double width, double height) {
    /** The room that ticks and the label take below the rectangle. */
    static final int FOOT = 84;

    /** The room that a vertical axis takes to the left of the rectangle. */
    static double margin(Axis up) {
        return Math.ceil(up.widestTick()) + 36;
    }

    double x(double value) {
        return left + width * across.share(value);
    }

    double y(double value) {
        return top + height * (1 - up.share(value));
    }

    /** Draws the axes, with a faint line at every tick if so asked. The vertical one has its label above it. */
    void draw(Raster raster, boolean ruled) {
        double bottom = top + height;
        for (double tick : across.ticks()) {
            if (ruled) {
                raster.line(x(tick), top, x(tick), bottom, 1.4, Raster.FAINT);
            }
            raster.line(x(tick), bottom, x(tick), bottom + 8, 1.6, Raster.INK);
            Lettering.draw(raster, across.text(tick), x(tick), bottom + 26, 0.5);
        }
        for (double tick : up.ticks()) {
            if (ruled) {
                raster.line(left, y(tick), left + width, y(tick), 1.4, Raster.FAINT);
            }
            raster.line(left - 8, y(tick), left, y(tick), 1.6, Raster.INK);
            Lettering.draw(raster, up.text(tick), left - 16, y(tick), 1);
        }
        raster.segment(left, top, left, bottom, 1.6);
        raster.line(left, bottom, left + width, bottom, 1.6, Raster.INK);
        Lettering.draw(raster, across.label(), left + width / 2, bottom + 60, 0.5);
        Lettering.draw(raster, up.label(), Math.max(8, left - Lettering.width(up.label()) / 2), top - 28, 0);
    }
}
