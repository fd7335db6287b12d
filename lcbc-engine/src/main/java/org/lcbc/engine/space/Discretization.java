package org.lcbc.engine.space;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.ghost.Halo;
import org.lcbc.engine.ghost.StiffWalls;
import org.lcbc.engine.ghost.WallGhosts;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.MappedProblem;

/** The semi-discrete system, equation (34) of the paper: interior differences joined to ghost stencils and data. */
public final class Discretization implements SemiDiscreteSystem {
    private final SampledProblem sampled;
    private final Scheme scheme;
    private final StateLayout layout;
    private final BoundaryData data;
    private final WallGhosts ghosts;
    private final StiffWalls stiffWalls;
    private final Halo halo;
    private final Kernel kernel;

    public Discretization(SampledProblem sampled, Scheme scheme) {
        this.sampled = sampled;
        this.scheme = scheme;
        layout = sampled.problem().layout();
        data = sampled.data().withoutCompatibility(scheme.droppedData());
        ghosts = new WallGhosts(sampled.problem(), data, scheme.closures(), scheme::isSplit, sampled.journal());
        stiffWalls = new StiffWalls(sampled.problem());
        halo = new Halo(sampled.problem(), ghosts, stiffWalls);
        kernel = sampled.problem().model().method().kernel().value().bind(sampled.coefficients());
    }

    public SampledProblem sampled() {
        return sampled;
    }

    public Scheme scheme() {
        return scheme;
    }

    public MappedProblem problem() {
        return sampled.problem();
    }

    public StateLayout layout() {
        return layout;
    }

    /** The boundary data as this scheme uses them. */
    public BoundaryData boundaryData() {
        return data;
    }

    StiffWalls stiffWalls() {
        return stiffWalls;
    }

    public WallGhosts ghosts() {
        return ghosts;
    }

    @Override
    public EquationKind kind() {
        return sampled.problem().model().kind();
    }

    @Override
    public Grid grid() {
        return sampled.problem().grid();
    }

    @Override
    public int order() {
        return 2 * grid().halo();
    }

    @Override
    public Spectrum spectrum() {
        return sampled.spectrum();
    }

    @Override
    public double[] newArray() {
        return layout.newState();
    }

    @Override
    public double[] initial(int derivative) {
        if (derivative < 0 || derivative >= kind().timeDerivatives()) {
            throw sampled.model()
                    .refuse(
                            "time.integrator",
                            "The integrator asks for the initial value of time derivative " + derivative
                                    + ", so it does not support a " + kind() + " equation. Choose another.");
        }
        double[] u = sampled.initial().apply(derivative);
        if (scheme.startImpulse()) {
            addImpulse(
                    u, data.mismatch(sampled.given().initial().get(derivative).regular(), derivative));
        }
        fillGhosts(u, Moment.derivative(0, derivative));
        return u;
    }

    /**
     * Adds to u what a jump of the boundary data does in no time. R_nu holds the time derivative of R_(nu - 1), so the
     * jumps m_j of the R_j put a delta function and its derivatives into the higher R_nu. Through the ghosts they move u by
     *
     * <pre>sum over k of Q^k (Q of the ghosts for R_nu = m_(nu - 1 - k)).</pre>
     *
     * Without this, a jump costs all but second order, and on a stiff Robin wall far more.
     */
    public void addImpulse(double[] u, double[] jumps) {
        double[] impulse = newArray();
        double[] next = newArray();
        for (int k = grid().halo() - 1; k >= 0; k--) {
            new Halo(problem(), ghosts.withTable(data.shifted(jumps, k + 1)), stiffWalls).fill(impulse, Moment.NONE);
            kernel.apply(order(), 1, impulse, new Sum(), next);
            kernel.combine(new Sum().add(1, next), impulse);
        }
        if (norm(impulse) <= scheme.largestImpulse()) {
            kernel.combine(new Sum().add(1, u).add(1, impulse), u);
        }
    }

    @Override
    public double norm(double[] u) {
        return layout.maxNorm(layout.require(u));
    }

    @Override
    public boolean startsRough() {
        return scheme.roughStart();
    }

    @Override
    public void fillGhosts(double[] u, Moment moment) {
        halo.fill(layout.require(u), moment);
    }

    @Override
    public void apply(double[] u, Moment data, double[] out) {
        Sum source = new Sum();
        addSource(source, 1, data);
        kernel.apply(order(), 1, u, source, out);
    }

    @Override
    public void combine(Sum sum, double[] out) {
        kernel.combine(sum, out);
    }

    @Override
    public ShiftedSolver shifted(double shift) {
        return new ShiftedSystem(this, shift).solver();
    }

    /** This system, with iterative solves that stop at an accuracy. */
    public SemiDiscreteSystem solvedTo(DoubleSupplier accuracy) {
        return new ForwardingSystem(this) {
            @Override
            public ShiftedSolver shifted(double shift) {
                return new ShiftedSystem(Discretization.this, shift, accuracy).solver();
            }
        };
    }

    @Override
    public boolean isDissipative() {
        return scheme.dissipation() > 0;
    }

    /** The standard strength, 1 / (sqrt(d) 2^(2p+2)), is half of what the interior of the wave scheme can bear. */
    @Override
    public void dissipate(double[] u, double[] change, double dt) {
        kernel.dissipate(dt * scheme.dissipation() / (Math.sqrt(grid().dimension()) * (4 << order())), change, u);
    }

    @Override
    public void warn(String message) {
        sampled.journal().warn(message);
    }

    @Override
    public void report(Decision decision) {
        sampled.journal().report(decision);
    }

    @Override
    public Kernel kernel() {
        return kernel;
    }

    @Override
    public void addSource(Sum sum, double scale, Moment data) {
        sampled.source().addTo(sum, scale, data);
    }

    @Override
    public List<double[]> sourceShapes() {
        return sampled.source().shapes();
    }
}
