package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.join.SharedNodes;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.wall.Places;

/**
 * A vertex that blocks share, or in 3D the middle of such an edge.
 *
 * @param walls for each wall that ends there, whether it holds u
 * @param changes at how many of the joined faces there the conductivity changes
 * @param sectors by conductivity, the sum of the blocks' angles in degrees
 */
public record Vertex(String place, List<Boolean> walls, int changes, Map<Float, Double> sectors) {
    public static List<Vertex> all(List<MappedProblem> parts) {
        return SharedNodes.of(parts).stream()
                .filter(copies -> isVertex(parts.get(copies.get(0).part()).grid(), copies.get(0)))
                .map(copies -> of(parts, copies))
                .toList();
    }

    private static boolean isVertex(Grid grid, SharedNodes.Copy copy) {
        return copy.faces().size() == 2
                && IntStream.range(0, grid.dimension())
                                .filter(axis -> copy.node()[axis] == grid.cells(axis) / 2)
                                .count()
                        == grid.dimension() - 2;
    }

    private static Vertex of(List<MappedProblem> parts, List<SharedNodes.Copy> copies) {
        Map<Integer, Float> conductivities = new HashMap<>();
        Map<Float, Double> sectors = new HashMap<>();
        for (SharedNodes.Copy copy : copies) {
            MappedProblem problem = parts.get(copy.part());
            Field k = problem.geometry()
                    .chart()
                    .pull(problem.part()
                            .unknown()
                            .capacity()
                            .times(problem.physical().secondDerivative(0, 0)));
            float conductivity = (float)
                    problem.geometry().evaluate(List.of(k), problem.geometry().unit(copy.node()))[0];
            conductivities.put(problem.part().blockNumber(), conductivity);
            sectors.merge(conductivity, Places.angle(problem, copy.faces(), copy.node()), Double::sum);
        }
        List<Boolean> walls = new ArrayList<>();
        int changes = 0;
        for (SharedNodes.Copy copy : copies) {
            MappedProblem problem = parts.get(copy.part());
            for (Face face : copy.faces()) {
                if (!problem.continuousFaces().contains(face)) {
                    walls.add(problem.prescribesValue(face));
                } else if (!Objects.equals(
                        conductivities.get(problem.part().blockNumber()),
                        conductivities.get(
                                problem.join(face).orElseThrow().far().block()))) {
                    changes++;
                }
            }
        }
        Geometry first = parts.get(copies.get(0).part()).geometry();
        return new Vertex(first.describe(first.unit(copies.get(0).node())), walls, changes / 2, sectors);
    }
}
