package org.lcbc.api.field;

import org.lcbc.api.status.Experimental;

/** Where a field that is known only by its values may be sampled to find its derivatives. */
@Experimental
public final class Resolution {
    /** For a field met outside any grid: it is taken to vary on a scale of one, and to exist everywhere. */
    public static final Resolution UNIT = new Resolution(new double[] {0.01, 0.01, 0.01, 0.01}, 9, false);

    final double[] spacing;
    final int width;
    final boolean bounded;

    private Resolution(double[] spacing, int width, boolean bounded) {
        this.spacing = spacing;
        this.width = width;
        this.bounded = bounded;
    }

    /** Samples inside the unit cube and at times from zero on, close enough for a scheme of the given order. */
    public static Resolution of(int[] cells, double timeSpacing, int order) {
        int width = order + 3;
        double[] spacing = {1, 1, 1, timeSpacing};
        for (int axis = 0; axis < cells.length; axis++) {
            spacing[axis] = Math.min(0.5 / cells[axis], 1.0 / width);
        }
        return new Resolution(spacing, width, true);
    }
}
