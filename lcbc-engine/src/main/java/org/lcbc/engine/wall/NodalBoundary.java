package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.Moments;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.data.WallEquations;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.ranks.Group;

/**
 * A boundary whose condition is solved at each of its nodes: on each grid line, the correction of its {@link NormalLines} makes one equation
 * hold. A Dirichlet node is set from the condition instead. It stays among the unknowns, with the rate zero.
 */
public final class NodalBoundary {
    /**
     * Where a Dirichlet part ends, the solution has a root singularity, and a last Dirichlet node acts as if the part ended this far beyond
     * it, in cells. To place the end anywhere else, the next node is held in part, by a Robin term with this scale. Both were measured on
     * the solution Im sqrt(z), on cells that are square or wider along the wall, and agree within 3% at orders 4 to 8.
     */
    private static final double OVERHANG = 0.305;

    private static final double GRIP = 1.17;

    /** From this fraction on a node is held outright, since the Robin term would be stiff. */
    private static final double FIRM = 0.9;

    private static final List<Symbol> LEVELS = List.of(Symbol.unknown(), Symbol.unknown(Window.TIME));

    public final NormalLines lines;
    public final WallEquations.OnWall equations;
    final SymbolReader reader;
    final boolean[] dirichlet;

    /** The multiple of the Dirichlet parts' condition that each free node adds to its own. */
    private final double[] penalty;

    private final MappedProblem problem;

    /** By level, the Dirichlet values that never change. */
    private final Map<Integer, double[]> constants = new HashMap<>();

    /** The width of each cell across the wall over that along it. Made on first use. */
    private double[] elongations = {};

    /** All that its rows read, and the derivatives of its own u and u_t among that. */
    final List<Symbol> inputs;

    final List<Symbol> symbols;

    NodalBoundary(MappedProblem problem, SymbolReader reader, WallEquations.OnWall equations) {
        this.problem = problem;
        this.reader = reader;
        lines = reader.lines();
        this.equations = equations;
        dirichlet = new boolean[lines.boundaryIndices.length];
        penalty = new double[dirichlet.length];
        inputs = Stream.concat(Stream.of(equations.flux()), equations.dirichlet().stream())
                .flatMap(function -> function.symbols().stream())
                .distinct()
                .toList();
        symbols = inputs.stream().filter(Symbol::isOwn).toList();
        locate(Moment.at(0));
    }

    /** Finds the Dirichlet nodes. The share is that of a hat function, from which the distance to the part's end follows. */
    void locate(Moment moment) {
        double[] shares = equations.share().at().apply(moment);
        for (int i = 0; i < dirichlet.length; i++) {
            double share = Math.max(0, Math.min(1, shares[i]));
            double fraction = 1 - OVERHANG + (share < 0.5 ? Math.sqrt(2 * share) - 1 : 1 - Math.sqrt(2 - 2 * share));
            dirichlet[i] = lines.active[i] && fraction >= FIRM;
            penalty[i] = fraction <= 0 || fraction >= FIRM
                    ? 0
                    : GRIP * elongation(i) * fraction / (1 - fraction) * (1 - share) / share;
        }
    }

    private double elongation(int node) {
        if (elongations.length == 0) {
            Operator terms = problem.terms();
            int across = lines.face.axis();
            int d = problem.grid().dimension();
            Field product = Field.ONE;
            for (int axis = 0; axis < d; axis++) {
                product = product.times(
                        terms.secondDerivative(axis, axis).dividedBy(terms.secondDerivative(across, across)));
            }
            elongations = problem.geometry()
                    .sampler(List.of(product.pow(0.5 / Math.max(1, d - 1))))
                    .values(problem.geometry().ownNodes(lines.face), 0)[0];
        }
        return elongations[node];
    }

    /** Whether its Dirichlet nodes get u, for level 0, or u_t, for level 1. */
    boolean holds(int level) {
        return level < equations.dirichlet().size()
                && !equations.dirichlet().get(level).symbols().isEmpty();
    }

    /** The values of a level at the Dirichlet nodes. The search starts from the next node inside, so that it keeps to that branch. */
    double[] dirichletValues(int level, double[] array, WallState state) {
        NodalFunction function = equations.dirichlet().get(level);
        boolean constant = function.symbols().size() == 1
                && function.solvesInOneStep()
                && !function.dependsOnTime()
                && !equations.share().dependsOnTime()
                && (function instanceof NodalFunction.Linear || Moments.isState(state.moment));
        return constant
                ? constants.computeIfAbsent(level, any -> search(level, array, state))
                : search(level, array, state);
    }

    private double[] search(int level, double[] array, WallState state) {
        NodalFunction function = equations.dirichlet().get(level);
        double[][] inputs = inputs(function, state);
        double[] direction = new double[inputs.length];
        int sought = function.symbols().indexOf(LEVELS.get(level));
        direction[sought] = 1;
        double[] start = new double[dirichlet.length];
        for (int i = 0; !function.solvesInOneStep() && i < start.length; i++) {
            start[i] = array[lines.offset + lines.boundaryIndices[i] + lines.inward];
        }
        inputs[sought] = start.clone();
        double[] values = checked(
                function,
                NodalRoots.find(function, state.moment, inputs, direction, new double[dirichlet.length], dirichlet),
                state);
        BoundaryData.addMultiple(values, 1, start);
        return values;
    }

    /** The correction on each line. One whose node only another wall holds needs none, and the junctions close a joined face. */
    double[] corrections(WallState state, BitSet dirichletByAny) {
        double[] offset = new double[dirichlet.length];
        if (equations.joint().isPresent()) {
            return offset;
        }
        boolean[] free = new boolean[dirichlet.length];
        if (holds(0) && !equations.flux().symbols().isEmpty()) {
            double[] defects = equations
                    .dirichlet()
                    .get(0)
                    .evaluate(state.moment, inputs(equations.dirichlet().get(0), state), false)[0];
            Arrays.setAll(offset, i -> penalty[i] == 0 ? 0 : penalty[i] * defects[i]);
        }
        for (int i = 0; i < free.length; i++) {
            free[i] = lines.active[i] && !dirichletByAny.get(lines.boundaryIndices[i]);
        }
        double[] corrections = solve(equations.flux(), state, offset, free);
        if (equations.dirichlet().size() > 2) {
            double[] others = solve(equations.dirichlet().get(2), state, new double[dirichlet.length], dirichlet);
            BoundaryData.addMultiple(corrections, 1, others);
        }
        return corrections;
    }

    private double[] solve(NodalFunction row, WallState state, double[] offset, boolean[] wanted) {
        if (row.symbols().isEmpty()) {
            return new double[dirichlet.length];
        }
        double[] direction = new double[row.symbols().size()];
        for (int k = 0; k < direction.length; k++) {
            direction[k] = lines.response(row.symbols().get(k));
        }
        return checked(row, NodalRoots.find(row, state.moment, inputs(row, state), direction, offset, wanted), state);
    }

    /** A function at each node, from the nodes alone. The array may be reused. */
    public double[] values(NodalFunction function, WallState state) {
        return function.evaluate(state.moment, inputs(function, state), false)[0];
    }

    private double[][] inputs(NodalFunction function, WallState state) {
        return reader.inputs(function, state, true);
    }

    /** All ranks must fail together. That costs a message, which a linear solve does without: its norms will show the NaN. */
    private double[] checked(NodalFunction function, double[] roots, WallState state) {
        Group group = problem.geometry().partition().group();
        int node = 0;
        while (node < roots.length && !Double.isNaN(roots[node])) {
            node++;
        }
        if (group.size() == 1 || !(function instanceof NodalFunction.Linear)) {
            group.raise(node < roots.length ? failure(node, state) : null);
        }
        return roots;
    }

    private NumericalException failure(int node, WallState state) {
        String place = "the " + lines.face + " face at "
                + problem.geometry().describe(problem.geometry().unit(lines.nodes.point(node)))
                + (problem.timeDerivatives() == 0 ? "" : ", " + problem.model().when(Moments.time(state.moment)));
        double u = state.arrays.u()[lines.offset + lines.boundaryIndices[node]];
        return new NumericalException(
                Math.abs(u) < 1e50
                        ? "The condition cannot be met on " + place + ", where "
                                + problem.part().name(0) + " = " + Figures.brief(u)
                                + ". It has no value or no root there, or its coefficient of u_n vanishes."
                                + " Write it so that it holds for every u, as with abs(u)^1.25, or start from an [initial] u that is nearer the solution."
                        : "The solution is not finite on " + place
                                + ". Either it really grows without bound, or the scheme is unstable. Check the signs in the equation and the condition, or try a smaller step.");
    }

    /** The equations that small changes of a state obey, in which the velocity may be a multiple of u. */
    WallEquations.OnWall linearised(WallState state, BitSet dirichletByAny, OptionalDouble velocity) {
        double[] corrections = corrections(state, dirichletByAny);
        UnaryOperator<NodalFunction> tangent = function -> {
            double[][] inputs = inputs(function, state);
            for (int k = 0; k < inputs.length; k++) {
                BoundaryData.addMultiple(
                        inputs[k], lines.response(function.symbols().get(k)), corrections);
            }
            NodalFunction.Linear linear = function.linearised(state.moment, inputs);
            return velocity.isEmpty() ? linear : linear.withVelocity(velocity.getAsDouble(), 1);
        };
        double[] shares = equations.share().at().apply(state.moment).clone();
        return new WallEquations.OnWall(
                lines.face,
                tangent.apply(equations.flux()),
                equations.dirichlet().stream().map(tangent).toList(),
                new WallEquations.Share(any -> shares, false),
                equations
                        .joint()
                        .map(joint -> new WallEquations.Joint(
                                new NodalFunction.Constant(
                                        values(joint.mass(), state).clone()),
                                tangent.apply(joint.fluxRate()))),
                equations.beyond());
    }

    /** Of a linearised wall: the coefficient of a symbol in a node's row. */
    double coefficient(Symbol symbol, int node) {
        if (dirichlet[node]) {
            return equations.dirichlet().size() > 2
                    ? ((NodalFunction.Linear) equations.dirichlet().get(2)).coefficient(symbol, node)
                    : 0;
        }
        double own = ((NodalFunction.Linear) equations.flux()).coefficient(symbol, node);
        return penalty[node] == 0
                ? own
                : own
                        + penalty[node]
                                * ((NodalFunction.Linear) equations.dirichlet().get(0)).coefficient(symbol, node);
    }

    /** Of a linearised wall: how much a node's row changes for each unit of the correction. */
    double gain(int node) {
        double gain = 0;
        for (Symbol symbol : symbols) {
            gain += lines.response(symbol) * coefficient(symbol, node);
        }
        return gain;
    }
}
