package org.lcbc.engine.mapped;

import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.grid.CellQuadrature;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.Gauss;
import org.lcbc.engine.grid.Window;

/** Polynomials that stand in for the first stretch of an amplitude. */
final class Opening {
    private static final int[] TIME = {Window.TIME};

    private Opening() {}

    /** The polynomial that has so many of a field's moments up to the time {@code end}. */
    static Field projection(Field field, Resolution resolution, int count, double end) {
        double[] moments = moments(field, resolution, count, end);
        Field x = Field.time().times(2 / end).minus(1);
        Field sum = Field.ZERO;
        Field lower = Field.ZERO;
        Field legendre = Field.ONE;
        for (int k = 0; k < count; k++) {
            sum = sum.plus(legendre.times((2 * k + 1) * moments[k]));
            Field higher = x.times(legendre).times((2 * k + 1.0) / (k + 1)).minus(lower.times(k / (k + 1.0)));
            lower = legendre;
            legendre = higher;
        }
        return sum;
    }

    /** The same moments from a polynomial of two degrees less, and a straight line that is added from the time {@code bend}. */
    static Field bent(Field field, Resolution resolution, int count, double bend, double end) {
        Field jump = Field.time().minus(bend).step();
        Field ramp = jump.times(Field.time().minus(bend).times(1 / end));
        double[] a = moments(jump, resolution, count, end);
        double[] b = moments(ramp, resolution, count, end);
        double[] m = moments(field, resolution, count, end);
        // The polynomial has no part in the last two Legendre moments, so they decide the line.
        int i = count - 2;
        int j = count - 1;
        double determinant = a[i] * b[j] - a[j] * b[i];
        Field line = jump.times((m[i] * b[j] - m[j] * b[i]) / determinant)
                .plus(ramp.times((a[i] * m[j] - a[j] * m[i]) / determinant));
        return line.plus(projection(field.minus(line), resolution, count - 2, end));
    }

    private static double[] moments(Field field, Resolution resolution, int count, double end) {
        Window during = Window.cube(0, 0).with(Window.TIME, 0, end);
        Enclosure term = new Enclosure(field, resolution);
        CellQuadrature.Basis legendre =
                (share, out) -> System.arraycopy(Gauss.legendre(count - 1, 2 * share - 1), 0, out, 0, count);
        return new CellQuadrature(
                        term,
                        term.range(during).size(),
                        new FieldSampler(List.of(field), resolution),
                        TIME,
                        count,
                        legendre)
                .means(during, false);
    }
}
