package org.lcbc.engine.space;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.ghost.Halo;
import org.lcbc.engine.ghost.ShortRows;
import org.lcbc.engine.ghost.ShortWalls;
import org.lcbc.engine.ghost.StiffWalls;
import org.lcbc.engine.ghost.WallGhosts;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.MappedProblem;

/** The discretisation of one unknown on one block: interior differences joined to ghost stencils and data, or the linearisation of that. */
public final class Component {
    final SampledProblem sampled;
    final BoundaryData data;
    final WallGhosts ghosts;
    final StiffWalls stiffWalls;
    final Halo halo;
    final Kernel kernel;
    final ShortWalls shortWalls;
    final List<AbsorbingLayer> layers;

    private final double dissipation;
    private final Derivatives derivatives;
    private final @Nullable Remainder remainder;

    /** Of a linearisation: the coefficients of the symbols that its kernel does not know. */
    private final Map<Symbol, double[]> couplings;

    Component(SampledProblem sampled, Scheme scheme) {
        this.sampled = sampled;
        MappedProblem problem = sampled.problem();
        data = sampled.data().withoutCompatibility(scheme.droppedData());
        ghosts = new WallGhosts(problem, data, scheme.closures(), scheme::isSplit, sampled.journal());
        stiffWalls = new StiffWalls(problem);
        halo = new Halo(problem, ghosts, stiffWalls, scheme.dissipation() > 0);
        kernel = bind(sampled.coefficients());
        shortWalls = new ShortWalls(
                problem,
                sampled.coefficients(),
                sampled.source(),
                sampled.given().equations());
        layers = AbsorbingLayer.all(problem, sampled.coefficients());
        dissipation = scheme.dissipation();
        derivatives = new Derivatives(kernel);
        remainder = sampled.given()
                .remainder()
                .map(expression -> new Remainder(problem, expression, derivatives))
                .orElse(null);
        couplings = Map.of();
    }

    /** What small changes of a filled state obey. */
    Component(Component base, StateView state, Moment moment) {
        sampled = base.sampled;
        data = base.data;
        ghosts = base.ghosts;
        stiffWalls = base.stiffWalls;
        halo = base.halo;
        layers = base.layers;
        dissipation = base.dissipation;
        derivatives = base.derivatives;
        shortWalls = base.shortWalls.linearised(state, moment);
        remainder = null;
        couplings = base.remainder == null ? Map.of() : base.remainder.partials(state, base.shortWalls, moment);
        kernel = base.remainder == null
                ? base.kernel
                : bind(new TangentOperator(sampled.coefficients(), isQuasilinear(), couplings));
    }

    private Kernel bind(MappedOperator operator) {
        return sampled.model().method().kernel().value().bind(operator);
    }

    private boolean isQuasilinear() {
        return sampled.model().unknown().isQuasilinear();
    }

    public SampledProblem sampled() {
        return sampled;
    }

    /** Its own second-order operator. */
    public MappedOperator operator() {
        return kernel.operator();
    }

    /** The rows of its short walls, if it is a linearisation. */
    public ShortRows shortRows() {
        return shortWalls.rows();
    }

    /** out = sum + scale Q u, on the nodes. */
    void differentiate(double scale, double[] u, Sum sum, double[] out) {
        kernel.apply(2 * operator().grid().halo(), scale, u, sum, out);
        shortWalls.removeMixed(u, operator()::second, scale, out);
    }

    /** The rate of a filled state at the nodes, without regard to those that are held. */
    void rateAtNodes(StateView state, Moment moment, double[] out) {
        Sum source = new Sum();
        sampled.source().addTo(source, 1, moment);
        if (remainder != null) {
            remainder.addTo(source, state, shortWalls, moment, out);
        }
        if (remainder != null && isQuasilinear()) {
            kernel.combine(source, out);
        } else {
            differentiate(1, state.u(), source, out);
        }
        double[] velocity = state.velocity();
        if (velocity != null && dissipation > 0) {
            shortWalls.damp(dissipation, velocity, out);
        }
        for (AbsorbingLayer layer : layers) {
            layer.apply(state.u(), Objects.requireNonNull(velocity), out);
        }

        couplings.forEach((symbol, coefficient) -> {
            double[] values = derivatives.of(symbol, state, shortWalls);
            Box box = operator().unknowns();
            for (int row = 0; values != null && row < box.rows(); row++) {
                for (int i = box.rowStart(row, operator().grid()), end = i + box.length(0); i < end; i++) {
                    out[i] += coefficient[i] * values[i];
                }
            }
        });
    }
}
