package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.time.Moment;

/**
 * Where Newton's method starts. A constant that lies between the values of the walls says nothing of the solution, and its jump at
 * them would make gradients huge. So on one block the walls' values are blended into it, along each axis in turn.
 */
final class FirstGuess {
    private FirstGuess() {}

    /** A new state, not yet filled. */
    static double[] of(Discretization system) {
        double[] u = system.stated(0);
        if (system.sampled().isAffine() || system.sampled().model().blocks().size() > 1) {
            return u;
        }
        double[] filled = u.clone();
        system.fill(filled, null, Moment.at(0));
        List<double[]> guesses = system.split(u);
        List<double[]> walls = system.split(filled);
        for (int k = 0; k < guesses.size(); k++) {
            Component component = system.components().get(k);
            BitSet held = new BitSet();
            Arrays.stream(component.shortWalls.heldNodes()).forEach(held::set);
            double[] values = walls.get(k);
            DoubleSummaryStatistics range =
                    held.stream().mapToDouble(index -> values[index]).summaryStatistics();
            double constant =
                    component.sampled.model().initial().get(0).constantValue().orElse(Double.NaN);
            if (range.getMin() <= constant && constant <= range.getMax()) {
                for (int axis = 0; axis < system.grid().dimension(); axis++) {
                    blend(system.grid(), axis, held, values, guesses.get(k));
                }
                double[] guess = guesses.get(k);
                IntStream.range(0, system.grid().size())
                        .forEach(i -> guess[i] = Math.max(range.getMin(), Math.min(range.getMax(), guess[i])));
            }
        }
        return system.join(guesses);
    }

    private static void blend(Grid grid, int axis, BitSet held, double[] walls, double[] u) {
        int cells = grid.cells(axis);
        int stride = grid.stride(axis);
        for (int[] node : Box.nodes(grid).with(axis, 0, 0).points()) {
            int low = grid.index(node);
            int high = low + cells * stride;
            double atLow = held.get(low) ? walls[low] - u[low] : 0;
            double atHigh = held.get(high) ? walls[high] - u[high] : 0;
            for (int i = 0; i <= cells; i++) {
                u[low + i * stride] += atLow + (atHigh - atLow) * i / cells;
            }
        }
    }
}
