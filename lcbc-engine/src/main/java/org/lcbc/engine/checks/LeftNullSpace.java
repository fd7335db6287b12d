package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.engine.wall.BoundaryData;

/** The linear combinations of some rows that vanish, by Gram-Schmidt with the combinations carried along. */
final class LeftNullSpace {
    private static final double TOLERANCE = 1e-7;

    private LeftNullSpace() {}

    /** For each row that the rows before it imply: multipliers of the rows, with 1 / its length for itself. */
    static List<double[]> of(List<double[]> rows) {
        List<double[]> basis = new ArrayList<>();
        List<double[]> found = new ArrayList<>();
        for (int r = 0; r < rows.size(); r++) {
            int width = rows.get(r).length;
            double[] v = Arrays.copyOf(rows.get(r), width + rows.size());
            v[width + r] = 1;
            scale(v, 1 / Math.sqrt(dot(v, v, width)));
            for (int pass = 0; pass < 2; pass++) {
                for (double[] b : basis) {
                    BoundaryData.addMultiple(v, -dot(v, b, width), b);
                }
            }
            double length = Math.sqrt(dot(v, v, width));
            if (length < TOLERANCE) {
                found.add(Arrays.copyOfRange(v, width, v.length));
            } else {
                scale(v, 1 / length);
                basis.add(v);
            }
        }
        return found;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void scale(double[] v, double factor) {
        Arrays.setAll(v, i -> factor * v[i]);
    }
}
