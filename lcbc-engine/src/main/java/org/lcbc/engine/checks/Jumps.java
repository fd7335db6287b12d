package org.lcbc.engine.checks;

import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;

/** Finds formulas that jump between nodes, where a change is not what the slopes at both ends account for. */
public final class Jumps {
    /** The largest changes that the slopes fail to explain, at all and by the trapezoid rule, and the largest value. */
    public record Scan(double jump, double[] jumpAt, double defect, double[] defectAt, double size) {}

    private Jumps() {}

    /** Looks along every axis, on a sample of the grid lines. */
    public static Scan scan(Geometry geometry, Field field, Lattice all, double t) {
        Scan worst = new Scan(0, new double[4], 0, new double[4], 0);
        Lattice sample = all.thinned(geometry.dimension() == 3 ? 12 : 48);
        for (int axis = 0, stride = 1; axis < geometry.dimension(); axis++) {
            Lattice lines = sample.with(axis, all.ticks().get(axis));
            int length = lines.length(axis);
            if (length > 1 && field.dependsOn(axis)) {
                double[][] at = geometry.sampler(
                                List.of(field, field.derivative(axis).times(1.0 / (length - 1))))
                        .values(lines, t);
                for (int i = 0; i + stride < at[0].length; i++) {
                    if (i / stride % length < length - 1) {
                        worst = compare(worst, at, i, i + stride, lines, t);
                    }
                }
            }
            stride *= sample.length(axis);
        }
        return worst;
    }

    private static Scan compare(Scan worst, double[][] at, int i, int j, Lattice lines, double t) {
        double defect = Math.abs(at[0][j] - at[0][i] - (at[1][i] + at[1][j]) / 2);
        double jump = defect > Math.abs(at[1][i]) + Math.abs(at[1][j]) ? defect : 0;
        double size = Math.max(Math.abs(at[0][i]), Math.abs(at[0][j]));
        if (!(jump > worst.jump || defect > worst.defect || size > worst.size)) {
            return worst;
        }
        return new Scan(
                Math.max(jump, worst.jump),
                jump > worst.jump ? lines.point(i, t) : worst.jumpAt,
                defect > worst.defect ? defect : worst.defect,
                defect > worst.defect ? lines.point(i, t) : worst.defectAt,
                size > worst.size ? size : worst.size);
    }
}
