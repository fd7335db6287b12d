package org.lcbc.engine.space;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.data.Moments;
import org.lcbc.engine.fit.CutPart;
import org.lcbc.engine.fit.CutWalls;
import org.lcbc.engine.fit.Jumps;
import org.lcbc.engine.grid.PlainSums;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.join.Junctions;
import org.lcbc.engine.layer.LayerRegion;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Plan;
import org.lcbc.engine.model.Scheme;
import org.lcbc.engine.wall.Auxiliaries;
import org.lcbc.engine.wall.FaceTreatment;
import org.lcbc.engine.wall.Halo;
import org.lcbc.engine.wall.HoldingOrder;
import org.lcbc.engine.wall.WallState;

/**
 * The semi-discrete system, equation (34) of the paper, with a {@link Component} for each part. All of them work in place on one state.
 * Used by one thread at a time.
 */
public final class Discretization {
    private static final int FEW_POINTS = 20_000;

    private final Discretizer discretizer;
    private final SampledProblem sampled;
    private final Plan plan;
    private final List<Component> components;
    private final Auxiliaries auxiliaries;
    private final Junctions junctions;

    /** By unknown; none without shapes. */
    private final List<CutWalls> cutWalls;

    private final Spectrum spectrum;

    /** If this is the system that small changes of another's state obey, the size of each unknown in that state; otherwise empty. */
    private final double[] sizes;

    /** How often the nodes are set, so that each wall that waits for another's has seen it. */
    private final int passes;

    /** Whether there are several parts, and so few points that a kernel would spend its time on starting rows. */
    private final boolean smallParts;

    private @Nullable Discretization constantTangent;

    /** By unknown and material, the ghosts behind the cut walls of the array that was filled last. Dissipation follows its fill at once. */
    private List<List<double[]>> lastGhosts = List.of();

    Discretization(Discretizer discretizer, SampledProblem sampled, Scheme scheme, Optional<CutWalls> borrowed) {
        this.discretizer = discretizer;
        this.sampled = sampled;
        plan = sampled.plan().with(scheme);
        auxiliaries = new Auxiliaries(
                sampled.parts().stream()
                        .map(part -> new Auxiliaries.Member(
                                part.problem(),
                                part.segment(),
                                part.source(),
                                part.given().equations()))
                        .toList(),
                layout());
        cutWalls = IntStream.range(0, sampled.isCut() ? layout().unknowns() : 0)
                .mapToObj(unknown -> {
                    List<StateLayout.Segment> segments = layout().only(unknown).segments();
                    return borrowed.map(real -> real.onTrial(segments, auxiliaries))
                            .orElseGet(() ->
                                    CutWalls.of(sampled.fits(unknown, scheme.fitEquation()), segments, auxiliaries));
                })
                .toList();
        components = sampled.parts().stream()
                .map(part -> new Component(part, auxiliaries, scheme, discretizer.closures(scheme), cutWalls))
                .toList();
        junctions = new Junctions(components.stream().map(Component::nodal).toList());
        sizes = new double[0];
        smallParts = components.size() > 1 && model().points(1) <= FEW_POINTS;
        passes = HoldingOrder.passes(components.stream().map(Component::nodal).toList(), auxiliaries, this::exchange)
                + (components.stream().anyMatch(part -> part.ghosts().isStiff()) ? 1 : 0);
        spectrum = assumes(Assumption.FIXED_WEIGHTS) ? sampled.spectrum() : new MeasuredSpectrum(this);
    }

    private Discretization(Discretization base, State state, Moment moment, OptionalDouble velocity) {
        discretizer = base.discretizer;
        sampled = base.sampled;
        plan = base.plan;
        WallState read = base.auxiliaries.state(state, moment, true);
        auxiliaries = base.auxiliaries.linearised(read, velocity);
        cutWalls = base.cutWalls.stream()
                .map(walls -> walls.linearised(read, velocity))
                .toList();
        components = base.components.stream()
                .map(part -> new Component(part, state, moment, read, auxiliaries, velocity, cutWalls))
                .toList();
        junctions =
                base.junctions.between(components.stream().map(Component::nodal).toList());
        sizes = IntStream.range(0, layout().unknowns())
                .mapToDouble(k -> layout().only(k).maxNorm(state.u()))
                .toArray();
        passes = base.passes;
        smallParts = base.smallParts;
        spectrum = sampled.spectrum();
    }

    public Discretizer discretizer() {
        return discretizer;
    }

    /** The same problem with another scheme. */
    public Discretization with(Scheme other) {
        return discretizer.discretize(sampled, other);
    }

    public SampledProblem sampled() {
        return sampled;
    }

    public Model model() {
        return sampled.model();
    }

    public Journal journal() {
        return sampled.journal();
    }

    public Plan plan() {
        return plan;
    }

    public boolean assumes(Assumption assumption) {
        return plan.assumes(assumption);
    }

    public Scheme scheme() {
        return plan.scheme();
    }

    public StateLayout layout() {
        return sampled.layout();
    }

    public List<Component> components() {
        return components;
    }

    public Auxiliaries auxiliaries() {
        return auxiliaries;
    }

    public Junctions junctions() {
        return junctions;
    }

    public List<CutWalls> cutWalls() {
        return cutWalls;
    }

    public Spectrum spectrum() {
        return spectrum;
    }

    /** Whether it is the linearisation of another system, and so has no data. */
    public boolean isTangent() {
        return sizes.length > 0;
    }

    /** The size of an unknown in the state that it was linearised about, or else 1. */
    public double size(int unknown) {
        return isTangent() ? sizes[unknown] : 1;
    }

    /** Whether a wall holds or reads a velocity. */
    public boolean readsVelocity() {
        return auxiliaries.reads(symbol -> symbol.order(Window.TIME) > 0);
    }

    /** What keeps the state of a wave from being filled without its velocity, in words; empty if nothing does. */
    public Optional<String> fillNeedsVelocity() {
        return model().kind() != EquationKind.WAVE
                ? Optional.empty()
                : components.stream().anyMatch(part -> part.nodal.needsVelocity())
                                || cutWalls.stream().anyMatch(CutWalls::needsVelocity)
                        ? Optional.of("a wall that reads u_t")
                        : auxiliaries.movesWithVelocity() ? Optional.of("a variable") : Optional.empty();
    }

    /** The same for its rate. */
    public Optional<String> rateNeedsVelocity() {
        return fillNeedsVelocity()
                .or(() -> components.stream()
                        .flatMap(part -> Symbolic.symbols(part.problem().remainder()).stream())
                        .filter(symbol -> symbol.order(Window.TIME) > 0)
                        .findAny()
                        .map(any -> "damping"))
                .or(() -> Optional.of("an open face").filter(any -> hasLayers()));
    }

    public boolean hasLayers() {
        return components.stream()
                .anyMatch(part -> !LayerRegion.all(part.problem()).isEmpty());
    }

    /** Records the closures' own decisions, each with its places on all parts. */
    public void reportClosures() {
        Map<Decision, Set<String>> all = new LinkedHashMap<>();
        components.forEach(part -> part.ghosts()
                .decisions()
                .forEach((decision, places) -> all.computeIfAbsent(decision, any -> new LinkedHashSet<>())
                        .addAll(places)));
        all.forEach((decision, places) -> journal().report(decision.at(Figures.list(List.copyOf(places)))));
    }

    /** The system that small changes of a filled state obey. Only a wave has a velocity. */
    public Discretization linearised(double[] u, double @Nullable [] velocity, Moment moment) {
        if (assumes(Assumption.FIXED_WEIGHTS) || isTangent()) {
            return this;
        }
        Discretization found = constantTangent != null
                ? constantTangent
                : new Discretization(this, State.of(u, velocity), moment, OptionalDouble.empty());
        constantTangent = assumes(Assumption.AFFINE) ? found : null;
        return found;
    }

    /** The same for a wave whose velocity changes by a multiple of what u does. It takes no velocity, and has no {@link #undampedRate damping}. */
    public Discretization linearised(double[] u, double[] velocity, Moment moment, double weight) {
        return new Discretization(this, State.of(u, velocity), moment, OptionalDouble.of(weight));
    }

    /** The linearisation about the initial data, with the coefficients as they are at a time. */
    public Discretization linearisedAtStart(double time) {
        return assumes(Assumption.FIXED_WEIGHTS) || isTangent()
                ? this
                : constantTangent != null ? constantTangent : linearisedAbout(stated(0), time);
    }

    /** The linearisation about a state that is overwritten by filling, with the initial velocity. */
    public Discretization linearisedAbout(double[] u, double time) {
        double[] velocity = model().kind() == EquationKind.WAVE ? stated(1) : null;
        fill(u, velocity, Moment.at(time));
        return linearised(u, velocity, Moment.at(time));
    }

    public double[] newArray() {
        return layout().newState();
    }

    /** A new state of the initial data, not yet filled. */
    public double[] stated(int derivative) {
        return withVariables(sampled.parts().stream()
                .map(part -> part.initial().apply(derivative))
                .toList());
    }

    /** A new state of a grid array for each part, with the initial values of the variables. */
    public double[] withVariables(List<double[]> parts) {
        double[] state = layout().join(parts);
        auxiliaries.start(state);
        return state;
    }

    /** A new state of the initial u for 0, or the initial u_t for 1, filled. */
    public double[] initial(int derivative) {
        double[] u = stated(derivative);
        if (scheme().startImpulse()) {
            add(
                    u,
                    sampled.isCut()
                            ? impulse(sampled.mismatch())
                            : impulse(part -> part.data.mismatch(
                                    part.sampled()
                                            .given()
                                            .initial()
                                            .get(derivative)
                                            .regular(),
                                    derivative)));
        }
        boolean moving = derivative == 0 && model().kind() == EquationKind.WAVE && !assumes(Assumption.FIXED_WEIGHTS);
        fill(u, moving ? stated(1) : null, Moment.derivative(0, derivative));
        return u;
    }

    /**
     * Adds to u what a jump of the boundary data does in no time, given the moment that is their difference. R_nu holds the time derivative of
     * R_(nu - 1), so the jumps m_j of the R_j put a delta function and its derivatives into the higher R_nu. Through the ghosts they move u by
     *
     * <pre>sum over k of Q^k (Q of the ghosts for R_nu = m_(nu - 1 - k)).</pre>
     *
     * Without this, a jump costs all but second order, and on a stiff Robin wall far more.
     */
    public void addImpulse(double[] u, Moment jump) {
        add(u, impulse(jump));
    }

    private void add(double[] u, double[] impulse) {
        if (norm(impulse) <= scheme().largestImpulse()) {
            combine(new Sum().add(1, u).add(1, impulse), u);
        }
    }

    /** Whether any wall has compatibility conditions with data, and so an impulse. */
    public boolean takesImpulse() {
        return sampled.isCut()
                ? scheme().fitEquation() && model().kind() == EquationKind.HEAT
                : components.stream().anyMatch(part -> !part.data().isZero());
    }

    /** A new state of that change, however large. */
    public double[] impulse(Moment jump) {
        return !sampled.isCut()
                ? impulse(part -> part.data().table(jump))
                : takesImpulse() ? impulse(Jumps.of(sampled.fits(0, true), jump)) : newArray();
    }

    private double[] impulse(Jumps jumps) {
        double[] impulse = newArray();
        Discretization linear = linearisedAtStart(0);
        for (int shift = model().method().order() / 2; shift > 0; shift--) {
            double[] next = newArray();
            linear.fill(impulse, null, Moment.NONE);
            linear.ratesAtNodes(State.of(impulse, null), Moment.NONE, 1, 0, next);
            Jumps shifted = jumps.shifted(shift);
            for (Component part : linear.components) {
                part.cut()
                        .orElseThrow()
                        .addResponse(
                                shifted,
                                newArray(),
                                ghosts -> {
                                    part.halo.exchange(ghosts);
                                    part.differentiate(1, ghosts, new Sum().add(1, next), next);
                                },
                                part.operator(),
                                next);
                part.segment().clearOutside(next);
            }
            impulse = next;
        }
        return impulse;
    }

    private double[] impulse(Function<Component, double[]> tables) {
        double[] impulse = newArray();
        double[] next = newArray();
        List<Component> linear = linearisedAtStart(0).components;
        List<double[]> jumps = linear.stream().map(tables).toList();
        for (int shift = model().method().order() / 2; shift > 0; shift--) {
            for (Component part : linear) {
                new Halo(
                                part.problem(),
                                part.segment().offset(),
                                part.ghosts()
                                        .withTable(part.data.shifted(
                                                jumps.get(part.segment().number()), shift)),
                                false)
                        .plus(part.nodal.of(part.nodal.state(State.of(impulse, null), Moment.NONE)))
                        .fill(impulse, Moment.NONE);
                part.differentiate(1, impulse, new Sum(), next);
            }
            combine(new Sum().add(1, next), impulse);
        }
        return impulse;
    }

    public double norm(double[] u) {
        return layout().maxNorm(u);
    }

    /** Sets all that is no unknown. Without a velocity, that counts as zero. The nodes of u do not depend on it. */
    public void fill(double[] u, double @Nullable [] velocity, Moment moment) {
        fill(State.of(u, velocity), moment);
    }

    public void fill(State state, Moment moment) {
        clearOutside(state.u());
        // What is no solution, such as a velocity, obeys no condition that is solved at the nodes.
        if (isTangent() || Moments.isState(moment)) {
            auxiliaries.prepare(state, moment);
            fill(state, moment, true, (part, read) -> part.nodal.of(read)).ifPresent(auxiliaries::define);
        } else {
            fill(state, moment, false, (part, read) -> part.nodal.extrapolation());
        }
    }

    /** Sets the nodes to zero that shapes have taken from each part. */
    void clearOutside(double[] u) {
        if (!cutWalls.isEmpty()) {
            layout().segments().forEach(segment -> segment.clearOutside(u));
        }
    }

    /** The same as {@link #fill} without that, with a treatment for the nodal boundaries of each part, and for a state that {@code obeys} their conditions or does not. Returns what those have read, if there are any. */
    Optional<WallState> fill(
            State state, Moment moment, boolean obeys, BiFunction<Component, WallState, FaceTreatment> nodal) {
        double[] u = state.u();
        if (assumes(Assumption.FIXED_WEIGHTS)) {
            components.forEach(part -> part.halo.fill(u, moment));
            return Optional.empty();
        }
        Halo[] halos = new Halo[components.size()];
        WallState read = setNodes(state, moment, nodal, halos);
        if (!cutWalls.isEmpty()) {

            lastGhosts =
                    cutWalls.stream().map(walls -> walls.setGhosts(read, obeys)).toList();
        }
        for (Halo halo : halos) {
            halo.setGhosts(u, moment);
        }
        return Optional.of(read);
    }

    /** The same as {@link #fill} for a linearisation whose auxiliaries are given, without the ghosts. */
    public WallState fillNodes(State state, Moment moment) {
        return setNodes(state, moment, (part, read) -> part.nodal.of(read), new Halo[components.size()]);
    }

    /** Writes down the halos that would set the ghosts. */
    private WallState setNodes(
            State state, Moment moment, BiFunction<Component, WallState, FaceTreatment> nodal, Halo[] halos) {
        double[] u = state.u();
        double[] velocity = state.velocity();
        if (velocity != null) {
            components.forEach(part -> part.halo.setNodes(velocity, Moments.rate(moment)));
        }
        for (int pass = 1; ; pass++) {
            WallState read = auxiliaries.state(state, moment, false);
            for (int k = 0; k < halos.length; k++) {
                Component part = components.get(k);
                halos[k] = part.halo.plus(nodal.apply(part, read));
                halos[k].setNodes(u, moment);
            }
            if (!junctions.isEmpty()) {
                exchange(u);
                if (velocity != null) {
                    junctions.equalise(velocity);
                }
            }
            if (pass == passes) {
                return read;
            }
        }
    }

    /** Brings all copies of each node up to date. */
    private void exchange(double[] u) {
        junctions.equalise(u);
        components.forEach(part -> part.halo.exchange(u));
    }

    /** out = the rate of a filled state. For a wave that is the rate of its velocity. */
    public void rate(double[] u, double @Nullable [] velocity, Moment moment, double[] out) {
        State state = State.of(u, velocity);
        ratesAtNodes(state, moment, 1, 0, true, out);
        completeAtWalls(state, moment, out);
    }

    /** The same for a wave without the damping that keeps explicit steps stable at its walls and interfaces, and without absorbing layers. */
    public void undampedRate(double[] u, double[] velocity, Moment moment, double[] out) {
        State state = State.of(u, velocity);
        ratesAtNodes(state, moment, 1, 0, false, out);
        completeAtWalls(state, moment, out);
    }

    /** Makes the rate of a wave with a linear interior out of its centred differences, source and damping. */
    void completeRate(State state, Moment moment, double[] out) {
        for (Component part : components) {
            part.removeMixed(1, state.u(), out);
            part.mendGaps(state, moment, 1, out);
            part.absorb(state, out);
        }
        couple(state, moment, 1, true, out);
        completeAtWalls(state, moment, out);
    }

    private void completeAtWalls(State state, Moment moment, double[] out) {
        for (Component part : components) {
            if (!part.nodal.isEmpty()) {
                part.nodal.completeRates(moment, out);
            }
            part.segment().clearOutside(out);
        }
        if (auxiliaries.stores()) {
            auxiliaries.rates(auxiliaries.state(state, moment, true), out);
        }
    }

    /**
     * out = shift u + scale times the rate of a filled state, at the nodes, without regard to those that walls prescribe. Only a linearisation
     * without a velocity takes a shift, or a scale other than 1.
     */
    public void ratesAtNodes(State state, Moment moment, double scale, double shift, double[] out) {
        ratesAtNodes(state, moment, scale, shift, true, out);
    }

    private void ratesAtNodes(State state, Moment moment, double scale, double shift, boolean damped, double[] out) {
        for (Component part : components) {
            part.rateAtNodes(state, moment, scale, shift, damped, out);
        }
        couple(state, moment, scale, damped, out);
    }

    private void couple(State state, Moment moment, double scale, boolean damped, double[] out) {
        if (!junctions.isEmpty()) {
            junctions.couple(state, moment, scale, out);
            if (damped && state.velocity() != null && scheme().dissipation() > 0) {
                junctions.damp(scheme().dissipation(), state, moment, out);
            }
        }
    }

    /** out = sum. Every term is a whole state, so a kernel can take only the part that starts where they do. */
    public void combine(Sum sum, double[] out) {
        if (smallParts) {
            PlainSums.combine(sum, layout().require(out), 0, layout().size());
            return;
        }

        components.get(0).view.combine(sum, out);
        if (layout().size() > layout().segments().get(0).end()) {
            layout().combineRest(sum, layout().require(out), true);
        }
    }

    public void dissipate(double[] u, double[] change, double dt) {
        double scale = dissipationScale(dt);
        components.forEach(part -> part.view.dissipate(scale * strength(part), change, u));
        mendDissipation(u, change, scale);
    }

    /** The factor on a part's dissipation. On a cut grid, a slow material needs that of the fastest. */
    double strength(Component part) {
        ToDoubleFunction<SampledPart> speed =
                each -> Math.sqrt(each.coefficients().secondExtent(0, 0).max);
        return !sampled.isCut()
                ? 1
                : sampled.partsOf(part.segment().unknown()).stream()
                                .mapToDouble(speed)
                                .max()
                                .orElseThrow()
                        / speed.applyAsDouble(part.sampled());
    }

    /** Completes the kernels' dissipation at gaps. */
    void mendDissipation(double[] u, double[] change, double scale) {
        for (Component part : components) {
            part.cut()
                    .filter(CutPart::hasGaps)
                    .ifPresent(cut -> cut.mendDissipation(
                            change,
                            lastGhosts
                                    .get(part.segment().unknown())
                                    .get(part.segment().block()),
                            part.operator(),
                            scale * strength(part),
                            u));
        }
    }

    /** The standard strength, 1 / (sqrt(d) 2^(2p+2)), is half of what the interior of the wave scheme can bear. */
    double dissipationScale(double dt) {
        return dt
                * scheme().dissipation()
                / (Math.sqrt(model().dimension()) * (4 << model().method().order()));
    }
}
