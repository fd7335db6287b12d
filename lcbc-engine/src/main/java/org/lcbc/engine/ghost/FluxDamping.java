package org.lcbc.engine.ghost;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.field.Symbol;
import org.lcbc.engine.mapped.MappedProblem;

/**
 * Keeps waves stable at a skewed interface. The rate at which the two fluxes fail to cancel is as small as the closure's error. It
 * is fed back into the velocity through the transpose of the flux, which can only take energy out. On a disc that holds order 6.
 */
final class FluxDamping {
    /** The skewness from which it is needed. */
    private static final double SKEWED = 0.2;

    /** The share of a cell that a node on the face counts with. */
    private static final double ON_FACE = 0.3;

    /** One side of an interface: the rate of its flux at each node, and the rates of its velocity. */
    record Side(FluxDamping damping, double[] fluxRates, double[] out) {}

    private final MappedProblem problem;
    private final Trace trace;
    private final boolean needed;

    /** At each node: the flux's weights over the masses of their nodes, the flux of that, and the speed. Made on first use. */
    private SparseRow[] directions = {};

    private double[] responses = {};
    private double[] speeds = {};

    FluxDamping(MappedProblem problem, Trace trace) {
        this.problem = problem;
        this.trace = trace;
        int across = trace.face.axis();
        needed = problem.timeDerivatives() == 2
                && IntStream.range(0, problem.grid().dimension())
                        .filter(axis -> axis != across)
                        .anyMatch(axis -> problem.geometry()
                                        .survey(
                                                problem.skewness(across, axis),
                                                problem.geometry().nodes().on(trace.face))
                                        .largest()
                                > SKEWED);
    }

    boolean isNeeded() {
        return needed;
    }

    /** Given for each node of the near face the number of that on the far one. */
    static void apply(double strength, Side near, Side far, int[] others) {
        near.damping.prepare();
        far.damping.prepare();
        for (int i = 0; i < others.length; i++) {
            int j = others[i];
            if (near.damping.trace.active[i] || far.damping.trace.active[j]) {
                double a = near.damping.responses[i];
                double b = far.damping.responses[j];
                double speed = (a * near.damping.speeds[i] + b * far.damping.speeds[j]) / (a + b);
                double amount = -strength * speed * (near.fluxRates[i] + far.fluxRates[j]) / (a + b);
                near.damping.add(i, amount, near.out);
                far.damping.add(j, amount, far.out);
            }
        }
    }

    private void add(int node, double amount, double[] out) {
        SparseRow direction = directions[node];
        for (int k = 0; k < direction.columns().length; k++) {
            out[direction.columns()[k]] += amount * direction.weights()[k];
        }
    }

    private void prepare() {
        if (directions.length > 0) {
            return;
        }
        Grid grid = problem.grid();
        int across = trace.face.axis();
        double[] capacities = problem.capacities();
        double[][] diffusion = problem.geometry()
                .sampler(IntStream.range(0, grid.dimension())
                        .mapToObj(axis -> problem.terms().secondDerivative(across, axis))
                        .toList())
                .values(problem.geometry().nodes().on(trace.face), 0);
        speeds = Arrays.stream(diffusion[across]).map(Math::sqrt).toArray();
        responses = new double[speeds.length];
        directions = new SparseRow[speeds.length];
        for (int i = 0; i < speeds.length; i++) {
            Map<Integer, Double> weights = new TreeMap<>();
            for (int axis = 0; axis < grid.dimension(); axis++) {
                SparseRow slope = trace.stencils(Symbol.unknown(axis), true)[i];
                for (int k = 0; k < slope.columns().length; k++) {
                    weights.merge(
                            wrapped(trace.feet[i] + slope.columns()[k]),
                            (trace.face.isHigh() ? 1 : -1)
                                    * capacities[trace.feet[i]]
                                    * diffusion[axis][i]
                                    * slope.weights()[k],
                            Double::sum);
                }
            }
            int[] places = weights.keySet().stream().mapToInt(Integer::intValue).toArray();
            double[] flux =
                    weights.values().stream().mapToDouble(Double::doubleValue).toArray();
            double[] direction = IntStream.range(0, places.length)
                    .mapToDouble(k -> flux[k] / capacities[places[k]] / share(places[k]))
                    .toArray();
            directions[i] = new SparseRow(places, direction);
            responses[i] = IntStream.range(0, places.length)
                    .mapToDouble(k -> flux[k] * direction[k])
                    .sum();
        }
    }

    /** The place of the node that a periodic copy stands for. */
    private int wrapped(int index) {
        Grid grid = problem.grid();
        return grid.index(IntStream.range(0, grid.dimension())
                .map(axis -> grid.isPeriodic(axis)
                        ? Math.floorMod(grid.node(index, axis), grid.cells(axis))
                        : grid.node(index, axis))
                .toArray());
    }

    private double share(int index) {
        Grid grid = problem.grid();
        return Math.pow(ON_FACE, (double) IntStream.range(0, grid.dimension())
                .filter(axis -> !grid.isPeriodic(axis) && grid.node(index, axis) % grid.cells(axis) == 0)
                .count());
    }
}
