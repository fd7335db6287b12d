package org.lcbc.engine.space;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.ghost.Halo;
import org.lcbc.engine.ghost.ShortWalls;
import org.lcbc.engine.ghost.StiffWalls;
import org.lcbc.engine.ghost.WallGhosts;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Moments;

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
    private final ShortWalls shortWalls;
    private final List<AbsorbingLayer> layers;

    /** Whether this is the system that small changes of another's state obey. */
    private final boolean tangent;

    private final Spectrum spectrum;
    private @Nullable Discretization constantTangent;

    public Discretization(SampledProblem sampled, Scheme scheme) {
        this.sampled = sampled;
        this.scheme = scheme;
        layout = sampled.problem().layout();
        data = sampled.data().withoutCompatibility(scheme.droppedData());
        ghosts = new WallGhosts(sampled.problem(), data, scheme.closures(), scheme::isSplit, sampled.journal());
        stiffWalls = new StiffWalls(sampled.problem());
        halo = new Halo(sampled.problem(), ghosts, stiffWalls);
        kernel = sampled.problem().model().method().kernel().value().bind(sampled.coefficients());
        shortWalls = new ShortWalls(
                sampled.problem(),
                sampled.coefficients(),
                sampled.source(),
                sampled.given().equations());
        layers = AbsorbingLayer.all(sampled.problem(), sampled.coefficients());
        tangent = false;
        spectrum = shortWalls.isEmpty() ? sampled.spectrum() : new MeasuredSpectrum(this);
    }

    private Discretization(Discretization base, ShortWalls linearised) {
        sampled = base.sampled;
        scheme = base.scheme;
        layout = base.layout;
        data = base.data;
        ghosts = base.ghosts;
        stiffWalls = base.stiffWalls;
        halo = base.halo;
        kernel = base.kernel;
        layers = base.layers;
        shortWalls = linearised;
        tangent = true;
        spectrum = sampled.spectrum();
    }

    public ShortWalls shortWalls() {
        return shortWalls;
    }

    @Override
    public boolean isGeneral() {
        return !shortWalls.isEmpty() || !layers.isEmpty();
    }

    @Override
    public Discretization linearised(double[] u, Moment moment) {
        return linearised(u, null, moment);
    }

    /** The system that small changes of a filled state obey. Only a wave has a velocity. */
    public Discretization linearised(double[] u, double @Nullable [] velocity, Moment moment) {
        if (shortWalls.isEmpty() || tangent) {
            return this;
        }
        Discretization found = constantTangent != null
                ? constantTangent
                : new Discretization(this, shortWalls.linearised(u, velocity, moment));
        constantTangent = shortWalls.equations().isAffine() ? found : null;
        return found;
    }

    /** The linearisation about the initial data, with the walls as they are at a time. */
    public Discretization linearisedAtStart(double time) {
        return linearisedAbout(sampled.initial().apply(0), time);
    }

    /** The linearisation about a state that is overwritten by filling, with the initial velocity. */
    Discretization linearisedAbout(double[] u, double time) {
        double[] velocity = kind() == EquationKind.WAVE ? sampled.initial().apply(1) : null;
        fill(u, velocity, Moment.at(time));
        return linearised(u, velocity, Moment.at(time));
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
        return spectrum;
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
        if (derivative == 0 && kind() == EquationKind.WAVE && isGeneral()) {
            fillGhosts(u, sampled.initial().apply(1), Moment.at(0));
        } else {
            fillGhosts(u, Moment.derivative(0, derivative));
        }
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
        ShortWalls others = shortWalls.isEmpty() ? shortWalls : linearisedAtStart(0).shortWalls;
        for (int k = grid().halo() - 1; k >= 0; k--) {
            new Halo(problem(), ghosts.withTable(data.shifted(jumps, k + 1)), stiffWalls)
                    .plus(others.of(impulse, null, Moment.NONE))
                    .fill(impulse, Moment.NONE);
            kernel.apply(order(), 1, impulse, new Sum(), next);
            others.removeMixed(impulse, 1, next);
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
        if (shortWalls.readsVelocity() && Moments.isState(moment)) {
            throw new IllegalArgumentException("A wall reads u_t, so the velocity is needed to fill the ghosts of u");
        }
        fill(layout.require(u), null, moment);
    }

    @Override
    public void fillGhosts(double[] u, double[] velocity, Moment moment) {
        fill(layout.require(u), layout.require(velocity), moment);
    }

    /** Without a velocity, that counts as zero. The nodes of u do not depend on it. */
    public void fill(double[] u, double @Nullable [] velocity, Moment moment) {
        if (shortWalls.isEmpty()) {
            halo.fill(u, moment);
        } else if (!tangent && !Moments.isState(moment)) {
            halo.plus(shortWalls.extrapolation()).fill(u, moment);
        } else {
            if (velocity != null && (shortWalls.readsVelocity() || isDissipative())) {
                halo.setNodes(velocity, Moments.rate(moment));
            }
            halo.plus(shortWalls.of(u, velocity, moment)).fill(u, moment);
        }
    }

    /** Fills an array of a linear system without data, and with the given scalars in place of its own. */
    void fillWith(double[] u, double[] scalars) {
        (shortWalls.isEmpty() ? halo : halo.plus(shortWalls.given(u, scalars))).fill(u, Moment.NONE);
    }

    @Override
    public void apply(double[] u, Moment data, double[] out) {
        if (kind() == EquationKind.WAVE && isGeneral()) {
            throw new IllegalArgumentException("The rate of this wave needs its velocity too");
        }
        rate(u, null, data, out);
    }

    @Override
    public void apply(double[] u, double[] velocity, Moment data, double[] out) {
        rate(u, layout.require(velocity), data, out);
    }

    /** out = sum + scale Q u, on the nodes. */
    void differentiate(double scale, double[] u, Sum sum, double[] out) {
        kernel.apply(order(), scale, u, sum, out);
        shortWalls.removeMixed(u, scale, out);
    }

    private void rate(double[] u, double @Nullable [] velocity, Moment data, double[] out) {
        Sum source = new Sum();
        addSource(source, 1, data);
        differentiate(1, u, source, out);
        if (velocity != null && isDissipative()) {
            shortWalls.damp(scheme.dissipation(), velocity, out);
        }
        for (AbsorbingLayer layer : layers) {
            layer.apply(u, Objects.requireNonNull(velocity), layout.require(out));
        }
        if (!shortWalls.isEmpty()) {
            shortWalls.completeRates(u, velocity, data, layout.require(out));
        }
    }

    @Override
    public void combine(Sum sum, double[] out) {
        kernel.combine(sum, out);
        if (isGeneral()) {
            layout.combineScalars(sum, layout.require(out));
        }
    }

    @Override
    public ShiftedSolver shifted(double shift) {
        return shifted(shift, () -> 0, new double[Newton.anchorLength(this)]);
    }

    /** With iterative solves that stop at an accuracy, and an array in which Newton's method keeps where it linearised. */
    ShiftedSolver shifted(double shift, DoubleSupplier accuracy, double[] anchor) {
        if (shortWalls.isEmpty()) {
            return new ShiftedSystem(this, shift, accuracy).solver();
        }
        return tangent ? new BorderedSystem(this, shift, accuracy).solver() : new Newton(this, shift, accuracy, anchor);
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
