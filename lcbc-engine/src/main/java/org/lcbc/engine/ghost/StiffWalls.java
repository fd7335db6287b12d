package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;

/**
 * Corrects the Robin walls that are so stiff that they are filled as Dirichlet walls. There u = g + L u', with the
 * inward slope u' and an extrapolation length L of a tiny share of a cell. So the wall's node moves by L u', and its
 * ghosts, which mirror the inside about it, by twice that. What is left is smaller by about (k h)^2, for a wavenumber k.
 */
public final class StiffWalls implements FaceTreatment {
    /** The one-sided slope at the wall. */
    private static final double[] SLOPE = {-1.5, 2, -0.5};

    /** A grid line that meets a wall: its node there, the stride inward, its move for each unit of slope, and its ghosts. */
    private record Line(int foot, int inward, double gain, int ghosts) {}

    private final List<Line> lines = new ArrayList<>();

    /** By the places that they move. */
    private final Map<Integer, Line> moved = new HashMap<>();

    /** Whether any rank has a line, and whether a short wall then reads the moved nodes along its face. */
    private final boolean any;

    private final boolean read;
    private final Geometry geometry;

    public StiffWalls(MappedProblem problem) {
        Grid grid = problem.grid();
        geometry = problem.geometry();
        any = problem.walls().values().stream().anyMatch(wall -> !wall.length().isZero());
        read = any && !problem.shortConditions().isEmpty();

        for (Wall wall : problem.walls().values()) {
            if (wall.length().isZero()) {
                continue;
            }
            Face face = wall.face();

            double[] lengths =
                    problem.geometry().sampler(List.of(wall.length())).values(geometry.ownNodes(face), 0)[0];
            Box nodes = geometry.own(face);
            for (int[] node : nodes.points()) {
                double length = lengths[nodes.number(node)];
                // A node that several walls hold has the mean of their values.
                long holders = problem.walls().values().stream()
                        .filter(other -> other.isDirichlet()
                                && node[other.face().axis()]
                                        == (other.face().isHigh()
                                                ? grid.cells(other.face().axis())
                                                : 0))
                        .count();
                Line line = new Line(
                        grid.index(node),
                        (face.isHigh() ? -1 : 1) * grid.stride(face.axis()),
                        length / (1 - SLOPE[0] * length) / (double) holders,
                        holders == 1 ? grid.halo() : 0);
                lines.add(line);
                IntStream.rangeClosed(0, line.ghosts).forEach(j -> moved.put(line.foot - j * line.inward, line));
            }
        }
        // Those along another wall go first, so that they read data alone.
        lines.sort(Comparator.comparingInt(Line::ghosts));
    }

    @Override
    public void setGhosts(double[] u, Moment data) {
        for (Line line : lines) {
            double move = line.gain
                    * (SLOPE[0] * u[line.foot]
                            + SLOPE[1] * u[line.foot + line.inward]
                            + SLOPE[2] * u[line.foot + 2 * line.inward]);
            for (int j = 0; j <= line.ghosts; j++) {
                u[line.foot - j * line.inward] += j == 0 ? move : 2 * move;
            }
        }
        if (read) {
            geometry.partition().exchange(geometry.grid(), u);
        }
    }

    /** Gives the places inside on which the correction of one place depends, with their weights times a factor. */
    public void visit(int index, double factor, Kernel.Entries entries) {
        Line line = lines.isEmpty() ? null : moved.get(index);
        for (int j = 1; line != null && j < SLOPE.length; j++) {
            entries.add(line.foot + j * line.inward, (index == line.foot ? 1 : 2) * factor * line.gain * SLOPE[j]);
        }
    }

    @Override
    public boolean canSweep() {
        return !any;
    }
}
