package org.lcbc.engine.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.Slot;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.wall.Auxiliaries;

/** Makes the unknowns of a system and the variables, each in units of its own, comparable in one norm. */
public final class Weights {
    private final Discretization system;
    private final int unknowns;

    /** A field has one for each face. */
    private final List<Slot> variables;

    private final boolean multipliers;

    /** By variable, about how far it moves when its unknown changes smoothly by 1. It is NaN for one that does not count. */
    private final double[] gains;

    /** For each unknown and then each variable: the largest size that it has had, and its weight. */
    private final double[] sizes;

    private final double[] weights;

    /**
     * A variable that is absent from its own constraint answers every error of a step with one that grows as that shortens. So such {@code
     * multipliers} count in an iteration, but not in the error of a step.
     */
    public Weights(Discretization system, boolean multipliers) {
        this.system = system;
        this.multipliers = multipliers;
        unknowns = system.layout().unknowns();
        variables = system.components().stream()
                .flatMap(part -> Slot.of(part.problem(), part.segment().tail()).stream())
                .toList();
        gains = new double[variables.size()];
        sizes = new double[unknowns + gains.length];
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
        Arrays.setAll(coupling, j -> rates(tangent, unit(j)));
        Arrays.fill(gains, 0);
        for (int k = 0; k < gains.length; k++) {
            if (role(k) == Auxiliary.Role.CONSTRAINT && coupling[k][k] == 0) {
                double effect = effect(tangent, k);
                gains[k] = effect > 0 ? rate / effect : 0;
            }
        }
        for (int pass = 0; pass < gains.length; pass++) {
            for (int k = 0; k < gains.length; k++) {
                double drive = direct[k];
                for (int j = 0; j < gains.length; j++) {
                    drive += j == k ? 0 : coupling[j][k] * gains[j];
                }
                double stiffness = coupling[k][k] + (role(k) == Auxiliary.Role.RATE ? rate : 0);
                // A loop of variables would feed on itself, so the first figure of each stands.
                gains[k] = gains[k] > 0 || stiffness == 0 ? gains[k] : drive / stiffness;
            }
        }
        for (int k = 0; k < gains.length; k++) {
            Auxiliary.Role role = role(k);
            boolean idle = role == Auxiliary.Role.DEFINITION
                    || (role == Auxiliary.Role.CONSTRAINT && coupling[k][k] == 0 && !multipliers);
            gains[k] = idle ? Double.NaN : gains[k];
        }
    }

    private Auxiliary.Role role(int k) {
        return variables.get(k).variable().role();
    }

    private int owner(int k) {
        return variables.get(k).variable().unknown();
    }

    private IntToDoubleFunction unit(int variable) {
        Slot own = variables.get(variable);
        return place -> place >= own.offset() && place < own.offset() + own.length() ? 1 : 0;
    }

    /** The largest rate that a unit of a variable gives a node. */
    private double effect(Discretization tangent, int variable) {
        double[] x = tangent.newArray();
        Arrays.setAll(x, unit(variable));
        double[] out = tangent.newArray();
        tangent.fill(x, null, Moment.NONE);
        tangent.rate(x, null, Moment.NONE, out);
        return tangent.norm(out);
    }

    /** The sizes of the variables' rates in a state that is not filled, so that held nodes stay as they are. */
    private double[] rates(Discretization tangent, IntToDoubleFunction state) {
        double[] x = tangent.newArray();
        Arrays.setAll(x, state);
        double[] out = tangent.newArray();
        Auxiliaries all = tangent.auxiliaries();
        all.rates(all.state(State.of(x, null), Moment.NONE, false), out);
        return variables.stream()
                .mapToDouble(each -> largest(out, each.rate(), each.length()))
                .toArray();
    }

    private static double largest(double[] array, int from, int length) {
        double largest = 0;
        for (int i = from; i < from + length; i++) {
            largest = Math.max(largest, Math.abs(array[i]));
        }
        return largest;
    }

    public void forget() {
        Arrays.fill(sizes, 0);
    }

    /** Raises the largest sizes to those of a state. */
    public void record(double[] state) {
        Arrays.setAll(sizes, k -> Math.max(sizes[k], size(state, k)));
    }

    private double size(double[] state, int k) {
        return k < unknowns
                ? system.layout().only(k).maxNorm(state)
                : largest(
                        state,
                        variables.get(k - unknowns).offset(),
                        variables.get(k - unknowns).length());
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
                    : Math.max(gains[k - unknowns] * scales[owner(k - unknowns)], Math.max(sizes[k], size(further, k)));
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
