package org.lcbc.engine.solve;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.LinearWave;
import org.lcbc.api.time.Linearisation;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.data.Moments;
import org.lcbc.engine.data.SeparatedData;
import org.lcbc.engine.grid.Gathering;
import org.lcbc.engine.grid.Wavefront;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.space.Component;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.WaveStages;
import org.lcbc.engine.space.WaveSweeps;

/**
 * A discretisation as integrators and programs see it, with one run's accuracy, its norm and its Jacobian. The exported interface knows one
 * grid and one kernel, which are those of the part that a state starts with.
 */
public final class SemiDiscreteAdapter implements SemiDiscreteSystem {
    private final Discretization system;
    private final Component leading;
    private final DoubleSupplier accuracy;
    private final ToDoubleFunction<double[]> norm;
    private final double[] anchor;
    private final Optional<String> fillNeedsVelocity;
    private final Optional<String> rateNeedsVelocity;
    private Map<Double, ShiftedSolver> last = Map.of();
    private @Nullable SemiDiscreteAdapter tangent;
    private @Nullable WaveSweeps sweeps;
    private @Nullable WaveStages stages;
    private @Nullable Jacobian jacobian;
    private @Nullable List<SeparatedData> varying;

    /** Takes the sweeps while work is being fused. */
    private @Nullable Wavefront wavefront;

    public SemiDiscreteAdapter(Discretization system) {
        this(system, () -> 0, system::norm);
    }

    /** The accuracy is that at which iterative solves stop. It and the norm may change between steps. */
    public SemiDiscreteAdapter(Discretization system, DoubleSupplier accuracy, ToDoubleFunction<double[]> norm) {
        this(system, accuracy, norm, new double[0]);
    }

    private SemiDiscreteAdapter(
            Discretization system, DoubleSupplier accuracy, ToDoubleFunction<double[]> norm, double[] anchor) {
        this.system = system;
        this.accuracy = accuracy;
        this.norm = norm;
        this.anchor = anchor;
        leading = system.components().get(0);
        fillNeedsVelocity = system.fillNeedsVelocity();
        rateNeedsVelocity = system.rateNeedsVelocity();
    }

    /** For equal steps, over which Newton's method keeps its Jacobian. */
    public static SemiDiscreteAdapter remembering(Discretization system) {
        return new SemiDiscreteAdapter(system, () -> 0, system::norm, new double[Newton.anchorLength(system)]);
    }

    /** Whether a system is a discretisation itself, and no stand-in of a program's. */
    public static boolean adapts(SemiDiscreteSystem candidate, Discretization system) {
        return candidate instanceof SemiDiscreteAdapter adapter && adapter.system.equals(system);
    }

    /** The live arrays on which later solves depend. */
    public List<double[]> state() {
        return List.of(anchor);
    }

    private double[] checked(double[] state) {
        return system.layout().require(state);
    }

    @Override
    public EquationKind kind() {
        return system.model().kind();
    }

    @Override
    public boolean isGeneral() {
        return !system.assumes(Assumption.STENCIL_FORM);
    }

    @Override
    public SemiDiscreteSystem linearised(double[] u, Moment data) {
        Discretization found = system.linearised(u, null, data);
        if (tangent == null || !tangent.system.equals(found)) {
            tangent = found.equals(system) ? this : new SemiDiscreteAdapter(found, accuracy, norm);
        }
        return tangent;
    }

    @Override
    public Optional<LinearWave> linearWave() {
        if (stages == null && system.assumes(Assumption.LINEAR_WAVE)) {
            stages = sweeps().map(WaveStages::new).orElse(null);
        }
        return Optional.ofNullable(stages);
    }

    /** From now on, the sweeps of a wave are {@link WaveSweeps#forTrial those of a trial}, if it has any. */
    public Optional<WaveSweeps> sweepAsTrial() {
        sweeps = isSwept() ? WaveSweeps.forTrial(system) : null;
        return Optional.ofNullable(sweeps);
    }

    private boolean isSwept() {
        return isGeneral()
                && kind() == EquationKind.WAVE
                && !system.isTangent()
                && system.assumes(Assumption.LINEAR_INTERIOR);
    }

    /** Those of a general wave whose work can be fused. */
    private Optional<WaveSweeps> sweeps() {
        if (sweeps == null && isSwept()) {
            sweeps = new WaveSweeps(system);
        }
        return Optional.ofNullable(sweeps);
    }

    @Override
    public boolean isAffine() {
        return system.assumes(Assumption.AFFINE);
    }

    @Override
    public Grid grid() {
        return leading.segment().grid();
    }

    @Override
    public int order() {
        return system.model().method().order();
    }

    @Override
    public Spectrum spectrum() {
        return system.spectrum();
    }

    @Override
    public double[] newArray() {
        return system.newArray();
    }

    @Override
    public double[] initial(int derivative) {
        if (derivative < 0 || derivative >= kind().timeDerivatives()) {
            throw system.model()
                    .refuse(
                            "time.integrator",
                            "The integrator asks for the initial value of time derivative " + derivative
                                    + ", so it does not support a " + kind() + " equation. Choose another.");
        }
        double[] u = system.initial(derivative);
        new Constraints(system).impose(u, 0);
        return u;
    }

    @Override
    public double norm(double[] u) {
        return norm.applyAsDouble(checked(u));
    }

    @Override
    public boolean startsRough() {
        return system.scheme().roughStart();
    }

    @Override
    public void fillGhosts(double[] u, Moment data) {
        if (Moments.isState(data)) {
            fillNeedsVelocity.ifPresent(this::refuseWithoutVelocity);
        }
        fill(checked(u), null, data);
    }

    @Override
    public void fillGhosts(double[] u, double[] velocity, Moment data) {
        fill(checked(u), checked(velocity), data);
    }

    private void fill(double[] u, double @Nullable [] velocity, Moment data) {
        if (sweeps != null) {
            sweeps.frames().atBoundaries(() -> system.fill(u, velocity, data));
        } else if (wavefront == null) {
            system.fill(u, velocity, data);
        } else {
            leading.halo().defer(u, data, wavefront::add);
        }
    }

    @Override
    public void apply(double[] u, Moment data, double[] out) {
        rateNeedsVelocity.ifPresent(this::refuseWithoutVelocity);
        sweeps().ifPresent(each -> each.frames().finish());
        rate(u, null, data, out);
    }

    private void refuseWithoutVelocity(String cause) {
        throw system.model()
                .refuse(
                        "time.integrator",
                        "This wave has " + cause
                                + ", which needs the velocity, and the integrator has not passed that. Choose"
                                + " another, such as sdirk. An integrator can pass it to fillGhosts, apply and shifted.");
    }

    @Override
    public void apply(double[] u, double[] velocity, Moment data, double[] out) {
        sweeps().ifPresentOrElse(
                        each -> each.rate(checked(u), checked(velocity), data, checked(out)),
                        () -> rate(u, checked(velocity), data, out));
    }

    private void rate(double[] u, double @Nullable [] velocity, Moment data, double[] out) {
        system.rate(isGeneral() ? checked(u) : u, velocity, data, isGeneral() ? checked(out) : out);
    }

    @Override
    public void combine(Sum sum, double[] out) {
        sweeps().ifPresentOrElse(each -> each.combine(sum, checked(out), true), () -> system.combine(sum, out));
    }

    /** An affine rate is F(0) + J u, so one linear solve gives u itself. */
    @Override
    public ShiftedSolver shifted(double shift) {
        if (system.isTangent()) {
            return changes(shift);
        }
        rateNeedsVelocity.ifPresent(this::refuseWithoutVelocity);
        ShiftedSolver solver =
                system.assumes(Assumption.AFFINE) ? affine(shift) : new Newton(system, shift, accuracy, anchor);
        return (u, rhs, data) -> solver.solve(checked(u), rhs, data);
    }

    /** The same, kept until another shift is asked for. */
    ShiftedSolver lastShifted(double shift) {
        last = last.containsKey(shift) ? last : Map.of(shift, shifted(shift));
        return Objects.requireNonNull(last.get(shift));
    }

    @Override
    public WaveSolver shifted(double shift, double velocityWeight) {
        if (kind() != EquationKind.WAVE || !(shift > 0 && velocityWeight >= 0)) {
            throw new IllegalArgumentException(
                    "Only a wave has a velocity, whose weight must not be negative, beside a shift above zero");
        }
        if (system.hasLayers()) {
            throw system.model()
                    .refuse(
                            "time.integrator",
                            "An implicit stage cannot take an open face. Leave the integrator out, or make that face 'absorbing'.");
        }
        WaveSolver stage = undampedStage(shift, velocityWeight);
        return system.model().joins().isEmpty() || velocityWeight == 0
                ? stage
                : new InterfaceDamping(system, stage, 1 / velocityWeight);
    }

    private WaveSolver undampedStage(double shift, double velocityWeight) {
        if (rateNeedsVelocity.isPresent()) {
            return new ImplicitWave(system, shift, velocityWeight, accuracy, anchor);
        }
        ShiftedSolver solver = shifted(shift);
        return (u, velocity, predictedU, predictedVelocity, data) -> {
            system.combine(new Sum().add(shift, checked(predictedU)), checked(velocity));
            solver.solve(u, velocity, data);
            system.combine(
                    new Sum()
                            .add(1, checked(predictedVelocity))
                            .add(velocityWeight, u)
                            .add(-velocityWeight, predictedU),
                    velocity);
            system.fill(u, velocity, data);
        };
    }

    @Override
    public Linearisation linearisation(double[] u, double time) {
        rateNeedsVelocity.ifPresent(this::refuseWithoutVelocity);
        return new StateJacobian(this, checked(u), time, system.model().end());
    }

    /** All shifts share it, and with it the entries that it has assembled. */
    private Jacobian jacobian() {
        if (jacobian == null) {
            jacobian = new Jacobian(system.linearisedAtStart(0));
        }
        return jacobian;
    }

    private ShiftedSolver changes(double shift) {
        ShiftedSolve solve = jacobian().shifted(shift, accuracy);
        return new ShiftedSolver() {
            @Override
            public void solve(double[] u, double[] rhs, Moment data) {
                solveForUnknowns(u, rhs, data);
                system.fill(u, null, data);
            }

            @Override
            public void solveForUnknowns(double[] u, double[] rhs, Moment data) {
                if (data.terms() > 0) {
                    throw new IllegalArgumentException("A linearised system has no data. Use Moment.NONE.");
                }
                solve.solve(checked(u), checked(rhs));
            }

            @Override
            public boolean isExact() {
                return solve.isExact();
            }
        };
    }

    private ShiftedSolver affine(double shift) {
        ShiftedSolve solve = jacobian().shifted(shift, accuracy);
        double[] zero = newArray();
        double[] b = newArray();
        return (u, rhs, data) -> {
            system.fill(zero, null, data);
            system.rate(zero, null, data, b);
            system.combine(new Sum().add(1, b).add(1, rhs), b);
            solve.solve(u, b);
            system.fill(u, null, data);
        };
    }

    @Override
    public boolean isAutonomousAt(double[] times) {
        return varying().stream().allMatch(data -> data.isConstantAt(times));
    }

    boolean isAutonomous() {
        return varying().isEmpty();
    }

    private List<SeparatedData> varying() {
        if (varying == null) {
            varying = system.sampled().parts().stream()
                    .flatMap(part -> part.given().all())
                    .filter(SeparatedData::dependsOnTime)
                    .toList();
        }
        return varying;
    }

    @Override
    public boolean isDissipative() {
        return system.scheme().dissipation() > 0;
    }

    @Override
    public void dissipate(double[] u, double[] change, double dt) {
        sweeps().ifPresentOrElse(each -> each.dissipate(u, change, dt), () -> system.dissipate(u, change, dt));
    }

    @Override
    public void warn(String message) {
        system.journal().warn(message);
    }

    @Override
    public void report(Decision decision) {
        system.journal().report(decision);
    }

    @Override
    public Kernel kernel() {
        if (sweeps().isPresent()) {
            WaveSweeps all = sweeps().get();
            return new CombiningAll(leading.kernel(), (sum, out) -> all.combine(sum, out, false), all.frames()::finish);
        }
        return system.components().size() == 1
                ? leading.kernel()
                : new CombiningAll(
                        leading.kernel(),
                        (sum, out) -> {
                            leading.kernel().combine(sum, out);
                            system.layout().combineRest(sum, out, false);
                        },
                        () -> {});
    }

    /** All that a system in stencil form does to an array is a sweep. Of a general one, only a wave with a linear interior is fused. */
    @Override
    public void fuse(Runnable work) {
        if (sweeps().isPresent()) {
            sweeps().get().frames().fuse(work);
            return;
        }
        Optional<Wavefront> front =
                wavefront == null && !isGeneral() && leading.halo().canSweep()
                        ? Wavefront.on(grid(), leading.operator().workers())
                        : Optional.empty();
        if (front.isEmpty()) {
            work.run();
            return;
        }
        wavefront = front.get();
        leading.sampled().source().follow(wavefront);
        boolean deferred;
        try {
            deferred = leading.kernel().defer(front.get()::add, work);
        } finally {
            wavefront = null;
            leading.sampled().source().follow(null);
        }
        if (deferred) {
            front.get().run();
        } else {
            work.run();
        }
    }

    /** Copies some nodes of each block out of a state: in their turn within {@link #fuse}, and otherwise at once. */
    public void gather(double[] u, List<Gathering> gatherings, double[] values) {
        if (sweeps != null) {
            sweeps.frames().gather(u, gatherings, values);
        } else {
            gatherings.forEach(each -> sweep(each.sweep(u, values, Box.nodes(grid()), true)));
        }
    }

    @Override
    public void sweep(GridSweep sweep) {
        if (wavefront == null) {
            sweeps().ifPresent(each -> each.frames().finish());
            SemiDiscreteSystem.super.sweep(sweep);
        } else {
            wavefront.add(sweep);
        }
    }

    @Override
    public void addSource(Sum sum, double scale, Moment data) {
        leading.sampled().source().addTo(sum, scale, data);
    }

    @Override
    public List<double[]> sourceShapes() {
        return leading.sampled().source().shapes();
    }
}
