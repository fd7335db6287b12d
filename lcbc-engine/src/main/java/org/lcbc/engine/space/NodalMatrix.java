package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.WallEquations;

/** shift - J on the nodes of all parts of a linearised system, whose scalars are given and not solved for. */
final class NodalMatrix {
    /** Of the fastest rate: what rounding leaves of the rate of a constant. */
    private static final double ROUNDING = 1e-13;

    /** A variable, an integral or a sensor, and the place of a variable in a state; -1 for the others. */
    record Scalar(WallEquations.Scalar equation, int place) {}

    final List<Scalar> scalars = new ArrayList<>();

    /** The places of the nodes that walls hold, and of the copies that another place stands for. */
    final int[] held;

    /** For each of those, the address that stands for it, or -1. */
    private final Map<Integer, Long> owners = new HashMap<>();

    /** For each place that stands for others, their addresses. */
    final Map<Integer, List<Long>> copies = new HashMap<>();

    /** The places that have an owner, and the reader of those. */
    private final int[] idle;

    private final UnaryOperator<double[]> sources;
    private final Discretization system;
    private final List<Component> components;

    NodalMatrix(Discretization tangent) {
        system = tangent;
        components = tangent.components();

        for (int k = 0; k < components.size(); k++) {
            WallEquations equations = components.get(k).shortWalls.equations();
            for (int j = 0; j < equations.scalars().size(); j++) {
                scalars.add(new Scalar(
                        equations.scalars().get(j),
                        j < equations.variables() ? tangent.parts().tail(k) + j : -1));
            }
            for (int index : components.get(k).shortWalls.heldNodes()) {
                owners.put(tangent.parts().offset(k) + index, -1L);
            }
        }
        StateParts parts = tangent.parts();
        Ranks ranks = tangent.kernel().operator().ranks();
        tangent.junctions().visitIdle((part, address, ownerPart, ownerAddress) -> {
            long copy = parts.address(part, address);
            long owner = ownerPart < 0 ? -1 : parts.address(ownerPart, ownerAddress);
            if (copy == Ranks.address(ranks.rank(), (int) copy)) {
                owners.put((int) copy, owner);
            }
            if (owner == Ranks.address(ranks.rank(), (int) owner) && owner >= 0) {
                copies.computeIfAbsent((int) owner, any -> new ArrayList<>()).add(copy);
            }
        });
        held = owners.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
        idle = Arrays.stream(held).filter(place -> owner(place) >= 0).toArray();
        sources = (tangent.junctions().isEmpty() ? Ranks.ONE : ranks)
                .reader(Arrays.stream(idle).mapToLong(this::owner).toArray());
    }

    long owner(int place) {
        return Objects.requireNonNull(owners.get(place));
    }

    /** Gives each copy of a shared node the value of the place that stands for it. */
    void spread(double[] x) {
        double[] values = sources.apply(x);
        for (int k = 0; k < idle.length; k++) {
            x[idle[k]] = values[k];
        }
    }

    private StateView filled(double[] x, double[] values) {
        List<double[]> given = new ArrayList<>();
        for (int k = 0, from = 0; k < components.size(); from += given.get(k++).length) {
            given.add(Arrays.copyOfRange(
                    values,
                    from,
                    from + components.get(k).shortWalls.equations().scalars().size()));
        }
        spread(x);
        StateView state = system.parts().view(x, null).giving(given);
        system.fill(state, Moment.NONE, k -> components.get(k).shortWalls.of(state.about(k), Moment.NONE));
        return state;
    }

    /** out = J x on the nodes, and zero on those that are held. */
    void rates(double[] x, double[] values, double[] out) {
        StateView state = filled(x, values);
        List<double[]> rates = system.parts().outputs(out);
        system.ratesAtNodes(state, Moment.NONE, rates);
        system.parts().write(rates, out);
        Arrays.stream(held).forEach(index -> out[index] = 0);
    }

    /** The rate of each variable, and what each other scalar should be. */
    double[] definitions(double[] x, double[] values) {
        StateView state = filled(x, values);
        return IntStream.range(0, components.size())
                .boxed()
                .flatMapToDouble(k -> Arrays.stream(components.get(k).shortWalls.definitions(state.about(k))))
                .toArray();
    }

    /** Whether constants solve it without a shift. Of a system that is not known. */
    boolean isSingular() {
        if (components.size() == 1 || system.layout().unknowns() > 1) {
            return components.size() == 1 && new ShiftedSystem(components.get(0), 0, () -> 0).isSingular();
        }
        double[] ones = system.newArray();
        Arrays.fill(ones, 1);
        double[] rates = system.newArray();
        rates(ones, new double[scalars.size()], rates);
        return system.norm(rates) <= ROUNDING * system.sampled().spectrum().decay();
    }

    LinearSolver.Prepared prepare(double shift, DoubleSupplier accuracy) {
        List<ShiftedSystem> parts = components.stream()
                .map(each -> new ShiftedSystem(each, shift, accuracy))
                .toList();
        return parts.size() == 1 ? parts.get(0).prepare() : new CoupledMatrix(system, this, parts, shift);
    }
}
