package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.time.Moment;

/** Makes the walls' variables, each in units of its own, comparable with u. */
public final class VariableScales {
    private final int first;

    /** About how far each variable moves when u changes smoothly by 1. */
    private final double[] gains;

    /** From a linearised system, for changes at a rate. */
    public VariableScales(Discretization tangent, double rate) {
        Grid grid = tangent.grid();
        first = grid.size();
        gains = new double[tangent.shortWalls().equations().variables()];
        if (gains.length == 0) {
            return;
        }
        double[] direct = rates(
                tangent,
                index -> IntStream.range(0, grid.dimension())
                        .mapToDouble(axis -> Math.exp((double) grid.node(index, axis) / grid.cells(axis) - 1))
                        .average()
                        .orElseThrow(),
                -1);
        double[][] coupling = new double[gains.length][];
        Arrays.setAll(coupling, j -> rates(tangent, index -> 0, j));
        for (int pass = 0; pass < gains.length; pass++) {
            for (int k = 0; k < gains.length; k++) {
                double drive = direct[k];
                for (int j = 0; j < gains.length; j++) {
                    drive += j == k ? 0 : coupling[j][k] * gains[j];
                }
                // A loop of variables would feed on itself, so the first figure of each stands.
                gains[k] = gains[k] > 0 ? gains[k] : drive / (rate + coupling[k][k]);
            }
        }
    }

    /** The sizes of the variables' rates, for some nodal values and one variable at 1. Held nodes are left as they are. */
    private double[] rates(Discretization tangent, IntToDoubleFunction nodes, int variable) {
        double[] x = tangent.newArray();
        Arrays.setAll(x, index -> index < first ? nodes.applyAsDouble(index) : index - first == variable ? 1 : 0);
        double[] out = tangent.newArray();
        tangent.shortWalls().completeRates(x, null, Moment.NONE, out);
        return Arrays.stream(out, first, first + gains.length).map(Math::abs).toArray();
    }

    /** Writes the weights with which a variable that has reached some size counts as much as a u of some scale. */
    public void weigh(double scale, double[] sizes, double[] weights) {
        for (int k = 0; k < gains.length; k++) {
            double own = Math.max(gains[k] * scale, sizes[k]);
            weights[k] = own > 0 ? scale / own : 0;
        }
    }

    /** Raises the sizes to those of a state's variables. */
    public void record(double[] state, double[] sizes) {
        Arrays.setAll(sizes, k -> Math.max(sizes[k], Math.abs(state[first + k])));
    }

    /** The largest size of a node or of a weighted variable. */
    static double norm(Discretization system, double[] state, double[] weights) {
        double largest = system.norm(state);
        for (int k = 0; k < weights.length; k++) {
            largest =
                    Math.max(largest, weights[k] * Math.abs(state[system.grid().size() + k]));
        }
        return largest;
    }
}
