package org.lcbc.engine.space;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.ghost.FaceTreatment;
import org.lcbc.engine.ghost.Halo;
import org.lcbc.engine.ghost.Junctions;
import org.lcbc.engine.ghost.WallGhosts;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.grid.Wavefront;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Moments;
import org.lcbc.engine.ranks.DistributedBox;

/** The semi-discrete system, equation (34) of the paper, with a {@link Component} for each unknown on each block. */
public final class Discretization implements SemiDiscreteSystem {
    private final SampledProblem sampled;
    private final Scheme scheme;
    private final List<Component> components;
    private final Component first;
    private final Junctions junctions;
    private final StateParts parts;
    private final Spectrum spectrum;

    /** Whether this is the system that small changes of another's state obey, and the size of each unknown in that state. */
    private final boolean tangent;

    private final double[] sizes;

    /** How often the nodes are set, so that each wall that waits for another unknown's has seen it. */
    private final int passes;

    private @Nullable Discretization constantTangent;

    /** Takes the sweeps while work is being fused. */
    private @Nullable Wavefront wavefront;

    public Discretization(SampledProblem sampled, Scheme scheme) {
        this.sampled = sampled;
        this.scheme = scheme;
        components =
                sampled.all().stream().map(each -> new Component(each, scheme)).toList();
        first = components.get(0);
        junctions =
                new Junctions(components.stream().map(each -> each.shortWalls).toList());
        parts = new StateParts(
                sampled.all().stream().map(SampledProblem::problem).toList());
        tangent = false;
        sizes = new double[0];
        passes = components.stream().anyMatch(each -> each.shortWalls.holdsByOthers()) ? parts.layout.unknowns() : 1;
        spectrum = sampled.isPlain() ? sampled.spectrum() : new MeasuredSpectrum(this);
    }

    private Discretization(Discretization base, double[] u, double @Nullable [] velocity, Moment moment) {
        sampled = base.sampled;
        scheme = base.scheme;
        parts = base.parts;
        StateView state = parts.view(u, velocity);
        components = IntStream.range(0, base.components.size())
                .mapToObj(k -> new Component(base.components.get(k), state.about(k), moment))
                .toList();
        first = components.get(0);
        junctions = base.junctions.between(
                components.stream().map(each -> each.shortWalls).toList());
        tangent = true;
        sizes = IntStream.range(0, parts.layout.unknowns())
                .mapToDouble(k -> parts.layout.only(k).maxNorm(u))
                .toArray();
        passes = base.passes;
        spectrum = sampled.spectrum();
    }

    /** That of the first unknown, which knows the others. */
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
        return parts.layout;
    }

    public List<Component> components() {
        return components;
    }

    /** The parts of a state, in the order that they have in one process. */
    public List<DistributedBox> distribution() {
        return parts.distribution();
    }

    StateParts parts() {
        return parts;
    }

    Junctions junctions() {
        return junctions;
    }

    double[] sizes() {
        return sizes;
    }

    /** Each part's grid array, followed by its scalars. With one part that is the state itself. */
    public List<double[]> split(double[] state) {
        return parts.split(layout().require(state));
    }

    /** The reverse of {@link #split}. */
    public double[] join(List<double[]> arrays) {
        return parts.join(arrays);
    }

    /** The boundary data of the linear walls, as this scheme uses them. A system has no such walls. */
    public BoundaryData boundaryData() {
        return first.data;
    }

    public WallGhosts ghosts() {
        return first.ghosts;
    }

    public boolean readsVelocity() {
        return components.stream().anyMatch(each -> each.shortWalls.readsVelocity());
    }

    @Override
    public boolean isGeneral() {
        return !sampled.isPlain()
                || !problem().geometry().stated().equals(problem().geometry());
    }

    @Override
    public Discretization linearised(double[] u, Moment moment) {
        return linearised(u, null, moment);
    }

    /** The system that small changes of a filled state obey. Only a wave has a velocity. */
    public Discretization linearised(double[] u, double @Nullable [] velocity, Moment moment) {
        if (sampled.isPlain() || tangent) {
            return this;
        }
        Discretization found =
                constantTangent != null ? constantTangent : new Discretization(this, u, velocity, moment);
        constantTangent = sampled.isAffine() ? found : null;
        return found;
    }

    /** The linearisation about the initial data, with the coefficients as they are at a time. */
    public Discretization linearisedAtStart(double time) {
        return linearisedAbout(stated(0), time);
    }

    /** The linearisation about a state that is overwritten by filling, with the initial velocity. */
    Discretization linearisedAbout(double[] u, double time) {
        double[] velocity = kind() == EquationKind.WAVE ? stated(1) : null;
        fill(u, velocity, Moment.at(time));
        return linearised(u, velocity, Moment.at(time));
    }

    @Override
    public EquationKind kind() {
        return sampled.model().kind();
    }

    @Override
    public Grid grid() {
        return problem().grid();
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
        return layout().newState();
    }

    /** A new state of the initial data, not yet filled. */
    double[] stated(int derivative) {
        return join(sampled.all().stream()
                .map(each -> each.initial().apply(derivative))
                .toList());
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
        double[] u = stated(derivative);
        if (scheme.startImpulse()) {
            addImpulse(
                    u,
                    first.data.mismatch(
                            sampled.given().initial().get(derivative).regular(), derivative));
        }
        fill(
                u,
                derivative == 0 && kind() == EquationKind.WAVE && isGeneral() ? stated(1) : null,
                Moment.derivative(0, derivative));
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
        Component linear = sampled.isPlain() ? first : linearisedAtStart(0).first;
        for (int k = grid().halo() - 1; k >= 0; k--) {
            new Halo(problem(), first.ghosts.withTable(first.data.shifted(jumps, k + 1)), first.stiffWalls, false)
                    .plus(linear.shortWalls.of(StateView.alone(impulse), Moment.NONE))
                    .fill(impulse, Moment.NONE);
            linear.differentiate(1, impulse, new Sum(), next);
            first.kernel.combine(new Sum().add(1, next), impulse);
        }
        if (norm(impulse) <= scheme.largestImpulse()) {
            first.kernel.combine(new Sum().add(1, u).add(1, impulse), u);
        }
    }

    @Override
    public double norm(double[] u) {
        return layout().maxNorm(layout().require(u));
    }

    @Override
    public boolean startsRough() {
        return scheme.roughStart();
    }

    @Override
    public void fillGhosts(double[] u, Moment moment) {
        if (!sampled.isPlain() && readsVelocity() && Moments.isState(moment)) {
            throw new IllegalArgumentException("A wall reads u_t, so the velocity is needed to fill the ghosts of u");
        }
        fill(layout().require(u), null, moment);
    }

    @Override
    public void fillGhosts(double[] u, double[] velocity, Moment moment) {
        fill(layout().require(u), layout().require(velocity), moment);
    }

    /** Without a velocity, that counts as zero. The nodes of u do not depend on it. */
    public void fill(double[] u, double @Nullable [] velocity, Moment moment) {
        if (wavefront != null) {
            first.halo.defer(u, moment, wavefront::add);
            return;
        }
        if (sampled.isPlain()) {
            first.halo.fill(u, moment);
            return;
        }
        StateView state = parts.view(u, velocity);
        for (int k = 0; velocity != null && k < components.size(); k++) {
            components.get(k).halo.setNodes(state.velocities().get(k), Moments.rate(moment));
        }
        boolean solution = tangent || Moments.isState(moment);
        fill(
                state,
                moment,
                k -> solution
                        ? components.get(k).shortWalls.of(state.about(k), moment)
                        : components.get(k).shortWalls.extrapolation());
        parts.write(state.values(), u);
        if (velocity != null) {
            parts.write(state.velocities(), velocity);
        }
    }

    /** Fills each unknown, with the given treatment of its short walls. */
    void fill(StateView state, Moment moment, IntFunction<FaceTreatment> shortWalls) {
        Halo[] halos = new Halo[components.size()];
        for (int pass = 0; pass < passes; pass++) {
            for (int k = 0; k < halos.length; k++) {
                halos[k] = components.get(k).halo.plus(shortWalls.apply(k));
                halos[k].setNodes(state.values().get(k), moment);
            }
        }
        junctions.equalise(state.values());
        junctions.equalise(state.velocities());
        for (int k = 0; k < halos.length; k++) {
            if (!junctions.isEmpty()) {
                halos[k].exchange(state.values().get(k));
            }
            halos[k].setGhosts(state.values().get(k), moment);
        }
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
        rate(u, layout().require(velocity), data, out);
    }

    private void rate(double[] u, double @Nullable [] velocity, Moment data, double[] out) {
        StateView state = parts.view(isGeneral() ? layout().require(u) : u, velocity);
        List<double[]> rates = parts.outputs(isGeneral() ? layout().require(out) : out);
        ratesAtNodes(state, data, rates);
        for (int k = 0; k < components.size(); k++) {
            if (!components.get(k).shortWalls.isEmpty()) {
                components.get(k).shortWalls.completeRates(state.about(k), data, rates.get(k));
            }
        }
        parts.write(rates, out);
    }

    /** The rates of a filled state, without regard to the nodes that are held. */
    void ratesAtNodes(StateView state, Moment data, List<double[]> rates) {
        for (int k = 0; k < components.size(); k++) {
            components.get(k).rateAtNodes(state.about(k), data, rates.get(k));
        }
        if (!junctions.isEmpty()) {
            junctions.couple(state, data, rates);
            if (state.velocity() != null && scheme.dissipation() > 0) {
                junctions.damp(scheme.dissipation(), state, data, rates);
            }
        }
    }

    @Override
    public void combine(Sum sum, double[] out) {
        first.kernel.combine(sum, out);
        if (layout().size() > grid().size()) {
            layout().combineRest(sum, layout().require(out), true);
        }
    }

    @Override
    public ShiftedSolver shifted(double shift) {
        return shifted(shift, () -> 0, new double[0]);
    }

    /** With iterative solves that stop at an accuracy, and with Newton's anchor unless that is empty. */
    ShiftedSolver shifted(double shift, DoubleSupplier accuracy, double[] anchor) {
        if (sampled.isPlain()) {
            return new ShiftedSystem(first, shift, accuracy).solver();
        }
        return tangent
                ? new BorderedSystem(this, shift, accuracy, false).solver()
                : new Newton(this, shift, accuracy, anchor);
    }

    @Override
    public boolean isDissipative() {
        return scheme.dissipation() > 0;
    }

    /** The standard strength, 1 / (sqrt(d) 2^(2p+2)), is half of what the interior of the wave scheme can bear. */
    @Override
    public void dissipate(double[] u, double[] change, double dt) {
        StateView both = parts.view(u, change);
        for (int k = 0; k < components.size(); k++) {
            components
                    .get(k)
                    .kernel
                    .dissipate(
                            dt * scheme.dissipation() / (Math.sqrt(grid().dimension()) * (4 << order())),
                            both.velocities().get(k),
                            both.values().get(k));
        }

        parts.write(both.values(), u);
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
        return components.size() == 1 ? first.kernel : new SystemKernel(first.kernel, layout());
    }

    /** Only a plain system is fused, since all that it does to an array is a sweep. */
    @Override
    public void fuse(Runnable work) {
        Optional<Wavefront> front = wavefront == null && !isGeneral() && first.halo.canSweep()
                ? Wavefront.on(grid(), problem().geometry().workers())
                : Optional.empty();
        if (front.isEmpty()) {
            work.run();
            return;
        }
        wavefront = front.get();
        sampled.source().follow(wavefront);
        boolean deferred;
        try {
            deferred = first.kernel.defer(front.get()::add, work);
        } finally {
            wavefront = null;
            sampled.source().follow(null);
        }
        if (deferred) {
            front.get().run();
        } else {
            work.run();
        }
    }

    @Override
    public void sweep(GridSweep sweep) {
        if (wavefront == null) {
            SemiDiscreteSystem.super.sweep(sweep);
        } else {
            wavefront.add(sweep);
        }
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
