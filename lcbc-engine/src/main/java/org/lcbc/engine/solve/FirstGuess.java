package org.lcbc.engine.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.ranks.Partition;
import org.lcbc.engine.ranks.Redistribution;
import org.lcbc.engine.space.Component;
import org.lcbc.engine.space.Discretization;

/**
 * Where Newton's method starts. A constant that lies between the values of the walls says nothing of the solution, and its jump at
 * them would make gradients huge. So on one block the walls' values are blended into it, along each axis in turn.
 */
final class FirstGuess {
    private FirstGuess() {}

    /** A new state, not yet filled. */
    static double[] of(Discretization system) {
        double[] u = system.stated(0);
        if (system.model().blocks().size() > 1) {
            return u;
        }
        double[] filled = u.clone();
        system.fill(filled, null, Moment.at(0));
        List<double[]> guesses = system.layout().split(u);
        List<double[]> walls = system.layout().split(filled);
        for (int k = 0; k < guesses.size(); k++) {
            Component component = system.components().get(k);
            BitSet dirichlet = new BitSet();
            Arrays.stream(component.nodal().dirichletNodes()).forEach(dirichlet::set);
            double[] values = walls.get(k);
            Geometry geometry = component.problem().geometry();
            DoubleSummaryStatistics range = geometry.partition()
                    .group()
                    .combine(dirichlet.stream()
                            .mapToDouble(index -> values[index])
                            .summaryStatistics());
            double constant =
                    component.problem().part().initial().get(0).constantValue().orElse(Double.NaN);
            if (range.getMin() <= constant && constant <= range.getMax()) {
                for (int axis = 0; axis < geometry.grid().dimension(); axis++) {
                    blend(geometry, axis, dirichlet, values, guesses.get(k));
                }
                double[] guess = guesses.get(k);
                IntStream.range(0, geometry.grid().size())
                        .forEach(i -> guess[i] = Math.max(range.getMin(), Math.min(range.getMax(), guess[i])));
            }
        }
        return system.layout().join(guesses);
    }

    private static void blend(Geometry geometry, int axis, BitSet dirichlet, double[] walls, double[] u) {
        Grid grid = geometry.grid();
        Partition partition = geometry.partition();
        int cells = grid.cells(axis);
        double[] gaps = new double[grid.size()];
        dirichlet.stream().forEach(index -> gaps[index] = walls[index] - u[index]);
        IntFunction<double[]> atEnd = end -> new Redistribution(
                        partition.group(),
                        partition::piece,
                        Partition.places(grid),
                        rank -> Redistribution.indices(partition.piece(rank).with(axis, end, end)))
                .apply(gaps);
        double[] low = atEnd.apply(0);
        double[] high = atEnd.apply(cells);
        Box boundaryNodes = partition.own().with(axis, 0, 0);
        for (int line = 0; line < low.length; line++) {
            int foot = grid.index(boundaryNodes.point(line));
            for (int i = grid.first(axis); i <= grid.last(axis); i++) {
                u[foot + i * grid.stride(axis)] += low[line] + (high[line] - low[line]) * i / cells;
            }
        }
    }
}
