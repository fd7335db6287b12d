package org.lcbc.engine.mapped;

import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.model.Warnings;

/**
 * Finds formulas that jump between nodes, where a change is not what the slopes at both ends account for. A jump in the
 * data costs the order. One in the diffusion or the mapping gives a wrong solution on every grid, since the equation is
 * not in conservative form.
 */
public final class Jumps {
    /** The largest changes that the slopes fail to explain: at all, and by the trapezoid rule. */
    private record Scan(double jump, double[] jumpAt, double defect, double[] defectAt, double size) {}

    private Jumps() {}

    /** Refuses or warns, and returns whether the initial data jump. {@code size} is that of the solution. */
    public static boolean review(MappedProblem problem, double size, Warnings warnings) {
        Geometry geometry = problem.geometry();
        Lattice nodes = geometry.nodes();
        for (int k = 0; k < geometry.dimension(); k++) {
            Scan scan = scan(geometry, problem.terms().secondDerivative(k, k).log(), nodes, 0);
            if (scan.jump > 2e-3) {
                throw problem.model()
                        .refuse(
                                "equation",
                                "a coefficient of the second derivatives, or the slope of the mapping, jumps near "
                                        + geometry.describe(scan.jumpAt)
                                        + ". Interfaces are not supported. Smooth the change over five cells or"
                                        + " more, as with tanh.");
            }
            if (scan.defect > 0.1) {
                warnings.add(
                        "A coefficient of the second derivatives, or the mapping, changes too fast for the grid near "
                                + geometry.describe(scan.defectAt)
                                + ", so the error may be large everywhere. Use more cells.");
                break;
            }
        }
        double t = 0.618 * problem.end();
        Field source = problem.terms().source();
        double natural = size
                * geometry.evaluate(List.of(problem.terms().secondDerivative(0, 0)), new double[4])[0]
                / Math.pow(problem.grid().cells(0), 2);
        warn(problem, "The source", scan(geometry, source, nodes, t), natural, warnings);
        for (Wall wall : problem.walls().values()) {
            warn(
                    problem,
                    "The value on the " + wall.face() + " face",
                    scan(geometry, wall.data(), nodes.on(wall.face()), t),
                    size,
                    warnings);
        }
        boolean rough = false;
        for (Field initial : problem.model().initial()) {
            rough |= warn(
                    problem,
                    "The initial state",
                    scan(geometry, geometry.chart().pull(initial), nodes, 0),
                    size,
                    warnings);
        }
        return rough;
    }

    private static boolean warn(MappedProblem problem, String what, Scan scan, double natural, Warnings warnings) {
        boolean jumps = scan.jump > 0.02 * scan.size && scan.jump > 1e-9 * natural;
        if (jumps) {
            warnings.add(
                    what + " jumps between two nodes near " + problem.geometry().describe(scan.jumpAt)
                            + ", so the error falls only in proportion to the cells' size. Smooth it over a few cells for full order.");
        }
        return jumps;
    }

    /** Looks along every axis, on a sample of the grid lines. */
    private static Scan scan(Geometry geometry, Field field, Lattice all, double t) {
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
