package org.lcbc.engine.policy;

import java.util.List;
import org.lcbc.engine.checks.InitialMismatch;
import org.lcbc.engine.checks.Jumps;
import org.lcbc.engine.checks.SeamMismatch;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.space.InitialData;

/** Warns of data that are not smooth, and says whether the run starts rough. */
final class DataPolicy {
    /** A jump of less than this share of a field does not show beside the error of a usual grid. */
    private static final double VISIBLE_JUMP = 0.02;

    /** The same across a seam, where the jump is known exactly and not inferred from slopes. */
    private static final double VISIBLE_SEAM = 1e-4;

    /** Data below this share of the solution's size are rounding noise, as a manufactured source can be. */
    static final double NOISE = 1e-9;

    /** Initial data typed with six digits still meet their boundary conditions. */
    private static final double MISMATCH = 1e-5;

    private final MappedProblem problem;
    private final Geometry geometry;
    private final double size;
    private final Journal journal;

    /** {@code size} is that of the solution. */
    DataPolicy(MappedProblem problem, double size, Journal journal) {
        this.problem = problem;
        this.size = size;
        this.journal = journal;
        geometry = problem.geometry();
    }

    void reviewSeams() {
        for (int axis = 0; axis < geometry.dimension(); axis++) {
            if (problem.grid().isPeriodic(axis)
                    && SeamMismatch.ofData(problem, axis).stream()
                            .anyMatch(found -> found.size() > 1e-12 && found.jump() > VISIBLE_SEAM * found.size())) {
                journal.warn("The data jump across the seam of the periodic axis " + "rsw".charAt(axis)
                        + ", so full order is not to be expected. Make them periodic.");
            }
        }
    }

    /** Returns whether the initial data jump. */
    boolean reviewJumps() {
        Lattice nodes = geometry.nodes();
        double t = problem.typicalTime();
        double sourceSize = size
                * geometry.evaluate(List.of(problem.terms().secondDerivative(0, 0)), new double[4])[0]
                / Math.pow(problem.grid().cells(0), 2);
        warnOfJump("The source", Jumps.scan(geometry, problem.terms().source(), nodes, t), sourceSize);
        for (Wall wall : problem.walls().values()) {
            warnOfJump(
                    "The value on the " + wall.face() + " face",
                    Jumps.scan(geometry, wall.data(), nodes.on(wall.face()), t),
                    size);
        }
        boolean rough = false;
        for (int k = 0; k < problem.timeDerivatives(); k++) {
            rough |= warnOfJump("The initial state", Jumps.scan(geometry, problem.initial(k), nodes, 0), size);
        }
        return rough;
    }

    private boolean warnOfJump(String what, Jumps.Scan scan, double natural) {
        boolean jumps = scan.jump() > VISIBLE_JUMP * scan.size() && scan.jump() > NOISE * natural;
        if (jumps) {
            journal.warn(
                    what + " jumps between two nodes near " + geometry.describe(scan.jumpAt())
                            + ", so the error falls only in proportion to the cells' size. Smooth it over a few cells for full order.");
        }
        return jumps;
    }

    /** Returns whether B u and g differ on some wall at the start. */
    boolean reviewStart() {
        boolean any = false;
        for (int k = 0; k < problem.timeDerivatives(); k++) {
            List<String> places = InitialMismatch.of(problem, k).stream()
                    .filter(found -> found.size() > MISMATCH * size)
                    .map(found -> "the " + found.face() + " face at " + geometry.describe(found.point()))
                    .toList();
            if (!places.isEmpty()) {
                any = true;
                journal.warn("The initial " + InitialData.name(k) + " disagrees with the boundary condition on "
                        + Figures.list(places) + ". The solution starts with a jump or kink, so full order is not to be"
                        + " expected" + (problem.timeDerivatives() == 1 ? " until diffusion has smoothed it." : "."));
            }
        }
        return any;
    }
}
