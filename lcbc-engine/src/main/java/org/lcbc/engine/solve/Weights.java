package org.lcbc.engine.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.space.Discretization;

/** Makes the unknowns of a system and the walls' variables, each in units of its own, comparable in one norm. */
public final class Weights {
    private final Discretization system;
    private final int unknowns;

    /** By variable: its place in a state, its unknown, and about how far it moves when that changes smoothly by 1. */
    private final int[] places;

    private final int[] owners;
    private final double[] gains;

    /** For each unknown and then each variable: the largest size that it has had, and its weight. */
    private final double[] sizes;

    private final double[] weights;

    public Weights(Discretization system) {
        this.system = system;
        unknowns = system.layout().unknowns();
        int parts = system.components().size();
        IntUnaryOperator count =
                k -> system.components().get(k).nodal().equations().variables();
        owners = IntStream.range(0, parts)
                .flatMap(k -> IntStream.range(0, count.applyAsInt(k)).map(j -> k % unknowns))
                .toArray();
        places = IntStream.range(0, parts)
                .flatMap(k -> IntStream.range(0, count.applyAsInt(k))
                        .map(j -> system.layout().segments().get(k).tail() + j))
                .toArray();
        gains = new double[places.length];
        sizes = new double[unknowns + places.length];
        weights = new double[sizes.length];
        Arrays.fill(weights, 0, unknowns, 1);
    }

    /** Whether there is one unknown and nothing else. */
    public boolean isTrivial() {
        return weights.length == 1;
    }

    /** The live arrays, for a checkpoint. */
    public List<double[]> state() {
        return isTrivial() ? List.of() : List.of(sizes, weights);
    }

    public double of(int unknown) {
        return weights[unknown];
    }

    public double largestSize(int unknown) {
        return sizes[unknown];
    }

    /** Finds the gains from a linearised system, for changes at a rate. */
    public void measure(Supplier<Discretization> linearised, double rate) {
        if (gains.length == 0) {
            return;
        }
        Discretization tangent = linearised.get();
        StateLayout layout = tangent.layout();
        double[] direct = rates(tangent, place -> {
            StateLayout.Segment segment = layout.segmentAt(place);
            Grid grid = segment.grid();
            return place >= layout.firstScalar()
                    ? 0
                    : IntStream.range(0, grid.dimension())
                            .mapToDouble(axis ->
                                    Math.exp((double) grid.node(place - segment.offset(), axis) / grid.cells(axis) - 1))
                            .average()
                            .orElseThrow();
        });
        double[][] coupling = new double[gains.length][];
        Arrays.setAll(coupling, j -> rates(tangent, index -> index == places[j] ? 1 : 0));
        Arrays.fill(gains, 0);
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

    /** The sizes of the variables' rates in a state that is not filled, so that held nodes stay as they are. */
    private double[] rates(Discretization tangent, IntToDoubleFunction state) {
        double[] x = tangent.newArray();
        Arrays.setAll(x, state);
        double[] out = tangent.newArray();
        tangent.rate(x, null, Moment.NONE, out);
        return Arrays.stream(places).mapToDouble(place -> Math.abs(out[place])).toArray();
    }

    public void forget() {
        Arrays.fill(sizes, 0);
    }

    /** Raises the largest sizes to those of a state. */
    public void record(double[] state) {
        Arrays.setAll(sizes, k -> Math.max(sizes[k], size(state, k)));
    }

    private double size(double[] state, int k) {
        return k < unknowns ? system.layout().only(k).maxNorm(state) : Math.abs(state[places[k - unknowns]]);
    }

    /**
     * The weights with which each unknown, at its scale, counts as much as the largest. None is taken to be below a share of that.
     * A variable's scale is the size that it has reached, in a further state too, or what its unknown could give it.
     */
    public double[] fair(double[] scales, double leastShare, double[] further) {
        double largest = Arrays.stream(scales).max().orElseThrow();
        double[] fair = new double[weights.length];
        for (int k = 0; k < fair.length; k++) {
            double own = k < unknowns
                    ? Math.max(scales[k], leastShare * largest)
                    : Math.max(
                            gains[k - unknowns] * scales[owners[k - unknowns]], Math.max(sizes[k], size(further, k)));
            fair[k] = own > 0 ? largest / own : k < unknowns ? 1 : 0;
        }
        return fair;
    }

    /** Whether each of the weights in use is within a factor of the given one. */
    public boolean areNear(double[] others, double factor) {
        return IntStream.range(0, weights.length)
                .allMatch(k -> weights[k] <= factor * others[k] && others[k] <= factor * weights[k]);
    }

    public void use(double[] others) {
        System.arraycopy(others, 0, weights, 0, weights.length);
    }

    /** The largest weighted size. */
    public double norm(double[] state) {
        double largest = 0;
        for (int k = 0; k < weights.length; k++) {
            largest = Math.max(largest, weights[k] * size(system.layout().require(state), k));
        }
        return largest;
    }
}
